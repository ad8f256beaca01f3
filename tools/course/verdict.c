#include "verdict.h"

#include "base/util.h"
#include "build.h"
#include "compiler.h"
#include "complaints.h"
#include "device.h"
#include "markdown.h"
#include "results.h"
#include "scratch.h"
#include "settings.h"
#include "student.h"

#include <stdlib.h>
#include <string.h>

// A check watches each run of the program itself; this only catches a check that hangs.
enum { CHECK_SECONDS = 1200 };

// The check's report, as far as it is read. docs/checker.md has the format.
typedef struct {
    const Course *course;
    Verdict *verdict;
    Goal *goal;       // that the next lines describe,
    Finding *finding; // or else this
} Report;

static const char *check_name(const Chapter *chapter, bool challenge)
{
    return format("%s%s", chapter->name, challenge ? "_challenge" : "");
}

static const char *check_program(const Chapter *chapter, bool challenge)
{
    return format("%s/checks/%s%s", COURSE_BUILD, check_name(chapter, challenge), COURSE_EXE);
}

void verdict_prepare(const Chapter *chapter, bool challenge)
{
    if (chapter->lacks)
        refuse("%s is not built on this system: it needs %s", chapter->name, chapter->lacks);
    if (challenge &&
        !path_is_file(format(COURSE_SOURCE "/tools/checks/challenges/%s.c", chapter->name)))
        refuse("%s has no challenge", chapter->name);
    if (!path_is_file(check_program(chapter, challenge)))
        fprintf(stderr, "Building the check for the first time...\n");
    build_targets(WORDS(format("check_%s", check_name(chapter, challenge)), "course_device"));
}

static void add_line(const char **text, const char *line)
{
    *text = *text ? format("%s\n%s", *text, line) : line;
}

static void read_reading(const Report *report, Reading *reading, const char *key, const char *value)
{
    if (text_equals(key, "chapter"))
        reading->chapter = course_find(report->course, value);
    else if (text_equals(key, "section"))
        reading->section = value;
}

static void read_goal(const Report *report, const char *key, const char *value)
{
    Goal *goal = report->goal;
    size_t hints = 0;
    while (goal->hints[hints])
        hints++;
    if (text_equals(key, "title"))
        goal->title = value;
    else if (text_equals(key, "hint") && hints < MOST_HINTS)
        goal->hints[hints] = value;
    else if (text_equals(key, "new"))
        goal->is_new = true;
    else if (text_equals(key, "state") && !text_equals(value, "not reached"))
        goal->state = text_equals(value, "met") ? GOAL_MET : GOAL_NOT_MET;
    read_reading(report, &goal->reading, key, value);
}

static void read_finding(const Report *report, const char *key, const char *value)
{
    Finding *finding = report->finding;
    const struct {
        const char *key, **text;
    } fields[] = {{"message", &finding->message}, {"source", &finding->source},
                  {"caller", &finding->callers},  {"when", &finding->when},
                  {"detail", &finding->detail},   {"command", &finding->command},
                  {"picture", &finding->picture}};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (text_equals(key, fields[i].key))
            add_line(fields[i].text, value);
    if (text_equals(key, "line"))
        finding->line = atoi(value);
    for (size_t i = 0; text_equals(key, "against") && i < report->verdict->goal_count; i++) {
        Goal *goal = &report->verdict->goals[i];
        if (text_equals(goal->id, value) && !goal->finding)
            goal->finding = finding;
    }
    read_reading(report, &finding->reading, key, value);
}

static void read_line(Report *report, const char *key, const char *value)
{
    Verdict *verdict = report->verdict;
    if (text_equals(key, "goal")) {
        report->goal = &verdict->goals[verdict->goal_count++];
        *report->goal = (Goal){value, value, .reading.chapter = verdict->chapter};
    } else if (text_equals(key, "diagnosis") || text_equals(key, "advice")) {
        report->goal = NULL;
        report->finding = text_equals(key, "advice") ? &verdict->advice[verdict->advice_count++]
                                                     : &verdict->findings[verdict->finding_count++];
        *report->finding = (Finding){value, .reading.chapter = verdict->chapter};
    } else if (text_equals(key, "device")) {
        verdict->device = value;
    } else if (text_equals(key, "result")) {
        verdict->result = value;
    } else if (report->goal) {
        read_goal(report, key, value);
    } else if (report->finding) {
        read_finding(report, key, value);
    }
}

