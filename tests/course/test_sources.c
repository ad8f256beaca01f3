// Which files make up a student's program: further C files, near misses and stand-ins.
#include "harness.h"

#include "base/util.h"
#include "progress.h"

#include <string.h>

#define WORK "work/01_image_loading/"
#define CLASS (COPY "/class")
#define SCRATCH "int unfinished(void) { oops\n"
#define HELPER "int helper(void)\n{\n    return 0;\n}\n"

// Chapter 01, but it ends by calling helper().
static const char *calling_helper(void)
{
    const char *source = get("chapters/01_image_loading/main.c");
    return format("int helper(void);\n%s",
                  (char *)keep(text_replaced(source, "return app_finish(app)",
                                             "return helper() + app_finish(app)")));
}

static void test_further_files(void)
{
    put(WORK "main.c",
        "#include \"part.c\"\nint first(void);\nextern int base[];\nint made(void);\n"
        "int main(void) { return first() + base[0] + part() + made(); }\n");
    put(WORK "part.c", "int part(void) { return 1; }\n");
    put(WORK "first.c", "int second(void);\nint first(void) { return second(); }\n");
    put(WORK "first_old.c", "int first(void) { return 100; }\n");
    put(WORK "second.c", "// int main(void)\nint base[] = {2};\nint second(void) { return 4; }\n");
    put(WORK "private.c", "static int second(void) { oops }\n");
    put(WORK "with_macro.c", "#define MAKE(f) int f(void) { return 8; }\nMAKE(made)\n");
    put(WORK "main_old.c", "int first(void) { return 0; }\nint main(void) { return 0; }\n");
    put(WORK "scratch.c", SCRATCH);
    const char *said = COURSE(15, "run", "--mine", "1").err;
    const char *path = strstr(said, "debugger: ");
    if (EXPECT(path, "it does not say where the program is: %s", said))
        EXPECT(run((Command){WORDS(keep(text_trimmed(strchr(path, ' '))))}).status == 15,
               "not the program: %s", path);

    const char *watched = keep(sources_snapshot(COPY "/" WORK, WITH_DATES));
    EXPECT_IN(watched, "return second();");
    COURSE(0, "start", "2");
    EXPECT(*get("work/02_staging_buffer/second.c") && !*get("work/02_staging_buffer/main_old.c"),
           "start carries a helper, and no backup");
    path_remove(COPY "/work");
}

static void test_grade_agrees(void)
{
    const struct {
        const char *student, *helper, *row, *verdict;
    } class[] = {
        {"a", HELPER, "\na,passed,", ": passed"},
        {"b", "int helper(void)\n{\n    return oops;\n}\n", ",util.c,3,b/main.c,", "b/util.c:3:"},
        {"c", "#include <stdlib.h>\nint helper(void)\n{\n    abort();\n}\n", ",util.c,4,c/main.c,",
         "c/util.c:4:"},
        {"d/src", "#include \"../inc/all.h\"\n" HELPER, "\nd,passed,", ": passed"},
    };
    put("class/d/inc/all.h", "#include \"more.h\"\n");
    put("class/d/inc/more.h", "");
    for (size_t i = 0; i < COUNT_OF(class); i++) {
        put(format("class/%s/main.c", class[i].student), calling_helper());
        put(format("class/%s/main_old.c", class[i].student), "int main(void) { return 0; }\n");
        put(format("class/%s/scratch.c", class[i].student), SCRATCH);
        put(format("class/%s/util.c", class[i].student), class[i].helper);
    }
    const char *rows = COURSE(0, "grade", "1", CLASS).out;
    EXPECT_IN(rows, "Not graded: a/main_old.c.");
    for (size_t i = 0; i < COUNT_OF(class); i++) {
        EXPECT_IN(rows, class[i].row);
        EXPECT_IN(COURSE(!strstr(class[i].row, "passed"), "check", "1",
                         format("%s/%s", CLASS, class[i].student))
                      .out,
                  class[i].verdict);
    }
    path_remove(CLASS);
}

