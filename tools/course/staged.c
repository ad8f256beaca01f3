#include "staged.h"

#include "c_source.h"
#include "course.h"

#include <string.h>

// The folder, then each name and its title. A 0 ends each, since any other byte may be in a name.
static const char *list_path(const char *place)
{
    return format("%s/.staged", place);
}

void staged_write(Staged *staged, const char *place)
{
    Text list = {0};
    text_add(&list, "%s%c", staged->folder, '\0');
    for (size_t i = 0; i < staged->names.count; i++)
        text_add(&list, "%s%c%s%c", staged->names.items[i], '\0', staged->titles.items[i], '\0');
    file_write(list_path(place), list.chars, list.length);
    keep_text(&list);
    strings_free(&staged->names);
    strings_free(&staged->titles);
}

Staged staged_read(const char *place)
{
    size_t size = 0;
    const char *list = keep(file_read(list_path(place), &size));
    if (!list)
        refuse("%s: cannot read it", list_path(place));
    Staged staged = {list};
    for (const char *at = list + strlen(list) + 1; at < list + size; at += strlen(at) + 1)
        strings_add(staged.names.count > staged.titles.count ? &staged.titles : &staged.names, at);
    return (Staged){list, keep_list(staged.names), keep_list(staged.titles)};
}

// Which name stands whole at `at`, or the count. One in quotes is the student's own #include.
static size_t name_at(const Staged *staged, const char *text, const char *at)
{
    if (at > text && (c_name_length(at - 1) || strchr("\"/", at[-1])))
        return staged->names.count;
    size_t i = 0;
    for (; i < staged->names.count; i++) {
        const char *rest = text_after(at, staged->names.items[i]);
        if (rest && !c_name_length(rest + (*rest == '.')))
            break;
    }
    return i;
}

const char *staged_retitle(const Staged *staged, const char *text)
{
    text = keep(text_replaced(text, format("%s/", staged->folder), ""));
    Text result = {0};
    for (const char *at = text; *at;) {
        const size_t i = name_at(staged, text, at);
        if (i < staged->names.count) {
            text_add(&result, "%s", staged->titles.items[i]);
            at += strlen(staged->names.items[i]);
        } else {
            text_add(&result, "%c", *at++);
        }
    }
    return keep_text(&result);
}
