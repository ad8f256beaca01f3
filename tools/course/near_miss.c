#include "near_miss.h"

#include "base/util.h"
#include "c_source.h"
#include "course.h"
#include "export_name.h"

#include <string.h>

const char *misspelt_name(const char *folder, const char *name)
{
    const Strings names = keep_list(folder_list(folder, ""));
    for (size_t i = 0; i < names.count; i++)
        if (text_equals(folded(original_name(names.items[i])), folded(name)) &&
            path_is_file(format("%s/%s", folder, names.items[i])))
            return names.items[i];
    return NULL;
}

// main.h and scene.vert are files of their own, and main.o is no source.
static bool has_wrong_ending(const char *found, const char *name)
{
    const char *ending = text_after(folded(original_name(found)),
                                    folded(format("%.*s", (int)strcspn(name, "."), name)));
    if (!ending || (*ending && !strchr(". ", *ending)) || is_shader(ending))
        return false;
    for (const char *const *other = WORDS(".h", ".o", ".obj", ".exe", ".spv", ".png", ".jpg");
         *other; other++)
        if (text_ends_with(ending, *other))
            return false;
    return true;
}

const char *near_miss(const char *path)
{
    const char *folder = keep(path_folder(path)), *name = base_name(path);
    const Strings names = keep_list(folder_list(folder, ""));
    const char *found = misspelt_name(folder, name);
    for (size_t i = 0; !found && i < names.count; i++)
        if (has_wrong_ending(names.items[i], name) &&
            path_is_file(format("%s/%s", folder, names.items[i])))
            found = names.items[i];
    for (size_t i = 0; !found && text_equals(name, "main.c") && i < names.count; i++)
        if (text_ends_with(folded(names.items[i]), ".c") &&
            c_is_program(format("%s/%s", folder, names.items[i])))
            found = names.items[i];
    return found ? format("there is %s, which may be meant as %s", found, name) : NULL;
}
