#include "progress.h"

#include "base/util.h"
#include "system.h"

#include <stdlib.h>
#include <string.h>

static const char *progress_path(const Course *course)
{
    return format("%s/work/progress.txt", course->root);
}

// A line is FOLDER KEY VALUE, parted by tabs.
static const char *line_start(const char *folder, const char *key)
{
    return format("%s\t%s\t", base_name(folder), key);
}

// Readers take turns too, since Windows cannot replace a file that is open.
static intptr_t lock_progress(const Course *course)
{
    folder_make(course->output);
    return system_lock(format("%s/progress.lock", course->output));
}

static const char *read_value(const Course *course, const char *folder, const char *key)
{
    const Strings lines = keep_list(file_lines(progress_path(course)));
    const char *start = line_start(folder, key);
    for (size_t i = 0; i < lines.count; i++)
        if (text_starts_with(lines.items[i], start))
            return lines.items[i] + strlen(start);
    return NULL;
}

// Lines that it does not understand stay: they may be the student's.
static void write_value(const Course *course, const char *folder, const char *key,
                        const char *value)
{
    const char *path = progress_path(course), *start = line_start(folder, key);
    const Strings lines = keep_list(file_lines(path));
    Text text = {0};
    for (size_t i = 0; i < lines.count; i++)
        if (!text_starts_with(lines.items[i], start))
            text_add(&text, "%s\n", lines.items[i]);
    if (value)
        text_add(&text, "%s%s\n", start, value);
    const char *contents = keep_text(&text);
    if (file_can_write(path))
        file_write_text(path, contents);
}

const char *progress_get(const Course *course, const char *folder, const char *key)
{
    const intptr_t lock = lock_progress(course);
    const char *value = read_value(course, folder, key);
    system_unlock(lock);
    return value;
}

void progress_set(const Course *course, const char *folder, const char *key, const char *value)
{
    const intptr_t lock = lock_progress(course);
    write_value(course, folder, key, value);
    system_unlock(lock);
}

size_t progress_count_up(const Course *course, const char *folder, const char *key, size_t most)
{
    const intptr_t lock = lock_progress(course);
    const char *before = read_value(course, folder, key);
    const size_t count = MIN(before ? strtoul(before, NULL, 10) : 0, most - 1) + 1;
    write_value(course, folder, key, format("%zu", count));
    system_unlock(lock);
    return count;
}

static const char *stamp_of(const char *folder, SnapshotScope scope)
{
    const char *snapshot = keep(sources_snapshot(folder, scope));
    return fingerprint(snapshot, strlen(snapshot));
}

// A stamp without the further sources stands for a program that passed without them.
static bool is_current(const char *stamp, const char *folder)
{
    return stamp && (text_equals(stamp, stamp_of(folder, ALL_SOURCES)) ||
                     text_equals(stamp, stamp_of(folder, WITHOUT_FURTHER_SOURCES)));
}

const char *progress_stamp(const char *folder)
{
    return stamp_of(folder, ALL_SOURCES);
}

Standing progress_standing(const Course *course, const Exercise *exercise)
{
    if (!path_is_folder(exercise->folder))
        return NOT_STARTED;
    const char *passed = progress_get(course, exercise->folder, "passed");
    if (!passed)
        return STARTED;
    return is_current(passed, exercise->folder) ? PASSED : CHANGED_SINCE_PASSED;
}

void progress_record(const Course *course, const Exercise *exercise, const char *stamp, int status)
{
    const char *folder = exercise->folder;
    const intptr_t lock = lock_progress(course);
    const char *passed = read_value(course, folder, "passed");
    const bool stands = is_current(passed, folder), is_latest = is_current(stamp, folder);
    // A slow check of an earlier save must not undo the mark of a later one.
    if (status == EXIT_SUCCESS && (is_latest || !stands))
        write_value(course, folder, "passed", stamp);
    else if (status == EXIT_FAILURE && is_latest && stands)
        write_value(course, folder, "passed", NULL); // the check has grown stricter
    system_unlock(lock);
}
