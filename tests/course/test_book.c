// Builds the book, and has headless Chromium read it from a file URL: see book_probe.html.
#include "harness.h"

#include "escape.h"
#include "mistake.h"

#include <string.h>

#ifndef _WIN32
#include <unistd.h>
#endif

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

static const char *run_probe(void)
{
    path_remove("profile");
    file_copy(SOURCE_DIR "/tests/course/book_probe.html", COPY "/build/course/probe.html");
    const char *const *words = WORDS(
        "chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-sync",
        "--disable-background-networking", "--disable-component-update", "--user-data-dir=profile",
        "--allow-file-access-from-files", "--virtual-time-budget=600000", "--dump-dom",
        format("file://%s/build/course/probe.html", as_url(keep(path_absolute(COPY)))));
#ifndef _WIN32
    if (geteuid() == 0) // Chromium refuses to start as root otherwise
        words = words_join(words, WORDS("--no-sandbox"));
#endif
    const char *page = run((Command){words, .timeout = 300}).out;
    const char *report = strstr(page, "<pre id=\"report\">");
    return report ? keep(text_slice(report, 1 + strcspn(report + 1, "<"))) : page;
}

int main(void)
{
    if (!is_installed("mkdocs") || !is_installed("chromium"))
        test_skip("it needs mkdocs and chromium");
    copy_project();
    add_hostile_mistake();
    const Outcome built = COURSE(0, "book");
    EXPECT_NOT_IN(built.err, "WARNING");
    EXPECT_NOT_IN(built.err, "warning:");

    const Course course = course_open(COPY);
    size_t mistakes = 0;
    for (size_t i = 0; i < course.count; i++)
        mistakes += mistake_names(&course.chapters[i]).count;
    const char *report = run_probe();
    puts(report);
    EXPECT_NOT_IN(report, "FAULT");
    EXPECT_IN(report, format("lessons %zu\n", course.count));
    EXPECT_IN(report, format("steps by arrow key %zu\n", course.count - 1));
    EXPECT_IN(report, format("cards %zu\n", mistakes));
    EXPECT_IN(report, "finished");
    return test_finish();
}