// The first goal is the compiler's, which the check program knows nothing of.
static void read_report(const Course *course, Verdict *verdict, const char *output,
                        const Complaints *complaints, size_t more_advice)
{
    const Strings lines = keep_list(text_lines(output));
    const size_t room = lines.count + complaints->warning_count + more_advice + 2;
    verdict->goals = keep(allocate(room, sizeof(Goal)));
    verdict->findings = keep(allocate(room, sizeof(Finding)));
    verdict->advice = keep(allocate(room, sizeof(Finding)));
    Goal *compiles = &verdict->goals[verdict->goal_count++];
    *compiles =
        (Goal){"compiles", "The program compiles", GOAL_MET, .reading = {verdict->chapter},
               .hints = {"Read the first error only, then the line above the one it names."}};
    if (complaints->fault.diagnosis) {
        verdict->findings[verdict->finding_count++] = complaints->fault;
        verdict->findings[0].reading.chapter = verdict->chapter;
        compiles->state = GOAL_NOT_MET;
        compiles->finding = verdict->findings;
    }
    Report report = {course, verdict};
    for (size_t i = 0; i < lines.count; i++) {
        char *tab = strchr(lines.items[i], '\t');
        if (tab) {
            *tab = '\0';
            read_line(&report, lines.items[i], tab + 1);
        }
    }
    for (size_t i = 0; i < complaints->warning_count; i++)
        verdict->advice[verdict->advice_count++] = complaints->warnings[i];
    for (size_t i = 0; i < verdict->goal_count; i++)
        verdict->goals_met += verdict->goals[i].state == GOAL_MET;
}

static Outcome run_check(const Verdict *verdict, const Program *program, const char *folder,
                         const char *device)
{
    Strings words = {0};
    strings_add(&words, check_program(verdict->chapter, verdict->challenge));
    strings_add(&words, program ? program->path : "--goals");
    if (program) {
        strings_add(&words, folder);
        if (device)
            strings_adopt(&words, text_format("--device=%s", device));
        strings_add_range(&words, &program->files, 0, program->files.count);
    }
    words = keep_list(words);
    // Whatever the program writes lands here, apart from the caller's files and the check's.
    const char *current = format("%s/current", folder);
    folder_make(current);
    return run((Command){strings_view(&words), student_environment(), current, CHECK_SECONDS});
}

Verdict verdict_reach(const Course *course, const Chapter *chapter, const char *source,
                      CheckOptions options)
{
    if (!options.prepared)
        verdict_prepare(chapter, options.challenge);
    device_prefer_software();
    if (options.device)
        device_find(options.device);
    const Scratch scratch =
        options.folder ? (Scratch){0} : scratch_open(format("%s/checking", course->output));
    if (options.folder) {
        path_remove(options.folder);
        folder_make(options.folder);
    }
    const char *folder = options.folder ? keep(path_absolute(options.folder)) : scratch.folder;
    const Program program = student_build_for_check(chapter, source, folder);
    const Complaints complaints = complaints_read(&program);
    const bool runs = !complaints.fault.diagnosis;

    Verdict verdict = {chapter, source, options.challenge, EXIT_FAILURE};
    const Outcome outcome = run_check(&verdict, runs ? &program : NULL, folder, options.device);
    const char *report = outcome.out;
    if (scratch.folder) {
        const char *file = format("%s %s %s", check_name(chapter, options.challenge),
                                  options.device ? options.device : "", program.files.items[0]);
        report = results_keep(course, folder, report, file, program.version);
        scratch_close(scratch);
    }
    read_report(course, &verdict, report, &complaints, program.stand_ins.count);
    for (size_t i = 0; i < program.stand_ins.count; i++)
        verdict.advice[verdict.advice_count++] = (Finding){"stand_in", program.stand_ins.items[i]};
    if (runs && !compiler_has_sanitizers())
        verdict.advice[verdict.advice_count++] = (Finding){
            "no_sanitizers", "This build has no sanitizers, so a leak of RAM, a use after free or "
                             "an overrun may go unseen."};
    if (runs && outcome_succeeded(&outcome)) {
        verdict.status = EXIT_SUCCESS;
    } else if (runs && (outcome.ending != ENDED_BY_EXIT || outcome.status != EXIT_FAILURE ||
                        !verdict.finding_count)) {
        verdict.status = EXIT_REFUSED;
        if (!verdict.finding_count)
            verdict.findings[verdict.finding_count++] =
                (Finding){.message = "The check itself did not finish.",
                          .detail = *outcome.err ? outcome.err : NULL};
        verdict.findings[0].diagnosis = NULL;
    }
    return verdict;
}

const char *reading_link(Reading reading)
{
    const char *lesson = shown(reading.chapter->lesson);
    return reading.section ? format("%s#%s", lesson, markdown_anchor(reading.section)) : lesson;
}
