// clangd finds no error in a work folder of any kind.
#include "harness.h"

#include <string.h>

static void expect_no_errors(const char *file)
{
    const char *path = keep(path_absolute(format(COPY "/work/%s", file)));
    // --check-lines limits the trial of each editor feature, but not the diagnostics.
    const Outcome outcome =
        run((Command){WORDS("clangd", format("--check=%s", path), "--check-lines=1")});
    EXPECT(outcome_succeeded(&outcome) && strstr(outcome.err, ", 0 errors"), "%s:\n%.3000s", file,
           outcome.err);
}

int main(void)
{
    copy_course();
    file_copy(SOURCE_DIR "/.clang-tidy", COPY "/.clang-tidy");
    COURSE(0, "start", "5");
    expect_no_errors("05_buffer_to_image_copy/main.c");
    COURSE(0, "start", "27", "--guided");
    expect_no_errors("27_storage_images/main.c");
    expect_no_errors("27_storage_images/demo.h");
    COURSE(0, "start", "9", "--challenge");
    expect_no_errors("09_mipmaps_challenge/main.c");
    COURSE(0, "mistake", "8", "--quiz");
    expect_no_errors("08_descriptors_quiz/main.c");

    // A folder from before, in which the chapter's demo.h and shader stand in.
    put("work/12_level_of_detail/main.c", get("chapters/12_level_of_detail/main.c"));
    COURSE(0, "list");
    expect_no_errors("12_level_of_detail/main.c");

    put("work/compile_commands.json", "[]");
    COURSE(0, "start", "1");
    EXPECT(text_equals(get("work/compile_commands.json"), "[]"), "the student's own was replaced");
    return test_finish();
}
