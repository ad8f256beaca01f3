// Checks and restarts the student's program at each save. The work is done by other commands, run
// as processes of their own, so that a save can stop one at any point and none can end the watch.
#include "commands.h"

#include "base/util.h"
#include "escape.h"
#include "launch.h"
#include "near_miss.h"
#include "progress.h"
#include "system.h"
#include "terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

// Polling sees every way of saving, on every file system. A save counts once two looks agree.
enum { LOOK_MS = 100, LOOKS_BEFORE_MISSING = 15 };

#define FOR_EVER 1e9 // a timeout is what gives a process a group, which can be stopped whole

typedef struct {
    const Course *course;
    const char *const *program_arguments;
    const char *view_file; // for the program's --remember
    bool guided, shows_window;
    Exercise exercise;
    char *seen, *checked; // snapshots of the sources
    int looks_missing;
    Process *check, *hint, *program;
    bool passed, keeps_screen;
} Watch;

static Process *begin(const Watch *watch, const char *name, const char *const *more)
{
    const Exercise *exercise = &watch->exercise;
    const char *const *words = WORDS(name, exercise->chapter->name, exercise_flag(exercise->kind));
    Command command = course_command(watch->course, words_join(words, more));
    command.timeout = FOR_EVER;
    return process_start(&command);
}

static void stop(Process **process)
{
    if (!*process)
        return;
    Outcome outcome = process_stop(*process);
    outcome_free(&outcome);
    *process = NULL;
}

static void stop_all(Watch *watch)
{
    stop(&watch->check);
    stop(&watch->hint);
    stop(&watch->program);
}

// True once, when it has ended; the outcome is then the caller's.
static bool has_ended(Process **process, Outcome *outcome)
{
    if (!*process || !process_has_ended(*process))
        return false;
    *outcome = process_wait(*process);
    *process = NULL;
    return true;
}

static const Chapter *next_chapter(const Watch *watch)
{
    const Chapter *end = watch->course->chapters + watch->course->count;
    for (const Chapter *next = watch->exercise.chapter + 1; next < end; next++)
        if (!next->lacks)
            return next;
    return NULL;
}

static bool offers_challenge(const Watch *watch)
{
    return watch->passed && watch->exercise.kind == EXERCISE_CHAPTER &&
           challenge_task(watch->exercise.chapter).count > 0;
}

static void print_keys(const Watch *watch)
{
    const Chapter *next = next_chapter(watch);
    printf("\nWatching %s. Save a file, or press:\n", shown(watch->exercise.folder));
    if (watch->passed && next)
        printf("  n  for the next chapter, %s\n", chapter_heading(next));
    if (offers_challenge(watch))
        puts("  c  for this chapter's challenge");
    if (!watch->passed)
        puts("  h  for a hint");
    puts("  r  to run it again\n  q  to quit");
}

static void restart(Watch *watch)
{
    stop_all(watch);
    free(watch->checked);
    watch->checked = copy_text(watch->seen);
    watch->passed = false;
    const bool clears = system_wants_colour() && !watch->keeps_screen;
    watch->keeps_screen = false;
    printf("%sChecking %s...\n\n", clears ? "\033[H\033[2J" : "\n", shown(watch->exercise.folder));
    if (watch->shows_window)
        watch->program = begin(
            watch, "run",
            words_join(WORDS("--mine", "--remember", watch->view_file), watch->program_arguments));
    watch->check = begin(watch, "check", NULL);
}

// An editor that saves by renaming leaves a moment with no main.c.
static void look(Watch *watch)
{
    if (!path_is_file(watch->exercise.source)) {
        if (++watch->looks_missing == LOOKS_BEFORE_MISSING) {
            stop_all(watch);
            watch->checked[0] = '\0';
            const char *near = near_miss(watch->exercise.source);
            printf("\n%s is missing%s%s. Waiting for it to come back.\n",
                   shown(watch->exercise.source), near ? ", but " : "", as_plain(near ? near : ""));
        }
        return;
    }
    watch->looks_missing = 0;
    char *now = sources_snapshot(watch->exercise.folder, WITH_DATES);
    const bool settled = text_equals(now, watch->seen);
    free(watch->seen);
    watch->seen = now;
    if (settled && !text_equals(now, watch->checked))
        restart(watch);
}

