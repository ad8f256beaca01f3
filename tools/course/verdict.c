#include "verdict.h"

#include "build.h"
#include "escape.h"
#include "markdown.h"
#include "student.h"

#include <stdlib.h>
#include <string.h>

// A check times each run of the program itself; this only catches a check that hangs.
enum { CHECK_SECONDS = 600, DETAIL_LINES = 40 };

static const char *const key_names[KEY_COUNT] = {"diagnosis", "message", "section",
                                                 "command",   "detail",  "picture"};

// Each source has a folder of its own, so that submissions can be checked at the same time and
// their pictures all stay. No part of a student's file name goes into the folder's.
static const char *result_folder(const Course *course, const Chapter *chapter, const char *source)
{
    return format("%s/checked/%s/%s", course->output, chapter->name,
                  fingerprint(source, strlen(source)));
}

static void read_values(Verdict *verdict, const char *output)
{
    const Strings lines = keep_list(text_lines(output));
    for (size_t i = 0; i < lines.count; i++) {
        for (int key = 0; key < KEY_COUNT; key++) {
            const char *value = text_after(lines.items[i], format("%s\t", key_names[key]));
            const char *earlier = verdict->values[key];
            if (value && *value)
                verdict->values[key] = earlier ? format("%s\n%s", earlier, value) : value;
        }
    }
}

static const char *first_lines(const char *text)
{
    const char *end = text;
    for (int i = 0; i < DETAIL_LINES && *end; i++)
        end += strcspn(end, "\n") + (strchr(end, '\n') != NULL);
    return keep(text_trimmed(format("%.*s%s", (int)(end - text), text, *end ? "..." : "")));
}

Verdict verdict_reach(const Course *course, const Chapter *chapter, const char *source)
{
    Verdict verdict = {.chapter = chapter, .source = source, .status = EXIT_FAILURE};
    const char *check = build_program(format("check_%s", chapter->name), "checks", chapter->name);
    source = keep(path_absolute(source));
    const char *folder = result_folder(course, chapter, source);
    path_remove(folder);
    const Program program = student_build(chapter, source, folder);
    if (!program.path) {
        verdict.values[DIAGNOSIS] = "compile_error";
        verdict.values[MESSAGE] = "Your program does not compile. Mend the first error first: "
                                  "the others often follow from it.";
        verdict.values[DETAIL] = first_lines(program.messages);
        return verdict;
    }
    const Outcome outcome = run((Command){
        .arguments = WORDS(check, program.path, folder),
        .environment = student_environment(),
        .timeout = CHECK_SECONDS,
    });
    read_values(&verdict, outcome.out);
    if (outcome_succeeded(&outcome)) {
        verdict.status = EXIT_SUCCESS;
    } else if (outcome.ending != ENDED_BY_EXIT || outcome.status != EXIT_FAILURE ||
               !verdict.values[DIAGNOSIS]) {
        verdict.status = EXIT_REFUSED;
        if (!verdict.values[MESSAGE])
            verdict.values[MESSAGE] = "The check itself did not finish.";
        if (!verdict.values[DETAIL] && *outcome.err)
            verdict.values[DETAIL] = first_lines(outcome.err);
    }
    return verdict;
}

static const char *lesson_link(const Verdict *verdict)
{
    const char *section = verdict->values[SECTION], *lesson = shown(verdict->chapter->lesson);
    return section ? format("%s#%s", lesson, markdown_anchor(section)) : lesson;
}

void verdict_print(const Verdict *verdict)
{
    const char *const *values = verdict->values;
    if (verdict->status == EXIT_FAILURE)
        printf("%s: not yet (%s)\n", verdict->chapter->name, as_plain(values[DIAGNOSIS]));
    else
        printf("%s: %s\n", verdict->chapter->name, verdict->status ? "could not check" : "passed");
    if (values[MESSAGE])
        printf("\n%s\n", as_plain(values[MESSAGE]));
    if (values[DETAIL]) {
        const Strings lines = keep_list(text_lines(as_plain(values[DETAIL])));
        putchar('\n');
        for (size_t i = 0; i < lines.count; i++)
            printf("    %s\n", lines.items[i]);
    }
    if (values[SECTION] || values[PICTURE] || values[COMMAND])
        putchar('\n');
    if (values[SECTION])
        printf("Read:    \"%s\" in %s\n", as_plain(values[SECTION]), lesson_link(verdict));
    if (values[PICTURE])
        printf("Look at: %s (yours, expected, difference)\n", as_plain(shown(values[PICTURE])));
    if (values[COMMAND]) {
        const char *here = format("%s/", (char *)keep(path_absolute(".")));
        printf("It ran:  %s\n", as_plain(keep(text_replaced(values[COMMAND], here, "./"))));
    }
}

void verdict_print_json(const Verdict *verdict)
{
    printf("{\"chapter\": %s, \"file\": %s, \"checked\": %s, \"passed\": %s",
           as_json(verdict->chapter->name), as_json(verdict->source),
           verdict->status == EXIT_REFUSED ? "false" : "true", verdict->status ? "false" : "true");
    for (int key = 0; key < KEY_COUNT; key++)
        printf(", \"%s\": %s", key_names[key], as_json(verdict->values[key]));
    printf(", \"lesson\": %s}\n", as_json(lesson_link(verdict)));
}
