#include "launch.h"

#include "base/util.h"
#include "build.h"
#include "settings.h"
#include "student.h"
#include "system.h"

#include <stdlib.h>
#include <string.h>

enum { SCREENSHOT_SECONDS = 120 };

static bool opens_window(const char *const *arguments)
{
    for (; arguments && *arguments; arguments++)
        for (const char *const *flag =
                 WORDS("--screenshot", "--save-texture", "--list-", "--help", "--version");
             *flag; flag++)
            if (text_starts_with(*arguments, *flag))
                return false;
    return true;
}

// Whether an argument may lead to this file. A copy counts too, which spares following links.
static bool may_be_read(const char *picture, const char *const *arguments)
{
    for (; arguments && *arguments; arguments++) {
        const char *dropped = text_after(*arguments, "--then-drop=");
        if (files_are_alike(picture, dropped ? dropped : *arguments))
            return true;
    }
    return false;
}

// NAME.png, unless this run reads it or another is writing it: then NAME-2.png, and so on.
static const char *claim_screenshot(const Course *course, const char *name,
                                    const char *const *arguments, intptr_t *lock)
{
    const char *folder = format("%s/screenshots", course->output);
    folder_make(folder);
    for (int number = 1;; number++) {
        const char *file = number > 1 ? format("%s-%d.png", name, number) : format("%s.png", name);
        const char *picture = format("%s/%s", folder, file);
        if (!may_be_read(picture, arguments) &&
            system_try_lock(format("%s/.%s.lock", folder, file), lock)) {
            path_remove(picture);
            return picture;
        }
    }
}

int launch(const Course *course, const char *program, const char *const *arguments,
           const char *name)
{
    intptr_t lock = 0;
    const char *picture = !system_has_display() && opens_window(arguments)
                              ? claim_screenshot(course, name, arguments, &lock)
                              : NULL;
    const char *const *words = WORDS(program, picture ? "--screenshot" : NULL, picture);
    const Outcome outcome = run((Command){
        .arguments = words_join(words, arguments),
        .environment = student_environment(),
        .inherit_output = true,
    });
    if (picture && path_is_file(picture))
        printf("There is no display, so the picture is in %s\n", shown(picture));
    if (picture)
        system_unlock(lock);
    if (outcome.ending == ENDED_BY_CRASH)
        fprintf(stderr, "error: %s crashed (signal %d)\n", shown(program), outcome.status);
    return outcome.ending == ENDED_BY_EXIT ? outcome.status : EXIT_FAILURE;
}

Outcome launch_screenshot(const Course *course, const char *program, const char *const *arguments,
                          const char *picture)
{
    folder_make(format("%s/screenshots", course->output));
    const char *frame = format("%s/screenshots/%s.frame.png", course->output, base_name(program));
    path_remove(frame);
    const Outcome outcome = run((Command){
        .arguments = words_join(WORDS(program, "--screenshot", frame), arguments),
        .environment = student_environment(),
        .timeout = SCREENSHOT_SECONDS,
    });
    if (!path_is_file(frame))
        return outcome;
    if (text_ends_with(picture, ".png")) {
        file_copy(frame, picture);
    } else {
        const char *encoder = build_program("course_jpeg", "tools/course", "course_jpeg");
        const Outcome encoded = run((Command){WORDS(encoder, frame, picture)});
        if (!outcome_succeeded(&encoded))
            fatal("%s: cannot write it: %s", picture, (char *)keep(text_trimmed(encoded.err)));
    }
    path_remove(frame);
    return outcome;
}

const char *const *launch_arguments(const Course *course, const char *text)
{
    Strings words = keep_list(text_words(text));
    for (size_t i = 0; i < words.count; i++) {
        const char *path = format("%s/%s", course->root, words.items[i]);
        if (strchr(words.items[i], '/') && path_is_file(path))
            words.items[i] = keep(copy_text(path));
    }
    return strings_view(&words);
}

Command course_command(const Course *course, const char *const *words)
{
    const char *self = COURSE_BUILD "/bin/course" COURSE_EXE;
    const bool is_copy = !text_equals(course->output, COURSE_BUILD "/course");
    return (Command){
        words_join(is_copy ? WORDS(self, "--root", course->root) : WORDS(self), words)};
}
