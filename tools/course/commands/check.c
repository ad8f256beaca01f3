#include "commands.h"

#include "device.h"
#include "near_miss.h"
#include "progress.h"

Verdict check_and_record(const Course *course, const Exercise *exercise, const char *source,
                         const char *device)
{
    const char *stamp = progress_stamp(exercise->folder);
    const CheckOptions options = {.challenge = exercise->kind == EXERCISE_CHALLENGE,
                                  .device = device};
    const Verdict verdict = verdict_reach(course, exercise->chapter, source, options);
    if (exercise_owns(exercise, source))
        progress_record(course, exercise, stamp, verdict.status);
    return verdict;
}

int command_check(const Course *course, Arguments *arguments)
{
    const bool json = take_flag(arguments, "--json");
    const ExerciseKind kind = take_kind(arguments);
    const char *device = device_take_flag(arguments->words);
    const Chapter *chapter = take_chapter(course, arguments);
    const char *source = take_word(arguments);
    take_nothing_more(arguments);
    if (!source)
        source = shown(exercise_started(course, chapter, kind).source);
    else if (path_is_folder(source))
        source = format("%s%smain.c", source, text_ends_with(source, "/") ? "" : "/");
    if (!path_is_file(source)) {
        const char *near = near_miss(source);
        refuse("%s: there is no such file%s%s", source, near ? ", but " : "", near ? near : "");
    }

    const Exercise quiz = exercise_of(course, chapter, EXERCISE_QUIZ);
    const Exercise exercise = kind == EXERCISE_CHAPTER && exercise_owns(&quiz, source)
                                  ? quiz
                                  : exercise_of(course, chapter, kind);
    const Verdict verdict = check_and_record(course, &exercise, source, device);
    if (json)
        verdict_print_json(&verdict);
    else
        verdict_print(&verdict);
    return verdict.status;
}
