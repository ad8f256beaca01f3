#include "results.h"

#include "base/util.h"
#include "settings.h"
#include "system.h"

#include <string.h>

// A list gives the order, newest first, since file dates can be too coarse.
static void remove_oldest(const char *folder, const char *newest)
{
    const char *list = format("%s.txt", folder);
    const Strings before = keep_list(file_lines(list));
    Strings kept = {0};
    strings_add(&kept, newest);
    size_t of_this_file = 1;
    for (size_t i = 0; i < before.count && kept.count < RESULTS_IN_ALL; i++) {
        const char *name = before.items[i];
        const bool is_same_file = strncmp(name, newest, strcspn(newest, "-") + 1) == 0;
        if (!text_equals(name, newest) && (!is_same_file || ++of_this_file <= RESULTS_OF_ONE_FILE))
            strings_add(&kept, name);
    }
    file_write_text(list, keep(strings_join(&kept, "\n")));
    const Strings present = keep_list(folder_list(folder, ""));
    for (size_t i = 0; i < present.count; i++)
        if (!strings_contain(&kept, present.items[i]))
            path_try_remove(format("%s/%s", folder, present.items[i]));
    strings_free(&kept);
}

const char *results_keep(const Course *course, const char *scratch, const char *report,
                         const char *file, const char *version)
{
    const char *folder = format("%s/checked", course->output);
    const char *name = format("%.8s-%.8s", fingerprint(file, strlen(file)) + 8, version + 8);
    // The two share all before these parts, which a command in the report may have quoted.
    const char *from = format("/%s/%s/", base_name(keep(path_folder(scratch))), base_name(scratch));
    const char *to = format("/checked/%s/", name);

    const intptr_t lock = system_lock(format("%s.lock", folder));
    folder_make(format("%s/%s", folder, name));
    const Strings made = keep_list(folder_list(scratch, ""));
    for (size_t i = 0; i < made.count; i++) {
        const char *entry = made.items[i];
        // One that cannot be replaced is in use, and came from the same sources.
        if (strstr(report, format("%s%s", from, entry)) ||
            text_equals(entry, base_name(COURSE_DATA)))
            path_move(format("%s/%s", scratch, entry), format("%s/%s/%s", folder, name, entry));
    }
    remove_oldest(folder, name);
    system_unlock(lock);
    return keep(text_replaced(report, from, to));
}
