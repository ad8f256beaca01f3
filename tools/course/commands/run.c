// The commands that build one thing and run it.
#include "commands.h"

#include "base/util.h"
#include "build.h"
#include "escape.h"
#include "launch.h"
#include "settings.h"
#include "student.h"
#include "system.h"

#include <stdlib.h>

int command_run(const Course *course, Arguments *arguments)
{
    const ExerciseKind kind = take_kind(arguments);
    const bool mine = take_flag(arguments, "--mine") || kind != EXERCISE_CHAPTER;
    const Chapter *chapter = take_chapter(course, arguments);
    require_built(chapter);
    if (!mine)
        return launch(course, build_chapter(chapter), arguments->words, chapter->name);

    const Exercise exercise = exercise_started(course, chapter, kind);
    const char *source = exercise.source;
    const Program program = student_build(
        chapter, source, format("%s/mine/%s", course->output, base_name(exercise.folder)));
    fputs(as_plain(program.messages), stderr);
    for (size_t i = 0; i < program.stand_ins.count; i++)
        fprintf(stderr, "warning: %s\n", as_plain(program.stand_ins.items[i]));
    if (!program.path)
        fatal("%s does not compile", shown(source));
    fprintf(stderr, "Your program, for a debugger: %s\n", shown(program.path));
    return launch(course, program.path, arguments->words, format("%s-mine", chapter->name));
}

static int hand_over(const char *const *words, const Arguments *arguments)
{
    const Outcome outcome =
        run((Command){.arguments = words_join(words, arguments->words), .inherit_output = true});
    return outcome.ending == ENDED_BY_EXIT ? outcome.status : EXIT_FAILURE;
}

int command_test(const Course *course, Arguments *arguments)
{
    (void)course;
    const bool all = take_flag(arguments, "--all");
    build_everything();
    const char *const *words = WORDS(COURSE_CTEST, "--test-dir", COURSE_BUILD, "--build-config",
                                     COURSE_CONFIG, "--parallel", format("%d", system_cores()),
                                     "--output-on-failure", "--no-tests=error");
    return hand_over(words_join(words, all ? NULL : WORDS("--label-exclude", "slow")), arguments);
}

int command_bench(const Course *course, Arguments *arguments)
{
    (void)course;
    return hand_over(WORDS(build_program("bench", "bin", "bench")), arguments);
}
