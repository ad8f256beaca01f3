// Commands on one file at the same time, and what their verdicts leave behind.
#include "harness.h"

#include "base/util.h"
#include "results.h"
#include "scratch.h"
#include "settings.h"

#include <string.h>

#define MINE "work/05_buffer_to_image_copy/main.c"
#define FINISHED "chapters/05_buffer_to_image_copy/main.c"
#define OUTPUT COPY "/build/course"

static Process *begin(const char *const *words)
{
    return process_start(
        &(Command){words_join(WORDS((BUILD_DIR "/bin/course" COURSE_EXE), "--root", COPY), words),
                   WORDS("DISPLAY", "WAYLAND_DISPLAY")});
}

static void test_at_once(void)
{
    put(MINE, get(FINISHED));
    const char *const *commands[] = {WORDS("check", "5"), WORDS("run", "--mine", "5"),
                                     WORDS("hint", "5"),  WORDS("run", "--mine", "5"),
                                     WORDS("check", "5"), WORDS("hint", "5")};
    Process *running[COUNT_OF(commands)];
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        running[i] = begin(commands[i]);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Outcome outcome = process_wait(running[i]);
        EXPECT(outcome_succeeded(&outcome), "%s:\n%s%s", *commands[i], outcome.out, outcome.err);
        EXPECT_IN(outcome.out, text_equals(*commands[i], "run") ? "the picture is in" : "pass");
        outcome_free(&outcome);
    }
    EXPECT_IN(get("work/progress.txt"), "05_buffer_to_image_copy\tpassed\t");
}

static const char *line_after(const char *text, const char *lead)
{
    const char *at = strstr(text, lead);
    EXPECT(at, "no \"%s\" in:\n%s", lead, text);
    at = at ? at + strlen(lead) : "";
    return keep(text_slice(at, strcspn(at, "\n")));
}

static Outcome see_it(const char *command)
{
    return run((Command){WORDS("xvfb-run", "-a", "sh", "-c", format("%s --frames 2", command)),
                         WORDS("WAYLAND_DISPLAY"), .timeout = 120});
}

static void test_verdict_outlasts_the_next(void)
{
    COURSE(1, "mistake", "5", "short_rows", "--check");
    put(MINE, get("build/course/mistakes/05_buffer_to_image_copy/short_rows/main.c"));
    const char *verdict = COURSE(1, "check", "5").out;
    const char *result = line_after(COURSE(1, "check", "5", "--json").out, "\"result\": \"");
    put(MINE, "not C\n");
    COURSE(1, "check", "5");

    EXPECT(path_is_file(keep(text_replaced(result, "\"}", ""))), "%s is gone", result);
    const Outcome seen = see_it(line_after(verdict, "See it:  "));
    EXPECT(outcome_succeeded(&seen), "in a window it gave %d:\n%s", seen.status, seen.err);

    put(MINE, keep(text_replaced(get(FINISHED), "stbi_image_free(", "(void)(")));
    EXPECT_IN(COURSE(1, "check", "5").out, "not yet (leak");
}

static size_t count_in(const char *folder)
{
    return keep_list(folder_list(format(OUTPUT "/%s", folder), "")).count;
}

static void test_bounds(const Course *course)
{
    put("build/course/checking/7/left by a killed check", "");
    const Scratch held = scratch_open(OUTPUT "/checking"), next = scratch_open(OUTPUT "/checking");
    EXPECT(!path_exists(OUTPUT "/checking/7") && path_is_folder(held.folder), "the wrong one went");
    scratch_close(next);
    path_remove(OUTPUT "/checked");
    path_remove(OUTPUT "/checked.txt");
    for (int i = 0; i < 2 * RESULTS_OF_ONE_FILE; i++)
        results_keep(course, held.folder, "", "one file", format("%016d", i));
    EXPECT(count_in("checked") == RESULTS_OF_ONE_FILE, "%zu of one file", count_in("checked"));
    for (int i = 0; i < RESULTS_IN_ALL; i++)
        results_keep(course, held.folder, "", format("file %d", i), format("%016d", i));
    EXPECT(count_in("checked") == RESULTS_IN_ALL, "%zu in all", count_in("checked"));
    scratch_close(held);
    EXPECT(count_in("checking") == 0, "a scratch folder is left");
}

// With no display, `run` chooses the screenshot's name, and that may be the picture to read.
static void test_own_screenshot_as_picture(void)
{
    const char *picture = OUTPUT "/screenshots/05_buffer_to_image_copy.png";
    file_copy(COPY "/assets/rgb.png", picture);
    EXPECT_IN(COURSE(0, "run", "5", picture).out, "copy-2.png");
    COURSE(0, "run", "5", format("--then-drop=%s", picture));
    EXPECT(files_are_alike(picture, COPY "/assets/rgb.png"), "the picture was replaced");
}

int main(void)
{
    copy_course();
    const Course course = course_open(COPY);
    test_at_once();
    test_verdict_outlasts_the_next();
    test_own_screenshot_as_picture();
    test_bounds(&course);
    return test_finish();
}
