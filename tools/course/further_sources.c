#include "further_sources.h"

#include "base/util.h"
#include "c_source.h"
#include "disk.h"
#include "export_name.h"

#include <string.h>

Strings undefined_names(const char *messages)
{
    Strings names = {0};
    // GNU's in two ages, LLVM's, Microsoft's and Apple's.
    for (const char *const *lead =
             WORDS("undefined reference to `", "undefined reference to '",
                   "undefined symbol: ", "unresolved external symbol ", "\n  \"_");
         *lead; lead++)
        for (const char *at = messages; (at = strstr(at, *lead)) != NULL;) {
            at += strlen(*lead);
            strings_adopt(&names, text_slice(at, c_name_length(at)));
        }
    return keep_list(names);
}

// How much of a file's name is the name of the student who handed in `program`.
static size_t claim_of(const char *program, const char *file)
{
    const char *student = export_name_of_file(base_name(program)).student;
    return after_student(base_name(file), student) ||
                   text_equals(student, export_name_of_file(base_name(file)).student)
               ? strlen(student)
               : 0;
}

// In a flat folder of a class, bob_util.c goes with bob.c. A main.c has its folder to itself.
static bool is_a_classmates(const char *file, const char *source, const Strings *programs)
{
    if (text_equals(base_name(source), "main.c"))
        return false;
    const size_t own = claim_of(source, file);
    for (size_t i = 0; i < programs->count; i++)
        if (claim_of(programs->items[i], file) > own)
            return true;
    return false;
}

Strings further_candidates(const char *source)
{
    const char *folder = keep(path_folder(source));
    const Strings names = keep_list(folder_list(folder, ""));
    Strings programs = {0}, others = {0}, included = {0}, candidates = {0};
    for (size_t i = 0; i < names.count; i++) {
        const char *path = format("%s/%s", folder, names.items[i]);
        if (!text_ends_with(folded(original_name(names.items[i])), ".c") || !path_is_file(path) ||
            text_equals(path, source))
            continue;
        const bool is_program = c_is_program(path);
        strings_add(is_program ? &programs : &others, path);
        const Strings includes = is_program ? (Strings){0} : c_included_names(path);
        strings_add_range(&included, &includes, 0, includes.count);
    }
    for (size_t i = 0; i < others.count; i++)
        if (!strings_contain(&included, base_name(others.items[i])) &&
            !is_a_classmates(others.items[i], source, &programs))
            strings_add(&candidates, others.items[i]);
    strings_free(&programs);
    strings_free(&others);
    strings_free(&included);
    return keep_list(candidates);
}

// Such as util2.c or util_old.c, beside util.c.
static bool is_copy_of(const char *path, const char *original)
{
    const size_t stem = strlen(original) - strlen(strrchr(original, '.'));
    return (strlen(path) > strlen(original) && strncmp(path, original, stem) == 0) ||
           (is_backup_name(base_name(path)) && !is_backup_name(base_name(original)));
}

Strings further_definers(const Strings *candidates, const Strings *names)
{
    Strings chosen = {0};
    Strings *definitions = keep(allocate(candidates->count + 1, sizeof(Strings)));
    for (size_t i = 0; i < candidates->count; i++)
        definitions[i] = c_definitions(candidates->items[i]);
    for (size_t n = 0; n < names->count; n++)
        for (size_t i = 0; i < candidates->count; i++) {
            const char *path = candidates->items[i];
            bool wanted = strings_contain(&definitions[i], names->items[n]);
            for (size_t rival = 0; wanted && rival < candidates->count; rival++)
                wanted = !strings_contain(&definitions[rival], names->items[n]) ||
                         !is_copy_of(path, candidates->items[rival]);
            if (wanted && !strings_contain(&chosen, path))
                strings_add(&chosen, path);
        }
    return keep_list(chosen);
}
