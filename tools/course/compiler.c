#include "compiler.h"

#include "base/util.h"
#include "build.h"
#include "settings.h"
#include "system.h"

#include <string.h>

#define TOOL_FOLDER COURSE_BUILD "/tools/course"
#define SLOT TOOL_FOLDER "/slot"
#define FURTHER_SLOTS TOOL_FOLDER "/further_slots"

enum { COMPILE_SECONDS = 120 };

static Strings recipe(const char *use)
{
    const Strings lines = lines_of(TOOL_FOLDER, "recipe-" COURSE_CONFIG ".txt");
    Strings words = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const char *word = text_after(lines.items[i], format("%s\t", use));
        if (word && *word)
            strings_add(&words, word);
    }
    return keep_list(words);
}

bool compiler_has_sanitizers(void)
{
    const Strings flags = recipe("checked");
    return strings_contain(&flags, "-fsanitize=address,undefined");
}

Strings compiler_editor_flags(void)
{
    return recipe("editor");
}

static void add_recipe(Strings *words, const char *use)
{
    const Strings more = recipe(use);
    strings_add_range(words, &more, 0, more.count);
}

// Adds how course_device was linked, less its own files. Gives the folder to do that in.
static const char *add_link(Strings *words)
{
    const Strings link = lines_of(TOOL_FOLDER, "link.txt");
    if (link.count < 2)
        refuse(TOOL_FOLDER "/link.txt is missing; delete course_device beside it, and build again");
    for (size_t i = 2; i < link.count; i++) {
        const char *word = link.items[i], *next = i + 1 < link.count ? link.items[i + 1] : "";
        if (text_equals(word, "-o") ||
            (text_equals(word, "-Xlinker") && strstr(next, "course_device.dir")))
            i++;
        else if (!strstr(word, "course_device.dir"))
            strings_add(words, word);
    }
    return link.items[0];
}

static Outcome compile_directly(Compilation job)
{
    Strings words = {0};
    add_recipe(&words, "compile");
    if (job.sanitized)
        add_recipe(&words, "checked");
    // -x: the file's name may end in anything.
    const char *const *files = words_join(strings_view(&job.sources), WORDS("-x", "none"));
    for (const char *const *word =
             words_join(WORDS("-iquote", job.headers, "-o", job.program, "-x", "c"), files);
         *word; word++)
        strings_add(&words, *word);
    const char *folder = add_link(&words);
    words = keep_list(words);
    return run((Command){strings_view(&words), WORDS("LC_ALL=C"), folder, COMPILE_SECONDS});
}

// Each further source has a file that includes it. These are emptied rather than removed, so that
// CMake need only look again when a program has more of them than any before.
static void fill_further_slots(const Strings *sources)
{
    const size_t slots = keep_list(folder_list(FURTHER_SLOTS, ".c")).count;
    for (size_t i = 1; i < MAX(sources->count, slots + 1); i++)
        file_write_text(format(FURTHER_SLOTS "/%zu.c", i),
                        i < sources->count ? format("#include \"%s\"\n", sources->items[i])
                                           : "typedef int unused_slot;\n");
    if (sources->count <= recipe("object").count)
        return;
    const Outcome outcome = run((Command){WORDS(COURSE_CMAKE, COURSE_BUILD)});
    if (!outcome_succeeded(&outcome))
        refuse("CMake cannot configure %s: %s", COURSE_BUILD, outcome.err);
}

static Outcome compile_in_slot(Compilation job)
{
    const char *built = TOOL_FOLDER "/vkt_slot" COURSE_EXE;
    const intptr_t lock = build_lock();
    path_remove(SLOT);
    path_remove(built);
    fill_further_slots(&job.sources);
    // File dates can be too coarse to tell one program from the next, so none is trusted.
    const Strings objects = recipe("object");
    for (size_t i = 0; i < objects.count; i++)
        path_remove(objects.items[i]);
    const Strings headers = keep_list(folder_list(job.headers, ""));
    for (size_t i = 0; i < headers.count; i++)
        file_copy(format("%s/%s", job.headers, headers.items[i]),
                  format(SLOT "/%s", headers.items[i]));
    file_write_text(SLOT "/main.c", format("#include \"%s\"\n", job.sources.items[0]));
    const Outcome outcome = build_while_locked("vkt_slot", COMPILE_SECONDS);
    if (outcome_succeeded(&outcome)) {
        const Outcome copied =
            run((Command){WORDS(COURSE_CMAKE, "-E", "copy", built, job.program)});
        if (!outcome_succeeded(&copied))
            refuse("%s: cannot write it", job.program);
    }
    system_unlock(lock);
    return outcome;
}

// The build tool's progress and command lines would bury what the compiler said.
static bool is_build_chatter(const char *line)
{
    if (strstr(line, "undefined reference") || strstr(line, "multiple definition") ||
        strstr(line, ": error LNK") || strstr(line, "): error C") || strstr(line, "): warning C"))
        return false; // these may name the slot too
    for (const char *const *start = WORDS("[", "FAILED:", "ninja:", "make", "gmake", "-- ",
                                          "Consolidate", "Scanning", "MSBuild", "collect2:");
         *start; start++)
        if (text_starts_with(line, *start))
            return true;
    return strstr(line, "slot/main.c") || strstr(line, "further_slots/") ||
           strstr(line, "vkt_slot");
}

bool compiler_run(Compilation compilation, Text *messages)
{
    const Outcome outcome =
        recipe("compile").count ? compile_directly(compilation) : compile_in_slot(compilation);
    if (outcome.ending == NEVER_STARTED)
        refuse("%s", (char *)keep(text_trimmed(outcome.err)));
    const Strings lines = keep_list(text_lines(format("%s%s", outcome.out, outcome.err)));
    for (size_t i = 0; i < lines.count; i++)
        if (!is_build_chatter(lines.items[i]))
            text_add(messages, "%s\n", lines.items[i]);
    if (outcome.ending == ENDED_BY_TIMEOUT)
        text_add(messages, "error: the compiler did not finish in %d seconds\n", COMPILE_SECONDS);
    return outcome_succeeded(&outcome);
}