static void test_vulkan_in_a_further_file(void)
{
    const char *ours = get("chapters/05_buffer_to_image_copy/main.c");
    const char *main_c = keep(text_replaced(ours, "vkCmdCopyBufferToImage(", "copy("));
    const char *head = "void copy(VkCommandBuffer c, VkBuffer b, VkImage i, VkImageLayout l, "
                       "uint32_t n, const VkBufferImageCopy *r)";
    const char *helper = "#include <vulkan/vulkan.h>\n%s\n{\n"
                         "    vkCmdCopyBufferToImage(c, b, i, %s, n, r);\n}\n";
    put("split/main.c", format("#include \"app.h\"\n%s;\n%s", head, main_c));
    put("split/copy.c", format(helper, head, "l"));
    COURSE(0, "check", "5", (COPY "/split"));
    put("split/copy.c", format(helper, head, "l ? VK_IMAGE_LAYOUT_GENERAL : l"));
    EXPECT_IN(COURSE(1, "check", "5", (COPY "/split")).out, "split/copy.c:4:");
}

static void test_flat_class(void)
{
    put("class/ann.c", calling_helper());
    put("class/bob.c", calling_helper());
    put("class/bob_util.c", HELPER);
    put("class/cy/homework5.c", "int main(void) { oops; }\n");
    put("class/dee_12_34_main.c", calling_helper());
    put("class/dee_12_35_util.c", HELPER);
    put("class/dee_12_36_util-1.c", "int helper(void) { return 1; }\n");
    const Outcome graded = COURSE(0, "grade", "1", CLASS, "--html", "marks.html");
    EXPECT(keep_list(text_lines(graded.out)).count == 5, "not four rows:\n%s", graded.out);
    EXPECT_IN(graded.out, "\nann,failed,");
    EXPECT_IN(graded.out, "\nbob,passed,");
    EXPECT_IN(graded.out, ",homework5.c,1,cy/homework5.c,");
    EXPECT_IN(graded.out, "\ndee_12,ambiguous,");
    EXPECT_IN(keep(file_read("marks.html", NULL)), "homework5.c:1");
    EXPECT_IN(COURSE(1, "check", "1", (COPY "/class/ann.c")).out, "undefined reference");
    COURSE(0, "check", "1", (COPY "/class/bob.c"));
    path_remove(CLASS);
}

static void test_what_a_program_writes(void)
{
    put("class/ann.c",
        "#include <stdio.h>\nint main(void) { fclose(fopen(\"debug.txt\", \"w\")); }\n");
    path_remove("debug.txt");
    COURSE(0, "grade", "1", CLASS);
    COURSE(1, "check", "1", (COPY "/class/ann.c"));
    EXPECT(!path_exists("debug.txt") && !path_exists(COPY "/class/debug.txt"),
           "it ran in the caller's folder");
}

// The format of a stamp is that of progress.txt as it was released.
static void test_old_mark(const Course *course)
{
    const char *snapshot = "main.c 2 0\nx\n";
    put(WORK "main.c", "x\n");
    put(WORK "main_old.c", "y\n");
    put("work/progress.txt",
        format("01_image_loading\tpassed\t%s\n", fingerprint(snapshot, strlen(snapshot))));
    const Exercise exercise = exercise_of(course, course_find(course, "1"), EXERCISE_CHAPTER);
    EXPECT(progress_standing(course, &exercise) == PASSED, "a backup cost the mark");
    progress_record(course, &exercise, "of an earlier save", 0);
    EXPECT(progress_standing(course, &exercise) == PASSED, "a slow check cost the mark");
    path_remove(COPY "/work");
}

static void test_near_misses(void)
{
    for (const char *const *name =
             WORDS("main.c.txt", "main.cpp", "main (1).c", "mian.c", "Main.c");
         *name; name++) {
        path_remove(COPY "/work");
        put(format(WORK "%s", *name), "int main(void) {}\n");
        if (path_is_file(COPY "/" WORK "main.c"))
            continue; // this file system takes Main.c for main.c
        for (const char *const *command = WORDS("check", "hint", "start"); *command; command++)
            REFUSES(2, *name, *command, "1");
        REFUSES(2, *name, "run", "--mine", "1");
        REFUSES(2, *name, "check", "1", (COPY "/" WORK));
    }
    put("work/08_descriptors/main.c", get("chapters/08_descriptors/main.c"));
    put("work/08_descriptors/scene.glsl", "");
    EXPECT_IN(COURSE(0, "check", "8", "--json").out, "chapter's own stood in; there is scene.glsl");
    put("work/08_descriptors/Scene.frag", "#version 450\nthis is not GLSL\n");
    EXPECT_IN(COURSE(1, "check", "8").out, "cene.frag:2:");
}

int main(void)
{
    copy_course();
    const Course course = course_open(COPY);
    test_further_files();
    test_grade_agrees();
    test_vulkan_in_a_further_file();
    test_flat_class();
    test_what_a_program_writes();
    test_old_mark(&course);
    test_near_misses();
    return test_finish();
}
