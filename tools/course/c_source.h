// What a C file includes, defines and mentions, read without a compiler: it may not compile.
#ifndef COURSE_C_SOURCE_H
#define COURSE_C_SOURCE_H

#include "pool.h"

// The name in `#include "name"`, with scene.frag for scene.frag.h. NULL for any other line.
const char *c_included_name(const char *line);

// The same for all lines of a file.
Strings c_included_names(const char *path);

// The functions and variables that a file defines for other files.
Strings c_definitions(const char *path);

// Whether the file has a main().
bool c_is_program(const char *path);

// Whether one of `names` is a word of the file's code.
bool c_mentions(const char *path, const Strings *names);

// The length of the identifier that starts the text, or 0.
size_t c_name_length(const char *text);

#endif
