#include "student.h"

#include "base/util.h"
#include "build.h"
#include "compiler.h"
#include "further_sources.h"
#include "gather.h"
#include "settings.h"
#include "system.h"

#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define PATH_SEPARATOR ";"
#else
#define PATH_SEPARATOR ":"
#endif

// The check sees only the Vulkan calls that follow app.h, which a further source may well leave
// out.
static Compilation with_calls_recorded(Compilation job)
{
    Strings sources = {0};
    for (size_t i = 0; i < job.sources.count; i++) {
        const char *source = job.sources.items[i], *text = keep(file_read(source, NULL));
        if (i > 0 && text && (strstr(text, "Vk") || strstr(text, "Gpu") || strstr(text, "vk")) &&
            !strstr(text, "\"app.h\"") && !strstr(text, "VKT_NO_WATCH") &&
            !strpbrk(source, "\"\n")) {
            const char *wrapper = format("%s/recorded_%zu.c", job.headers, i);
            file_write_text(wrapper, format("#include \"app.h\"\n#include \"%s\"\n", source));
            source = wrapper;
        }
        strings_add(&sources, source);
    }
    job.sources = keep_list(sources);
    return job;
}

static Program compile(const Chapter *chapter, Compilation job)
{
    Gathering gathering = {chapter, keep(path_folder(job.sources.items[0])), job.headers};
    path_remove(job.program);
    path_remove(job.headers);
    folder_make(job.headers);
    bool built = true;
    for (size_t i = 0; built && i < job.sources.count; i++)
        built = gather(&gathering, job.sources.items[i]);
    built = built && compiler_run(with_calls_recorded(job), &gathering.messages);
    strings_free(&gathering.seen);
    const char *contents = keep_text(&gathering.contents);
    return (Program){built ? job.program : NULL, keep_text(&gathering.messages),
                     keep_list(gathering.files), keep_list(gathering.stand_ins),
                     fingerprint(contents, strlen(contents))};
}

static Compilation with_sources(Compilation job, const char *const *more)
{
    Strings sources = {0};
    for (const char *const *path = words_join(strings_view(&job.sources), more); *path; path++)
        strings_add(&sources, *path);
    job.sources = keep_list(sources);
    return job;
}

// Whether a compilation came as far as the link, and found one of the names that were missing.
static bool is_further_on(const Program *program, const Strings *missing)
{
    const Strings still = undefined_names(program->messages);
    bool found = false;
    for (size_t i = 0; i < missing->count; i++)
        found |= !strings_contain(&still, missing->items[i]);
    return program->path || (still.count > 0 && found);
}

// Compiles again with files that define what the link lacked. False when there are none.
static bool add_further_sources(const Chapter *chapter, Compilation *job, Program *program)
{
    const Strings missing = undefined_names(program->messages);
    const Strings all = missing.count ? further_candidates(job->sources.items[0]) : (Strings){0};
    Strings unused = {0};
    for (size_t i = 0; i < all.count; i++)
        if (!strings_contain(&program->files, all.items[i]))
            strings_add(&unused, all.items[i]);
    unused = keep_list(unused);
    const Strings definers = further_definers(&unused, &missing);
    if (definers.count) {
        *job = with_sources(*job, strings_view(&definers));
        *program = compile(chapter, *job);
        return true;
    }
    // A macro or a header may hide the definition, and then only the compiler can tell.
    for (size_t i = 0; i < unused.count; i++) {
        const Compilation wider = with_sources(*job, WORDS(unused.items[i]));
        const Program trial = compile(chapter, wider);
        if (is_further_on(&trial, &missing)) {
            *job = wider;
            *program = trial;
            return true;
        }
    }
    return false;
}

static Program build(const Chapter *chapter, const char *source, const char *path, bool sanitized)
{
    const char *folder = keep(path_folder(path));
    Compilation job =
        with_sources((Compilation){.headers = format("%s/headers", folder), path, sanitized},
                     WORDS(keep(path_absolute(source))));
    Program program = compile(chapter, job);
    while (!program.path && add_further_sources(chapter, &job, &program))
        continue;
    if (program.path) { // with its data beside it, the program also runs by hand and in a debugger
        const char *link = format("%s/new-link", folder);
        system_link(COURSE_DATA, link);
        path_move(link, format("%s/%s", folder, base_name(COURSE_DATA)));
    }
    return program;
}

static const char *program_path(const char *folder, const char *name)
{
    folder_make(folder);
    return format("%s/%s%s", (char *)keep(path_absolute(folder)), name, COURSE_EXE);
}

// Windows cannot replace a program that is running, but can rename it.
static void replace_program(const char *from, const char *to)
{
    for (int aside = 0; !path_move(from, to); aside++) {
        const char *old = format("%s.old%d", to, aside);
        if (path_try_remove(old) && !path_move(to, old))
            fatal("%s: cannot replace it", to);
    }
}

Program student_build(const Chapter *chapter, const char *source, const char *folder)
{
    build_targets(WORDS("course_device"));
    const char *path = program_path(folder, chapter->name);
    const intptr_t lock = system_lock(format("%s/build.lock", folder));
    Program program = build(chapter, source, program_path(folder, "new"), false);
    if (program.path) {
        replace_program(program.path, path);
        path_remove(format("%s.dSYM", path)); // on macOS, what a debugger reads
        path_move(format("%s.dSYM", program.path), format("%s.dSYM", path));
        program.path = path;
    }
    system_unlock(lock);
    return program;
}

Program student_build_for_check(const Chapter *chapter, const char *source, const char *folder)
{
    return build(chapter, source, program_path(folder, chapter->name), true);
}

// A list of paths, with those that start at the current folder made absolute.
static const char *anchored(const char *list)
{
    const Strings paths = keep_list(text_lines(keep(text_replaced(list, PATH_SEPARATOR, "\n"))));
    Text text = {0};
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        const bool is_relative = *path != '/' && (path_is_file(path) || path_is_folder(path));
        text_add(&text, "%s%s", i ? PATH_SEPARATOR : "",
                 is_relative ? (char *)keep(path_absolute(path)) : path);
    }
    return keep_text(&text);
}

const char *const *student_environment(void)
{
    Strings changes = {0};
    strings_add(&changes, "VKT_DATA=" COURSE_DATA);
    for (const char *const *name =
             WORDS("VK_ICD_FILENAMES", "VK_DRIVER_FILES", "VK_ADD_DRIVER_FILES", "VK_LAYER_PATH",
                   "VK_ADD_LAYER_PATH", "LD_LIBRARY_PATH", "VKT_FONT");
         *name; name++) {
        const char *value = getenv(*name);
        if (value)
            strings_adopt(&changes, text_format("%s=%s", *name, anchored(value)));
    }
#ifdef _WIN32
    // The DLLs that vcpkg provides are beside the chapters.
    strings_adopt(&changes, text_format("PATH=%s/bin;%s", COURSE_BUILD, getenv("PATH")));
#endif
    changes = keep_list(changes);
    return strings_view(&changes);
}
