#include "editor.h"

#include "c_source.h"
#include "compiler.h"
#include "escape.h"
#include "system.h"

#include <string.h>

// Marks the database as one that this tool wrote.
#define OUR_FLAG "-DVKT_EDITOR"

// Without this, the rules for the course's own code would mark a student's as errors.
#define NO_LINT "# Written by ./tutorial; change it as you like.\nChecks: '-*'\n"

// An editor needs only the array's name, so the shader may be unfinished.
static void declare_shaders(const char *folder, const char *headers)
{
    const Strings names = keep_list(folder_list(folder, ""));
    for (size_t i = 0; i < names.count; i++) {
        if (!is_shader(names.items[i]))
            continue;
        char *array = keep(text_format("%s", names.items[i]));
        for (char *c = array; *(c += c_name_length(c));)
            *c = '_';
        file_write_text(format("%s/%s.h", headers, names.items[i]),
                        format("// For an editor: the build puts the shader's SPIR-V here.\n"
                               "#include <stdint.h>\nstatic const uint32_t %s%s[] = {0};\n",
                               strchr("0123456789", *array) ? "_" : "", array));
    }
}

static void add_entries(Text *entries, const char *folder, const char *const *flags)
{
    Text arguments = {0};
    for (; *flags; flags++)
        text_add(&arguments, "%s, ", as_json(*flags));
    const char *common = keep_text(&arguments);
    const Strings names = keep_list(folder_list(folder, ""));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i], *file = as_json(format("%s/%s", folder, name));
        if (text_ends_with(name, ".c") || text_ends_with(name, ".h"))
            text_add(entries, "%s\n{\"directory\": %s, \"file\": %s, \"arguments\": [%s%s, %s]}",
                     entries->length ? "," : "", as_json(folder), file, common,
                     text_ends_with(name, ".c") ? "\"-xc\"" : "\"-xc-header\"", file);
    }
}

static const char *entries_of(const Course *course, const char *work)
{
    const char *headers = format("%s/editor", course->output);
    const Strings recipe = compiler_editor_flags(), names = keep_list(folder_list(work, ""));
    const char *const *flags = words_join(
        WORDS("clang", "-std=c11", OUR_FLAG, format("-I%s", headers)), strings_view(&recipe));
    Text entries = {0};
    for (size_t i = 0; i < names.count; i++) {
        const Chapter *chapter = chapter_named_by(course, names.items[i]);
        if (!chapter)
            continue;
        const char *folder = format("%s/%s", work, names.items[i]);
        declare_shaders(folder, headers);
        declare_shaders(chapter->folder, headers);
        add_entries(&entries, folder, words_join(flags, WORDS(format("-I%s", chapter->folder))));
    }
    return keep_text(&entries);
}

void editor_describe_work(const Course *course)
{
    const char *work = format("%s/work", course->root);
    const char *path = format("%s/compile_commands.json", work);
    if (!file_can_write(path))
        return;
    folder_make(course->output);
    const intptr_t lock = system_lock(format("%s/editor.lock", course->output));
    const char *before = keep(file_read(path, NULL));
    const char *entries = !before || strstr(before, OUR_FLAG) ? entries_of(course, work) : "";
    if (*entries)
        file_write_text(path, format("[%s\n]\n", entries));
    if (*entries && !path_exists(format("%s/.clang-tidy", work)))
        file_write_text(format("%s/.clang-tidy", work), NO_LINT);
    system_unlock(lock);
}
