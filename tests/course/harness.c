#include "harness.h"

#include "settings.h"

#include <string.h>

static void copy_tree(const char *from, const char *to)
{
    if (path_is_file(from))
        file_copy(from, to);
    const Strings names = keep_list(folder_list(from, ""));
    for (size_t i = 0; i < names.count; i++)
        copy_tree(format("%s/%s", from, names.items[i]), format("%s/%s", to, names.items[i]));
}

void copy_course(void)
{
    path_remove(COPY);
    copy_tree(SOURCE_DIR "/chapters", COPY "/chapters");
    copy_tree(SOURCE_DIR "/assets", COPY "/assets");
}

void copy_project(void)
{
    path_remove(COPY);
    const Strings names = keep_list(folder_list(SOURCE_DIR, ""));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i], *path = format(SOURCE_DIR "/%s", name);
        if (!text_starts_with(name, "build") && !text_equals(name, "work") &&
            !text_starts_with(BUILD_DIR "/", format("%s/", path)))
            copy_tree(path, format(COPY "/%s", name));
    }
}

Outcome course_at(const char *file, int line, int status, const char *const *arguments)
{
    const Outcome outcome = run((Command){
        .arguments =
            words_join(WORDS(BUILD_DIR "/bin/course" COURSE_EXE, "--root", COPY), arguments),
        // git must not find the repository that the build tree may lie in.
        .environment = WORDS("DISPLAY", "WAYLAND_DISPLAY", "GIT_CEILING_DIRECTORIES=" BUILD_DIR),
    });
    expect_at(file, line, outcome.ending == ENDED_BY_EXIT && outcome.status == status,
              "`%s` gave %d, not %d:\n%s%s", arguments[0], outcome.status, status, outcome.out,
              outcome.err);
    return outcome;
}

void refuses_at(const char *file, int line, int status, const char *words,
                const char *const *arguments)
{
    const Outcome outcome = course_at(file, line, status, arguments);
    in_at(file, line, outcome.err, words, true);
    expect_at(file, line, keep_list(text_lines(outcome.err)).count == 1, "not one line:\n%s",
              outcome.err);
}

void in_at(const char *file, int line, const char *text, const char *part, bool wanted)
{
    expect_at(file, line, (strstr(text, part) != NULL) == wanted, "\"%s\" is %s:\n%.4000s", part,
              wanted ? "not in" : "in", text);
}

void put(const char *path, const char *text)
{
    file_write_text(format(COPY "/%s", path), text);
}

const char *get(const char *path)
{
    const char *text = keep(file_read(format(COPY "/%s", path), NULL));
    return text ? text : "";
}