// A verdict on sources that have changed since is not shown: their check is about to begin.
static void report(Watch *watch)
{
    Outcome outcome = {0};
    if (watch->looks_missing > 0 || !text_equals(watch->seen, watch->checked))
        return;
    if (has_ended(&watch->check, &outcome)) {
        watch->passed = outcome_succeeded(&outcome);
        printf("%s%s", outcome.out, *outcome.out ? "" : outcome.err);
        print_keys(watch);
    } else if (has_ended(&watch->hint, &outcome)) {
        printf("%s%s", outcome.out, outcome.err);
        print_keys(watch);
    } else if (!watch->check && has_ended(&watch->program, &outcome)) {
        // The verdict explains a fault better than the program's own last words.
        const bool is_news = watch->passed || outcome.status == EXIT_REFUSED;
        if (!outcome_succeeded(&outcome) && is_news)
            printf("\nYour program has ended:\n%.2000s", as_plain(outcome.err));
    }
    outcome_free(&outcome);
}

// One chapter's zoom and controls would be a puzzle in the next.
static void forget_all_but_the_window(const Watch *watch)
{
    const Strings lines = keep_list(file_lines(watch->view_file));
    const bool has_window = lines.count > 1 && text_starts_with(lines.items[1], "window ");
    file_write_text(watch->view_file,
                    has_window ? format("%s\n%s\n", lines.items[0], lines.items[1]) : "");
}

// Starts the exercise first if need be, and says in any case what to read.
static bool turn_to(Watch *watch, const Chapter *chapter, ExerciseKind kind)
{
    const Exercise exercise = exercise_of(watch->course, chapter, kind);
    if (kind != EXERCISE_QUIZ && !path_is_file(exercise.source)) {
        const char *flag =
            kind == EXERCISE_CHAPTER && watch->guided ? "--guided" : exercise_flag(kind);
        Command command = course_command(watch->course, WORDS("start", chapter->name, flag));
        command.inherit_output = true;
        const Outcome outcome = run(command);
        if (!outcome_succeeded(&outcome))
            return false;
    } else {
        printf("Read %s\n", shown(chapter->lesson));
    }
    stop_all(watch);
    watch->exercise = exercise_started(watch->course, chapter, kind);
    watch->checked[0] = '\0';
    watch->passed = false;
    watch->keeps_screen = true;
    forget_all_but_the_window(watch);
    return true;
}

static void handle_key(Watch *watch, int key)
{
    if (key == 'r') {
        watch->checked[0] = '\0';
    } else if (key == 'h' && !watch->hint && !watch->check) {
        puts("\nLooking for a hint...\n");
        watch->hint = begin(watch, "hint", NULL);
    } else if (key == 'n' && watch->passed && next_chapter(watch)) {
        putchar('\n');
        turn_to(watch, next_chapter(watch), EXERCISE_CHAPTER);
    } else if (key == 'c' && offers_challenge(watch)) {
        putchar('\n');
        turn_to(watch, watch->exercise.chapter, EXERCISE_CHALLENGE);
    }
}

// The one whose main.c was saved last, or else the first chapter that has anything to write.
static Exercise current_exercise(const Course *course, ExerciseKind wanted)
{
    Exercise current = exercise_of(course, &course->chapters[course->count > 1], wanted);
    time_t newest = 0;
    for (size_t i = 0; i < course->count; i++)
        for (ExerciseKind kind = 0; kind < EXERCISE_KINDS; kind++) {
            const Exercise exercise = exercise_of(course, &course->chapters[i], kind);
            struct stat status;
            if ((wanted == EXERCISE_CHAPTER || kind == wanted) &&
                stat(exercise.source, &status) == 0 && status.st_mtime >= newest) {
                newest = status.st_mtime;
                current = exercise;
            }
        }
    return current;
}

int command_watch(const Course *course, Arguments *arguments)
{
    Watch watch = {course, .guided = take_flag(arguments, "--guided")};
    watch.shows_window = !take_flag(arguments, "--no-window") && system_has_display();
    const ExerciseKind kind = take_kind(arguments);
    const char *name = take_word(arguments);
    const Exercise first = name ? exercise_of(course, course_find(course, name), kind)
                                : current_exercise(course, kind);
    if (!watch.shows_window)
        take_nothing_more(arguments);
    watch.program_arguments = arguments->words;
    watch.seen = copy_text("");
    watch.checked = copy_text("");
    watch.view_file = format("%s/watch-view.txt", course->output);

    const bool started = turn_to(&watch, first.chapter, first.kind);
    terminal_listen();
    for (int key = NO_KEY; started && key != 'q' && key != INTERRUPTED;
         key = terminal_key(LOOK_MS)) {
        handle_key(&watch, key);
        if (key == NO_KEY)
            look(&watch);
        report(&watch);
        fflush(stdout);
    }
    stop_all(&watch);
    free(watch.seen);
    free(watch.checked);
    terminal_finish();
    return started ? EXIT_SUCCESS : EXIT_REFUSED;
}
