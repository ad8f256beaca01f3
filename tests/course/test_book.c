// Builds the book, and has headless Chromium read it from a file URL: see tests/book.
#include "harness.h"

#include "mistake.h"

#define BOOK COPY "/build/course/book"

static bool is_installed(const char *program)
{
    const Outcome outcome = run((Command){WORDS(program, "--version"), .timeout = 60});
    return outcome_succeeded(&outcome);
}

static void add_hostile_mistake(void)
{
    put("chapters/01_image_loading/mistakes/" HOSTILE ".md",
        "# <script>alert(1)</script>\n\n- Symptom: Hostile <img src=x onerror=alert(1)>\n"
        "- Diagnosis: crash\n\n```diff\n int main(int argc, char **argv)\n {\n"
        "+    fatal(\"</pre><img src=x onerror=alert(1)>\");\n```\n\nIt stays text.\n");
}

static void expect_pages(const Chapter *chapter)
{
    const char *folder = format(BOOK "/chapters/%s", chapter->name);
    EXPECT(path_is_file(format("%s/index.html", folder)), "%s has no lesson", chapter->name);
    EXPECT(!chapter->from || path_is_file(format("%s/step.html", folder)), "%s has no step",
           chapter->name);
    const Strings names = mistake_names(chapter);
    for (size_t i = 0; i < names.count; i++)
        EXPECT(path_is_file(format("%s/mistakes/%s.html", folder, names.items[i])),
               "%s has no page for %s", chapter->name, names.items[i]);
}

int main(void)
{
    if (!is_installed("mkdocs") || !is_installed("chromium") || !is_installed("npm"))
        test_cannot_run("it needs mkdocs, chromium and npm");
    copy_project();
    add_hostile_mistake();
    put("docs/live.md", get("tests/book/live.md"));
    const Outcome built = COURSE(0, "book");
    EXPECT_NOT_IN(built.err, "WARNING");
    EXPECT_NOT_IN(built.err, "warning:");

    const Course course = course_open(COPY);
    for (size_t i = 0; i < course.count; i++)
        expect_pages(&course.chapters[i]);
    const Outcome driven = run((Command){
        .arguments = WORDS("bash", SOURCE_DIR "/tests/book/node.sh", "node", "test", BOOK),
        .inherit_output = true,
    });
    EXPECT(outcome_succeeded(&driven), "the tests in the browser failed");
    return test_finish();
}
