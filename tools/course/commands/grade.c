// Checks a class on all cores. Each submission has a process of its own, so that whatever befalls
// one costs only its row.
#include "commands.h"

#include "base/util.h"
#include "device.h"
#include "escape.h"
#include "launch.h"
#include "marks.h"
#include "scratch.h"
#include "submission.h"
#include "system.h"

#include <stdlib.h>
#include <string.h>

// The check stops a program that hangs; this is for a check that does.
enum { SUBMISSION_SECONDS = 1800 };

#define UNCHECKED "could not check"

typedef struct {
    const Course *course;
    const Chapter *chapter;
    bool challenge;
    const char *device;
    Scratch scratch;
    Roster roster;
    Mark *marks;      // one for each student; it is final once it has a status
    Process **checks; // likewise, while it runs
    size_t begun, running, done, printed;
} Grading;

static const char *student_folder(const Grading *grading, size_t index)
{
    return format("%s/%zu", grading->scratch.folder, index);
}

static void tell_progress(Grading *grading, const Mark *mark)
{
    fprintf(stderr, "[%zu/%zu] %s: %s\n", ++grading->done, grading->roster.count,
            (char *)keep(text_replaced(as_plain(mark->fields[MARK_STUDENT]), "\n", " ")),
            mark->fields[MARK_STATUS]);
}

static void begin_check(Grading *grading, size_t index)
{
    const Student *student = &grading->roster.students[index];
    const Submission submission =
        submission_find(grading->course, grading->chapter, grading->challenge, student);
    const char *folder = student_folder(grading, index), *remark = NULL;
    const char **fields = grading->marks[index].fields;
    fields[MARK_STUDENT] = student->name;
    fields[MARK_FILE] = submission.source ? submission.source->place : NULL;
    if (!submission.source ||
        !submission_stage(&submission, grading->chapter, format("%s/source", folder), &remark)) {
        fields[MARK_STATUS] = submission.source ? UNCHECKED : submission.status;
        fields[MARK_FINDING] = submission.source ? remark : submission.reason;
        tell_progress(grading, &grading->marks[index]);
        return;
    }
    fields[MARK_NOTE] = remark;
    const char *const *words = WORDS("grade-one", grading->chapter->name, folder,
                                     grading->challenge ? "--challenge" : NULL);
    Command command = course_command(
        grading->course,
        words_join(words, grading->device ? WORDS("--device", grading->device) : NULL));
    command.timeout = SUBMISSION_SECONDS;
    grading->checks[index] = process_start(&command);
    grading->running++;
}

static void end_check(Grading *grading, size_t index)
{
    Mark *mark = &grading->marks[index];
    Outcome outcome = process_wait(grading->checks[index]);
    grading->checks[index] = NULL;
    grading->running--;
    if (outcome_succeeded(&outcome))
        mark_receive(mark, outcome.out);
    if (!mark->fields[MARK_STATUS]) {
        mark->fields[MARK_STATUS] = UNCHECKED;
        mark->fields[MARK_FINDING] =
            *outcome.err ? format("%.*s", (int)strcspn(outcome.err, "\n"), outcome.err)
                         : "The check was cut short.";
    }
    outcome_free(&outcome);
    path_try_remove(format("%s/check", student_folder(grading, index)));
    tell_progress(grading, mark);
}

// Rows come out in the roster's order, each as soon as those before it have.
static void check_all(Grading *grading)
{
    const size_t count = grading->roster.count, cores = (size_t)system_cores();
    while (grading->printed < count) {
        while (grading->running < cores && grading->begun < count)
            begin_check(grading, grading->begun++);
        for (size_t i = grading->printed; i < grading->begun; i++)
            if (grading->checks[i] && process_has_ended(grading->checks[i]))
                end_check(grading, i);
        while (grading->printed < count && grading->marks[grading->printed].fields[MARK_STATUS])
            marks_print_row(&grading->marks[grading->printed++]);
    }
}

static size_t count_status(const Grading *grading, const char *status)
{
    size_t count = 0;
    for (size_t i = 0; i < grading->roster.count; i++)
        count += text_equals(grading->marks[i].fields[MARK_STATUS], status);
    return count;
}

static void print_summary(const Grading *grading)
{
    const Strings *passed_over = &grading->roster.passed_over;
    for (size_t i = 0; i < passed_over->count; i++)
        fprintf(stderr, "Passed over %s, which is no student's.\n",
                as_plain(passed_over->items[i]));
    fprintf(stderr, "%zu passed", count_status(grading, "passed"));
    for (const char *const *status = WORDS("failed", "missing", "ambiguous", UNCHECKED); *status;
         status++)
        if (count_status(grading, *status))
            fprintf(stderr, ", %zu %s", count_status(grading, *status), *status);
    fputs(".\n", stderr);
}

int command_grade(const Course *course, Arguments *arguments)
{
    Grading grading = {course, .challenge = take_flag(arguments, "--challenge")};
    grading.device = device_take_flag(arguments->words);
    const char *page = take_value(arguments, "--html");
    grading.chapter = take_chapter(course, arguments);
    const char *folder = take_word(arguments);
    take_nothing_more(arguments);
    if (!folder)
        refuse("name the folder of submissions: ./tutorial grade %d FOLDER",
               grading.chapter->number);
    if (!path_is_folder(folder))
        refuse("%s: there is no such folder%s", folder,
               path_is_file(folder) ? "; unpack an archive first, and give one file to `check`"
                                    : "");
    grading.roster = roster_read(course, folder);
    if (grading.roster.count == 0)
        refuse("%s: there are no submissions in it", folder);
    if (page)
        marks_check_page_path(page);

    fputs(
        "warning: this compiles and runs the students' code with your rights, and is no sandbox.\n",
        stderr);
    verdict_prepare(grading.chapter, grading.challenge);
    grading.scratch = scratch_open(format("%s/graded", course->output));
    grading.marks = keep(allocate(grading.roster.count, sizeof(Mark)));
    grading.checks = (Process **)keep(allocate(grading.roster.count, sizeof(Process *)));
    marks_print_header();
    check_all(&grading);
    print_summary(&grading);
    if (page) {
        const char *title = format("%s%s", chapter_heading(grading.chapter),
                                   grading.challenge ? ": the challenge" : "");
        marks_write_page(page, title, grading.marks, grading.roster.count);
        fprintf(stderr, "Wrote %s.\n", as_plain(page));
    }
    scratch_close(grading.scratch);
    if (ferror(stdout))
        fatal("the CSV could not be written whole");
    return count_status(&grading, UNCHECKED) ? EXIT_REFUSED : EXIT_SUCCESS;
}
