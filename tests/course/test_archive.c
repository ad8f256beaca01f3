// The course as a student unpacks it: no git history, a space in its path, nothing built, and
// Makefiles where the other tests have Ninja.
#include "harness.h"

#include "system.h"

#include <sys/stat.h>

#define SECOND COPY " 2" // the first one's path is the start of this one's
#define MOVED "moved"

static Outcome call(int status, const char *const *arguments)
{
    const Outcome outcome = run((Command){
        .arguments = arguments,
        .environment =
            WORDS("VKT_NO_INSTALL=1", "VKT_BUILD_DIR", "CMAKE_GENERATOR=Unix Makefiles", "DISPLAY",
                  "WAYLAND_DISPLAY", format("GIT_CEILING_DIRECTORIES=%s", BUILD_DIR)),
    });
    EXPECT(outcome.ending == ENDED_BY_EXIT && outcome.status == status, "%s %s gave %d:\n%s%s",
           arguments[0], arguments[1], outcome.status, outcome.out, outcome.err);
    return outcome;
}

static Outcome tutorial(int status, const char *const *arguments)
{
    return call(status, words_join(WORDS(COPY "/tutorial"), arguments));
}

// Where CMake builds the student's program, as on Windows.
static void test_further_files_in_the_slot(void)
{
    call(0, WORDS("cmake", "-DVKT_STUDENT_SLOT=ON", (COPY "/build")));
    put("work/08_descriptors/main.c", "int a(void);\nint main(void) { return a(); }\n");
    put("work/08_descriptors/a.c",
        "int b(void);\nstatic int n = 3;\nint a(void) { return n + b(); }\n");
    put("work/08_descriptors/b.c", "static int n = 4;\nint b(void) { return n; }\n");
    tutorial(7, WORDS("run", "--mine", "8"));
    put("work/08_descriptors/a.c", "int a(void)\n{\n    return oops;\n}\n");
    EXPECT_IN(tutorial(1, WORDS("check", "8")).out, "08_descriptors/a.c:3:");
}

static void test_copied_and_moved(void)
{
    put("build/mine.txt", "mine");
    call(0, WORDS("cp", "-a", COPY, (SECOND)));
    call(0, WORDS((SECOND "/build/bin/course"), "start", "3"));
    EXPECT(path_is_folder(SECOND "/work/03_image_creation") &&
               !path_exists(COPY "/work/03_image_creation"),
           "the copy wrote into the original");

    EXPECT(path_move(SECOND, MOVED), "cannot move it");
    EXPECT_IN(call(0, WORDS((MOVED "/tutorial"), "start", "4", "--ours")).out,
              "Made " MOVED "/work/04_layout_transitions/main.c");
    EXPECT(path_is_file(MOVED "/build/mine.txt"), "a file in the build folder is lost");
    EXPECT_IN(keep(file_read(MOVED "/build/CMakeCache.txt", NULL)), "VKT_STUDENT_SLOT:BOOL=ON");

    system_link(MOVED, "link");
    for (const char *const *tool = WORDS("link/tutorial", "link/build/bin/course"); *tool; tool++)
        EXPECT_NOT_IN(call(0, WORDS(*tool, "list")).err, "Setting");

    const char *cache = "#\nCMAKE_PROJECT_NAME:STATIC=Other\nCMAKE_HOME_DIRECTORY:INTERNAL=/other\n"
                        "CMAKE_CACHEFILE_DIR:INTERNAL=/other/build\n";
    put("other/CMakeCache.txt", cache);
    EXPECT_IN(
        call(1, WORDS("env", ("VKT_BUILD_DIR=" COPY "/other"), (COPY "/tutorial"), "list")).err,
        "VKT_BUILD_DIR");
    EXPECT(text_equals(get("other/CMakeCache.txt"), cache), "another project's build was changed");
}

int main(void)
{
    for (const char *const *old = WORDS((SECOND), MOVED, "link"); *old; old++)
        path_remove(*old);
    copy_project();
    chmod(COPY "/tutorial", 0755);

    EXPECT_IN(tutorial(0, WORDS("diff", "5")).out, "+    vkCmdCopyBufferToImage(");
    EXPECT(!path_exists(COPY "/build/bin/05_buffer_to_image_copy"), "diff built a chapter");
    // Before any check, which would build the simulation layer for its own use.
    EXPECT_IN(tutorial(0, WORDS("run", "9", "--simulate", "mobile")).out, "09_mipmaps.png");

    tutorial(0, WORDS("start", "8"));
    put("work/08_descriptors/main.c", "not C\n");
    EXPECT_IN(tutorial(1, WORDS("check", "8", "--json")).out, "\"compile_error\"");

    put("work/08_descriptors/main.c", get("chapters/08_descriptors/main.c"));
    tutorial(1, WORDS("check", "8")); // the shader is still the blank one
    put("work/08_descriptors/scene.frag", get("chapters/08_descriptors/scene.frag"));
    EXPECT(text_starts_with(tutorial(0, WORDS("check", "8", "--json")).out, "{"), "not JSON alone");
    test_further_files_in_the_slot();
    test_copied_and_moved();
    return test_finish();
}
