// test_course_proof CHAPTER [NAME]: its check tells right from wrong, and one wrong from another.
// With NAME, only the mistakes and the files of tests/solutions whose names hold it.
#include "harness.h"

#include "device_lacks.h"
#include "exercise.h"
#include "markdown.h"
#include "mistake.h"
#include "verdict.h"

#include <stdlib.h>
#include <string.h>

#define SOLUTIONS SOURCE_DIR "/tests/solutions"

static void expect_heading(Reading reading, const char *what)
{
    const Strings lines = keep_list(file_lines(reading.chapter->lesson));
    bool found = false;
    for (size_t i = 0; reading.section && i < lines.count; i++) {
        const char *line = lines.items[i];
        found |= *line == '#' && text_equals(markdown_anchor(line + strspn(line, "# ")),
                                             markdown_anchor(reading.section));
    }
    EXPECT(found, "%s is sent to a heading that the lesson lacks: %s", what, reading_link(reading));
}

static Verdict reach(const Course *course, const Chapter *chapter, const char *what,
                     const char *source, bool challenge)
{
    const Verdict verdict =
        verdict_reach(course, chapter, source, (CheckOptions){challenge, .prepared = true});
    printf("\n== %s\n", what);
    verdict_print(&verdict);
    if (verdict.status == EXIT_REFUSED)
        end_unchecked(chapter->name, verdict.findings[0].message);
    return verdict;
}

static const Finding *expect_failure(const Verdict *verdict, const char *what)
{
    if (!EXPECT(verdict->status == EXIT_FAILURE, "%s does not fail the check", what))
        return NULL;
    for (size_t i = 0; i < verdict->finding_count; i++) {
        const Finding *finding = &verdict->findings[i];
        EXPECT(finding->message, "%s gets no message", what);
        if (verdict->goals[0].state == GOAL_MET)
            expect_heading(finding->reading, what);
        EXPECT(!finding->picture || path_is_file(finding->picture), "%s: its picture is missing",
               what);
    }
    return verdict->findings;
}

// The line that opens the function around a finding, or the finding's own at the top level.
static const char *function_of(const Finding *finding)
{
    const Strings lines = keep_list(file_lines(finding->source ? finding->source : ""));
    for (size_t i = (size_t)finding->line; i-- > 0 && i < lines.count;)
        if (*lines.items[i] && !strchr(" {", *lines.items[i]))
            return lines.items[i];
    return "";
}

static const char *line_of(const Finding *finding)
{
    const Strings lines = keep_list(file_lines(finding->source ? finding->source : ""));
    return finding->line > 0 && (size_t)finding->line <= lines.count
               ? lines.items[finding->line - 1]
               : "";
}

// `diagnosis` lists those of all findings, since one fault must give one.
static void expect_fault(const Verdict *verdict, const Mistake *mistake)
{
    const Finding *first = expect_failure(verdict, mistake->name);
    const Strings ids = keep_list(text_words(mistake->diagnosis));
    for (size_t i = 0; first && i <= ids.count; i++) {
        const char *found = i < verdict->finding_count ? first[i].diagnosis : "nothing";
        const char *due = i < ids.count ? ids.items[i] : "nothing";
        EXPECT(text_equals(found, due), "finding %zu of %s is %s, not %s", i + 1, mistake->name,
               found, due);
    }
    if (first && mistake->says)
        EXPECT_IN(format("%s %s", first->message, first->when ? first->when : "(always)"),
                  mistake->says);
    if (first && mistake->function)
        EXPECT_IN(function_of(first), mistake->function);
    if (first && mistake->line)
        EXPECT_IN(line_of(first), mistake->line);
    if (first && mistake_is_harmless(mistake) && !text_equals(mistake->diagnosis, "leak"))
        EXPECT(!first->detail || !strstr(first->detail, "VUID"),
               "%s is invalid Vulkan, so `mistake` must warn of it", mistake->name);
}

static void prove_solution(const Course *course, const Chapter *chapter, const char *name)
{
    const char *source = format(SOLUTIONS "/%s/main.c", name);
    Mistake patch = {0};
    if (text_ends_with(name, ".md")) {
        patch = mistake_read_patch(chapter, name, format(SOLUTIONS "/%s", name));
        source = mistake_apply(course, &patch);
    }
    const bool challenge = strstr(name, "challenge");
    if (challenge)
        verdict_prepare(chapter, true);
    const Verdict verdict = reach(course, chapter, name, source, challenge);
    if (patch.diagnosis) {
        expect_fault(&verdict, &patch);
        return;
    }
    EXPECT(verdict.status == EXIT_SUCCESS, "%s does not pass", name);
    Text advice = {0};
    for (size_t i = 0; i < verdict.advice_count; i++)
        text_add(&advice, "%s\n", verdict.advice[i].message);
    EXPECT_IN(keep_text(&advice), patch.says ? patch.says : "");
    if (!challenge)
        return;
    const Verdict plain =
        reach(course, chapter, "the chapter itself", format("%s/main.c", chapter->folder), true);
    expect_failure(&plain, "the chapter, as its own challenge,");
}

static void prove_starter(const Course *course, const Chapter *chapter)
{
    COURSE(0, "start", chapter->name);
    const Verdict verdict =
        reach(course, chapter, "the untouched starter",
              exercise_started(course, chapter, EXERCISE_CHAPTER).source, false);
    expect_failure(&verdict, "the untouched starter");
    EXPECT(verdict.goals[0].state == GOAL_MET, "the untouched starter does not compile");
    for (size_t i = 1; i < verdict.goal_count; i++)
        expect_heading(verdict.goals[i].reading, verdict.goals[i].title);
}

int main(int argc, char **argv)
{
    copy_course();
    const Course course = course_open(COPY);
    const Chapter *chapter = course_find(&course, argc > 1 ? argv[1] : NULL);
    const char *only = argc > 2 ? argv[2] : "";
    verdict_prepare(chapter, false);
    if (!*only)
        prove_starter(&course, chapter);

    const Strings names = mistake_names(chapter);
    for (size_t i = 0; i < names.count; i++) {
        if (!strstr(names.items[i], only))
            continue;
        const Mistake mistake = mistake_read(chapter, names.items[i]);
        const Verdict verdict =
            reach(&course, chapter, mistake.name, mistake_apply(&course, &mistake), false);
        expect_fault(&verdict, &mistake);
    }

    const Strings solutions = keep_list(folder_list(SOLUTIONS, ""));
    for (size_t i = 0; i < solutions.count; i++) {
        const char *name = solutions.items[i];
        if (text_starts_with(name, chapter->name) && strstr(name, only) &&
            !text_ends_with(name, ".equivalent"))
            prove_solution(&course, chapter, name);
    }
    return test_finish();
}
