#include "build.h"

#include "settings.h"
#include "system.h"

static Command build_command(const char *const *targets)
{
    const char *const *words = WORDS(COURSE_CMAKE, "--build", COURSE_BUILD, "--config",
                                     COURSE_CONFIG, "--parallel", format("%d", system_cores()));
    return (Command){.arguments = words_join(words, targets)};
}

intptr_t build_lock(void)
{
    return system_lock(COURSE_BUILD "/course.lock");
}

Outcome build_while_locked(const char *target, double timeout)
{
    Command command = build_command(WORDS("--target", target));
    command.timeout = timeout;
    command.environment = WORDS("LC_ALL=C"); // the compiler's words are read
    return run(command);
}

void build_targets(const char *const *targets)
{
    static Strings built; // finding nothing to do takes a while, and the book would ask 250 times
    if (!targets[1] && strings_contain(&built, targets[0]))
        return;
    strings_add(&built, targets[0]);
    const intptr_t lock = build_lock();
    const Outcome outcome = run(build_command(words_join(WORDS("--target"), targets)));
    system_unlock(lock);
    if (!outcome_succeeded(&outcome)) {
        fprintf(stderr, "%s%s", outcome.out, outcome.err);
        refuse("%s does not build", targets[0]);
    }
}

const char *build_program(const char *target, const char *folder, const char *name)
{
    const char *path = format("%s/%s/%s%s", COURSE_BUILD, folder, name, COURSE_EXE);
    if (!path_is_file(path))
        fprintf(stderr, "Building %s for the first time...\n", target);
    build_targets(WORDS(target));
    return path;
}

const char *build_chapter(const Chapter *chapter)
{
    return build_program(chapter->name, "bin", chapter->name);
}

void build_everything(void)
{
    Command command = build_command(NULL);
    command.inherit_output = true;
    const intptr_t lock = build_lock();
    const Outcome outcome = run(command);
    system_unlock(lock);
    if (!outcome_succeeded(&outcome))
        fatal("the build failed");
}
