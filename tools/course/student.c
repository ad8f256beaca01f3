#include "student.h"

#include "base/util.h"
#include "build.h"
#include "settings.h"
#include "system.h"

#include <stdlib.h>
#include <string.h>

#define TOOL_FOLDER "tools/course"

enum { COMPILE_SECONDS = 120 };

// A source on its way into the slot.
typedef struct {
    const Chapter *chapter;
    const char *folder; // of the source
    Text messages;
} Staging;

// Makes the compiler's messages, and a debugger, name the student's file rather than its copy.
static const char *line_directive(const char *path)
{
    Text line = {0};
    text_add(&line, "#line 1 \"");
    for (const unsigned char *c = (const unsigned char *)path; *c; c++) {
        if (*c < ' ' || strchr("\"\\?", *c))
            text_add(&line, "\\%03o", *c);
        else
            text_add(&line, "%c", *c);
    }
    text_add(&line, "\"\n");
    return keep_text(&line);
}

// The name in `#include "name"`, or NULL for any other line.
static const char *included_name(const char *line)
{
    line = text_after(line + strspn(line, " \t"), "#");
    line = line ? text_after(line + strspn(line, " \t"), "include") : NULL;
    line = line ? text_after(line + strspn(line, " \t"), "\"") : NULL;
    return line ? keep(text_slice(line, strcspn(line, "\""))) : NULL;
}

static bool stage_shader(Staging *staging, const char *header)
{
    const char *name = keep(text_slice(header, strlen(header) - strlen(".h")));
    const char *source = format("%s/%s", staging->folder, name);
    if (!path_is_file(source))
        source = format("%s/%s", staging->chapter->folder, name);
    if (!path_is_file(source)) {
        text_add(&staging->messages, "error: there is no %s in %s\n", name, staging->folder);
        return false;
    }
    const Outcome outcome = run((Command){
        .arguments =
            WORDS(COURSE_CMAKE, format("-DCOMPILER=%s", COURSE_GLSL_COMPILER),
                  format("-DSOURCE=%s", source), format("-DHEADER=%s/%s", COURSE_SLOT, header),
                  "-P", format("%s/cmake/embed_shader.cmake", COURSE_SOURCE)),
        .timeout = COMPILE_SECONDS,
    });
    const char *cmake_error = strstr(outcome.err, "CMake Error");
    const size_t length = cmake_error ? (size_t)(cmake_error - outcome.err) : strlen(outcome.err);
    text_add(&staging->messages, "%s%.*s", outcome.out, (int)length, outcome.err);
    return outcome_succeeded(&outcome);
}

// Copies a file into the slot as `name`, and then all that it includes from beside itself.
static bool stage(Staging *staging, const char *path, const char *name)
{
    size_t size = 0;
    const char *bytes = keep(file_read(path, &size));
    if (!bytes)
        refuse("%s: cannot read it", path);
    const size_t mark = text_starts_with(bytes, "\xEF\xBB\xBF") ? 3 : 0; // valid only at the start
    const char *directive = line_directive(path);
    const size_t length = strlen(directive);
    char *copy = keep(allocate(length + size + 1, 1));
    memcpy(copy, directive, length + 1);
    memcpy(copy + length, bytes + mark, size - mark);
    file_write(format("%s/%s", COURSE_SLOT, name), copy, length + size - mark);

    const Strings lines = keep_list(text_lines(bytes + mark));
    bool staged = true;
    for (size_t i = 0; staged && i < lines.count; i++) {
        const char *header = included_name(lines.items[i]);
        if (!header || base_name(header) != header ||
            path_exists(format("%s/%s", COURSE_SLOT, header)))
            continue;
        const char *beside = format("%s/%s", staging->folder, header);
        if (text_ends_with(header, ".frag.h"))
            staged = stage_shader(staging, header);
        else if (path_is_file(beside))
            staged = stage(staging, beside, header);
    }
    return staged;
}

// The build tool's progress and command lines would bury what the compiler said.
static bool is_build_chatter(const char *line)
{
    for (const char *const *start = WORDS("[", "FAILED:", "ninja:", "make", "gmake", "-- ",
                                          "Consolidate", "Scanning", "MSBuild", "In file included");
         *start; start++)
        if (text_starts_with(line, *start))
            return true;
    return strstr(line, "vkt_slot") && (strstr(line, " -o ") || strstr(line, " /nologo "));
}

static bool compile_slot(Text *messages)
{
    // File dates can be too coarse to tell one program from the next, so none is trusted.
    for (char *object = strtok(keep(copy_text(COURSE_SLOT_OBJECTS)), "|"); object;
         object = strtok(NULL, "|"))
        path_remove(object);
    const Outcome outcome = build_while_locked("vkt_slot", COMPILE_SECONDS);
    const Strings lines = keep_list(text_lines(format("%s%s", outcome.out, outcome.err)));
    for (size_t i = 0; i < lines.count; i++)
        if (!is_build_chatter(lines.items[i]))
            text_add(messages, "%s\n", lines.items[i]);
    if (outcome.ending == ENDED_BY_TIMEOUT)
        text_add(messages, "error: the compiler did not finish in %d seconds\n", COMPILE_SECONDS);
    return outcome_succeeded(&outcome);
}

Program student_build(const Chapter *chapter, const char *source, const char *folder)
{
    build_program("vkt_slot_libraries", TOOL_FOLDER, "vkt_slot_libraries");
    const char *built = format("%s/%s/vkt_slot%s", COURSE_BUILD, TOOL_FOLDER, COURSE_EXE);
    const char *path = format("%s/%s%s", folder, chapter->name, COURSE_EXE);
    Staging staging = {.chapter = chapter, .folder = keep(path_folder(source))};
    folder_make(folder);

    const intptr_t lock = build_lock();
    path_remove(COURSE_SLOT);
    path_remove(built);
    path_remove(path);
    const bool compiled = stage(&staging, source, "main.c") && compile_slot(&staging.messages);
    if (compiled) {
        const Outcome moved = run((Command){WORDS(COURSE_CMAKE, "-E", "copy", built, path)});
        if (!outcome_succeeded(&moved))
            refuse("%s: cannot write it", path);
        // With its data beside it, the program also runs by hand and in a debugger.
        system_link(COURSE_DATA, format("%s/%s", folder, base_name(COURSE_DATA)));
    }
    system_unlock(lock);
    // The linker names the copy whatever #line says.
    const char *messages =
        keep(text_replaced(keep_text(&staging.messages), COURSE_SLOT "/main.c", source));
    return (Program){.path = compiled ? path : NULL, .messages = messages};
}

const char *const *student_environment(void)
{
    Strings changes = {0};
    strings_add(&changes, "VKT_DATA=" COURSE_DATA);
#ifdef _WIN32
    // The DLLs that vcpkg provides are beside the chapters.
    strings_adopt(&changes, text_format("PATH=%s/bin;%s", COURSE_BUILD, getenv("PATH")));
#endif
    changes = keep_list(changes);
    return strings_view(&changes);
}

const char *student_source(const Course *course, const Chapter *chapter)
{
    const char *source = format("%s/main.c", chapter_work(course, chapter));
    if (!path_is_file(source))
        refuse("%s does not exist yet; `./tutorial start %d` makes it", shown(source),
               chapter->number);
    return source;
}
