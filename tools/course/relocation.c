#include "relocation.h"

#include "course.h"
#include "settings.h"
#include "system.h"

#include <stdlib.h>

#define REBUILT "VKT_RELOCATED" // set for the new tool, so that a failure cannot go round for ever

static bool is_course(const char *folder)
{
    return path_is_file(format("%s/tools/course/adopt_build.cmake", folder));
}

// The course around a build folder, else the one that it was made for, else NULL.
static const char *course_of(const char *build)
{
    for (const char *folder = build, *last = ""; !text_equals(folder, last);
         last = folder, folder = keep(path_folder(folder)))
        if (is_course(folder))
            return folder;
    return is_course(COURSE_SOURCE) ? COURSE_SOURCE : NULL;
}

static void run_script(const char *root, const char *build, const char *name)
{
    const Outcome outcome = run((Command){WORDS(COURSE_CMAKE, format("-DBUILD=%s", build), "-P",
                                                format("%s/tools/course/%s", root, name))});
    fputs(outcome.err, stderr);
    if (!outcome_succeeded(&outcome)) {
        fputs(outcome.out, stderr);
        refuse("%s cannot be set up again for %s", build, root);
    }
}

void relocation_follow(const char *const *arguments)
{
    const char *self = keep(system_own_path());
    const char *build = self ? keep(path_folder(keep(path_folder(self)))) : NULL;
    // The program alone may have been copied, and then still belongs to its build folder.
    const bool has_moved =
        build && path_is_file(format("%s/CMakeCache.txt", build)) &&
        path_is_file(format("%s/chapters.tsv", build)) &&
        !(path_is_folder(COURSE_BUILD) && text_equals(build, keep(path_absolute(COURSE_BUILD))));
    if (!has_moved && is_course(COURSE_SOURCE))
        return;
    const char *root = has_moved && !getenv(REBUILT) ? course_of(build) : NULL;
    if (!root)
        refuse("this program was built in %s for the course in %s, and one of them has moved; run "
               "./tutorial where the course is now",
               COURSE_BUILD, COURSE_SOURCE);
    run_script(root, build, "adopt_build.cmake");
#ifdef _WIN32 // the linker cannot replace a program that is running
    path_move(self, format("%s.old", self));
#endif
    run_script(root, build, "build_tool.cmake");
    const Outcome outcome = run(
        (Command){words_join(WORDS(self), arguments), WORDS(REBUILT "=1"), .inherit_output = true});
    exit(outcome.ending == ENDED_BY_EXIT ? outcome.status : EXIT_FAILURE);
}
