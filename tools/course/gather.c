#include "gather.h"

#include "base/util.h"
#include "c_source.h"
#include "near_miss.h"
#include "settings.h"
#include "system.h"

#include <string.h>

#define SHADER_CACHE COURSE_BUILD "/course/shaders"

enum { SHADER_SECONDS = 120 };

// Without a byte order mark. NULL, with a message, for what no compiler reads.
static const char *read_source(Gathering *gathering, const char *path)
{
    size_t size = 0;
    const char *bytes = keep(file_read(path, &size));
    if (!bytes)
        refuse("%s: cannot read it", path);
    strings_add(&gathering->files, path);
    text_add(&gathering->contents, "%s %s\n", base_name(path), fingerprint(bytes, size));
    const bool is_wide = text_starts_with(bytes, "\xFF\xFE") ||
                         text_starts_with(bytes, "\xFE\xFF") ||
                         (size > 3 && (!bytes[0] != !bytes[1]) && (!bytes[2] != !bytes[3]));
    if (!is_wide && !memchr(bytes, 0, MIN(size, 16)))
        return text_starts_with(bytes, "\xEF\xBB\xBF") ? bytes + 3 : bytes;
    text_add(&gathering->messages, "%s:1: error: %s\n", path,
             is_wide ? "the file is saved as UTF-16, which the compiler cannot read; save it as "
                       "UTF-8"
                     : "the file is not text; hand in the source itself");
    return NULL;
}

// The cache has 256 places, so it cannot grow. Each holds a shader's fingerprint, then its header.
static const char *cache_place(const char *key)
{
    return format(SHADER_CACHE "/%s", key + strlen(key) - 2);
}

static intptr_t lock_cache(void)
{
    folder_make(SHADER_CACHE);
    return system_lock(SHADER_CACHE ".lock");
}

static const char *cache_get(const char *key)
{
    const intptr_t lock = lock_cache();
    const char *entry = keep(file_read(cache_place(key), NULL));
    system_unlock(lock);
    return entry ? text_after(entry, key) : NULL;
}

static void cache_put(const char *key, const char *header)
{
    const intptr_t lock = lock_cache();
    file_write_text(cache_place(key), format("%s%s", key, header));
    system_unlock(lock);
}

// A shader is compiled once for each text, since most edits are to main.c.
static bool embed_shader(Gathering *gathering, const char *path, const char *name)
{
    const char *text = read_source(gathering, path);
    if (!text)
        return false;
    const char *input = format("%s %s %s", COURSE_GLSL_COMPILER, name, text);
    const char *key = fingerprint(input, strlen(input)), *cached = cache_get(key);
    const char *copy = format("%s/%s", gathering->headers, name), *made = format("%s.h", copy);
    if (cached) {
        file_write_text(made, cached);
        return true;
    }
    file_write_text(copy, text);
    const Outcome outcome = run((Command){
        .arguments = WORDS(COURSE_CMAKE, format("-DCOMPILER=%s", COURSE_GLSL_COMPILER),
                           format("-DSOURCE=%s", copy), format("-DHEADER=%s", made), "-P",
                           format("%s/cmake/embed_shader.cmake", COURSE_SOURCE)),
        .timeout = SHADER_SECONDS,
    });
    const char *cmake_error = strstr(outcome.err, "CMake Error");
    const size_t length = cmake_error ? (size_t)(cmake_error - outcome.err) : strlen(outcome.err);
    const char *said = format("%s%.*s", outcome.out, (int)length, outcome.err);
    text_add(&gathering->messages, "%s", (char *)keep(text_replaced(said, copy, path)));
    if (outcome_succeeded(&outcome))
        cache_put(key, keep(file_read(made, NULL)));
    return outcome_succeeded(&outcome);
}

// For a file that is not beside the source: the student's under a name that `grade` and some file
// systems take for the same, else the chapter's own, else NULL.
static const char *find_stand_in(Gathering *gathering, const char *name)
{
    const bool is_helper_header = path_is_file(format(COURSE_SOURCE "/common/%s", name));
    const char *misspelt = is_helper_header ? NULL : misspelt_name(gathering->beside, name);
    if (misspelt) {
        strings_adopt(&gathering->stand_ins,
                      text_format("There is no %s, so %s stood in. Rename it.", name, misspelt));
        return format("%s/%s", gathering->beside, misspelt);
    }
    const char *ours = format("%s/%s", gathering->chapter->folder, name);
    if (!path_is_file(ours))
        return NULL;
    const char *near = near_miss(format("%s/%s", gathering->beside, name));
    if (!is_demo_file(name))
        strings_adopt(&gathering->stand_ins,
                      text_format("There is no %s, so the chapter's own stood in%s%s.", name,
                                  near ? "; " : "", near ? near : ""));
    return ours;
}

// `name` is what line `line` of the file at `path` includes.
static bool gather_included(Gathering *gathering, const char *path, size_t line, const char *name)
{
    const char *folder = keep(path_folder(path));
    // The chapter's demo.h is compiled from a copy, and so includes the student's files.
    if (is_shader(name) || text_equals(folder, gathering->chapter->folder))
        folder = gathering->beside;
    const char *theirs = format("%s/%s", folder, name);
    const bool is_there = path_is_file(theirs);
    const char *identity = is_there ? keep(path_absolute(theirs)) : name;
    if (strings_contain(&gathering->seen, identity) ||
        (base_name(name) != name && (!is_there || is_shader(name))))
        return true;
    strings_add(&gathering->seen, identity);
    const char *found = is_there ? theirs : find_stand_in(gathering, name);
    if (is_shader(name) && !found)
        text_add(&gathering->messages, "%s:%zu: error: there is no %s beside this file\n", path,
                 line, name);
    if (is_shader(name))
        return found && embed_shader(gathering, found, name);
    if (found && !is_there)
        file_copy(found, format("%s/%s", gathering->headers, name));
    return !found || gather(gathering, found);
}

bool gather(Gathering *gathering, const char *source)
{
    const char *text = read_source(gathering, source);
    const Strings lines = keep_list(text_lines(text ? text : ""));
    bool whole = text != NULL;
    for (size_t i = 0; whole && i < lines.count; i++) {
        const char *name = c_included_name(lines.items[i]);
        whole = !name || gather_included(gathering, source, i + 1, name);
    }
    return whole;
}
