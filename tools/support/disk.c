#include "disk.h"

#include "base/util.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <direct.h>
#include <windows.h>
#define getpid GetCurrentProcessId
#else
#include <dirent.h>
#include <unistd.h>
#endif

static bool is_of_kind(const char *path, unsigned kind)
{
    struct stat status;
    return stat(path, &status) == 0 && (status.st_mode & S_IFMT) == kind;
}

bool path_is_file(const char *path)
{
    return is_of_kind(path, S_IFREG);
}

bool path_is_folder(const char *path)
{
    return is_of_kind(path, S_IFDIR);
}

#ifdef _WIN32

bool path_exists(const char *path)
{
    return GetFileAttributesA(path) != INVALID_FILE_ATTRIBUTES;
}

static char *resolve(const char *path)
{
    char *absolute = _fullpath(NULL, path, 0);
    for (char *c = absolute; c && *c; c++)
        if (*c == '\\')
            *c = '/';
    return absolute;
}

static bool make_one_folder(const char *path)
{
    return _mkdir(path) == 0;
}

bool path_move(const char *from, const char *to)
{
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING);
}

static Strings all_names(const char *path)
{
    Strings names = {0};
    char *pattern = text_format("%s/*", path);
    WIN32_FIND_DATAA entry;
    const HANDLE search = FindFirstFileA(pattern, &entry);
    free(pattern);
    if (search == INVALID_HANDLE_VALUE)
        return names;
    do
        strings_add(&names, entry.cFileName);
    while (FindNextFileA(search, &entry));
    FindClose(search);
    return names;
}

static bool is_link(const char *path)
{
    return GetFileAttributesA(path) & FILE_ATTRIBUTE_REPARSE_POINT;
}

static bool remove_entry(const char *path)
{
    return remove(path) == 0 || _rmdir(path) == 0;
}

#else

bool path_exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

static char *resolve(const char *path)
{
    return realpath(path, NULL);
}

static bool make_one_folder(const char *path)
{
    return mkdir(path, 0777) == 0;
}

bool path_move(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

static Strings all_names(const char *path)
{
    Strings names = {0};
    DIR *folder = opendir(path);
    if (!folder)
        return names;
    for (const struct dirent *entry; (entry = readdir(folder));)
        strings_add(&names, entry->d_name);
    closedir(folder);
    return names;
}

static bool is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

static bool remove_entry(const char *path)
{
    return remove(path) == 0;
}

#endif

char *path_absolute(const char *path)
{
    char *absolute = resolve(path);
    if (!absolute)
        fatal("%s: %s", path, strerror(errno));
    return absolute;
}

char *path_folder(const char *path)
{
    const size_t length = (size_t)(base_name(path) - path);
    return length ? text_slice(path, MAX(length - 1, 1)) : copy_text(".");
}

char *stream_read(FILE *stream, size_t limit, size_t *size)
{
    char *bytes = NULL;
    size_t length = 0, capacity = 0, more;
    rewind(stream);
    do {
        bytes = grow(bytes, length + BUFSIZ, &capacity, 1);
        more = fread(bytes + length, 1, MIN(BUFSIZ, limit - length), stream);
        length += more;
    } while (more);
    bytes[length] = '\0';
    if (size)
        *size = length;
    return bytes;
}

char *file_read(const char *path, size_t *size)
{
    FILE *stream = path_is_file(path) ? fopen(path, "rb") : NULL;
    if (!stream)
        return NULL;
    char *bytes = stream_read(stream, SIZE_MAX, size);
    if (ferror(stream))
        fatal("%s: cannot read it: %s", path, strerror(errno));
    fclose(stream);
    return bytes;
}

Strings file_lines(const char *path)
{
    char *text = file_read(path, NULL);
    const Strings lines = text_lines(text ? text : "");
    free(text);
    return lines;
}

static bool file_holds(const char *path, const void *bytes, size_t size)
{
    size_t old_size = 0;
    char *old = file_read(path, &old_size);
    const bool same = old && old_size == size && memcmp(old, bytes, size) == 0;
    free(old);
    return same;
}

bool files_are_alike(const char *first, const char *second)
{
    size_t size = 0;
    char *bytes = file_read(first, &size);
    const bool alike = bytes && file_holds(second, bytes, size);
    free(bytes);
    return alike;
}

bool file_write(const char *path, const void *bytes, size_t size)
{
    if (file_holds(path, bytes, size))
        return false;
    char *folder = path_folder(path);
    folder_make(folder);
    char *draft = text_format("%s.%ld.part", path, (long)getpid());
    FILE *stream = fopen(draft, "wb");
    const bool complete = stream && fwrite(bytes, 1, size, stream) == size;
    if (!stream || fclose(stream) != 0 || !complete || !path_move(draft, path)) {
        const int error = errno;
        remove(draft);
        fatal("%s: cannot write it: %s", path, strerror(error));
    }
    free(draft);
    free(folder);
    return true;
}

bool file_can_write(const char *path)
{
    char *probe = text_format("%s.%ld.part", path, (long)getpid());
    FILE *file = path_is_folder(path) ? NULL : fopen(probe, "wb");
    if (file) {
        fclose(file);
        remove(probe);
    }
    free(probe);
    return file != NULL;
}

bool file_write_text(const char *path, const char *text)
{
    return file_write(path, text, strlen(text));
}

bool file_copy(const char *from, const char *to)
{
    size_t size = 0;
    char *bytes = file_read(from, &size);
    if (!bytes)
        fatal("%s: cannot read it: %s", from, path_is_folder(from) ? "a folder" : strerror(errno));
    const bool changed = file_write(to, bytes, size);
    free(bytes);
    return changed;
}

bool folder_make_new(const char *path)
{
    char *parent = path_folder(path);
    if (!text_equals(parent, path))
        folder_make(parent);
    free(parent);
    if (make_one_folder(path))
        return true;
    const int error = errno;
    if (error != EEXIST && !path_exists(path))
        fatal("%s: cannot make this folder: %s", path, strerror(error));
    return false;
}

void folder_make(const char *path)
{
    if (!path_is_folder(path) && !folder_make_new(path) && !path_is_folder(path))
        fatal("%s: cannot make this folder: a file has its name", path);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

Strings folder_list(const char *path, const char *ending)
{
    Strings all = all_names(path), names = {0};
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i][0] != '.' && text_ends_with(all.items[i], ending))
            strings_add(&names, all.items[i]);
    strings_free(&all);
    if (names.count)
        qsort(names.items, names.count, sizeof(char *), compare_names);
    return names;
}

bool path_try_remove(const char *path)
{
    if (remove_entry(path) || !path_exists(path))
        return true;
    Strings names = is_link(path) ? (Strings){0} : all_names(path);
    for (size_t i = 0; i < names.count; i++) {
        if (text_equals(names.items[i], ".") || text_equals(names.items[i], ".."))
            continue;
        char *inside = text_format("%s/%s", path, names.items[i]);
        path_try_remove(inside);
        free(inside);
    }
    strings_free(&names);
    return remove_entry(path);
}

void path_remove(const char *path)
{
    if (!path_try_remove(path))
        fatal("%s: cannot remove it: %s", path, strerror(errno));
}
