// Files and folders for tools and tests. What cannot be written ends the program, through fatal().
#ifndef TOOLS_DISK_H
#define TOOLS_DISK_H

#include "text.h"

#include <stdio.h>

bool path_exists(const char *path);
bool path_is_file(const char *path);
bool path_is_folder(const char *path);

// The absolute form of a path that exists, with forward slashes. For free().
char *path_absolute(const char *path);

// All before the last separator, or "." when there is none. For free().
char *path_folder(const char *path);

// Up to `limit` bytes from the start of an open file, then a 0. For free(); `size` may be NULL.
char *stream_read(FILE *stream, size_t limit, size_t *size);

// A whole file, then a 0, or NULL when it cannot be opened. For free(); `size` may be NULL.
char *file_read(const char *path, size_t *size);

// A file's lines; none when it cannot be opened.
Strings file_lines(const char *path);

// Whether both can be read, and hold the same bytes.
bool files_are_alike(const char *first, const char *second);

// Replaces the file in one step, and makes its folders. A file that already holds these bytes
// keeps its date, so that nothing is rebuilt. True when it changed.
bool file_write(const char *path, const void *bytes, size_t size);
bool file_write_text(const char *path, const char *text);
bool file_copy(const char *from, const char *to);

// Whether file_write() would succeed, in a folder that exists.
bool file_can_write(const char *path);

// Renames a file or a folder in one step, over a file of the new name. False when it cannot.
bool path_move(const char *from, const char *to);

// Makes a folder and those above it.
void folder_make(const char *path);

// Makes a folder unless something of that name exists: of two racing programs, one gets true.
bool folder_make_new(const char *path);

// The sorted names in a folder that end in `ending` and do not start with a dot.
Strings folder_list(const char *path, const char *ending);

// Removes a file, or a folder with all in it. Links are removed, not followed.
void path_remove(const char *path);

// The same, but it leaves what it cannot remove, and then gives false.
bool path_try_remove(const char *path);

#endif
