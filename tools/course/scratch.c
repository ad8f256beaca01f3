#include "scratch.h"

#include "base/util.h"
#include "disk.h"
#include "pool.h"
#include "system.h"

#include <stdlib.h>

static const char *lock_path(const char *folder)
{
    return format("%s.lock", folder);
}

// What cannot be removed yet, such as a program that still runs on Windows, waits for the next
// time.
static void remove_with_lock(Scratch scratch)
{
    const bool is_gone = path_try_remove(scratch.folder);
    system_unlock(scratch.lock);
    if (is_gone)
        path_try_remove(lock_path(scratch.folder));
}

Scratch scratch_open(const char *parent)
{
    folder_make(parent);
    parent = keep(path_absolute(parent));
    const intptr_t turn = system_lock(lock_path(parent));
    const Strings names = keep_list(folder_list(parent, ""));
    long last = 0; // a killed command's children may still write, so its number is not taken again
    for (size_t i = 0; i < names.count; i++) {
        const long number = strtol(names.items[i], NULL, 10);
        Scratch left = {format("%s/%ld", parent, number)};
        last = MAX(last, number);
        if (system_try_lock(lock_path(left.folder), &left.lock))
            remove_with_lock(left);
    }
    Scratch scratch = {format("%s/%ld", parent, last + 1)};
    if (!system_try_lock(lock_path(scratch.folder), &scratch.lock))
        fatal("%s: cannot lock it", lock_path(scratch.folder));
    folder_make(scratch.folder);
    system_unlock(turn);
    return scratch;
}

void scratch_close(Scratch scratch)
{
    const intptr_t turn = system_lock(lock_path(keep(path_folder(scratch.folder))));
    remove_with_lock(scratch);
    system_unlock(turn);
}
