// Compiling and linking C files as a chapter is, by the recipe that student.cmake writes.
#ifndef COURSE_COMPILER_H
#define COURSE_COMPILER_H

#include "course.h"

typedef struct {
    Strings sources;
    const char *headers; // a folder of those that are not beside the source
    const char *program; // to write
    bool sanitized;      // as far as this compiler can
} Compilation;

// Adds the compiler's errors and warnings to `messages`.
bool compiler_run(Compilation compilation, Text *messages);

bool compiler_has_sanitizers(void);

// The definitions and include folders, for an editor.
Strings compiler_editor_flags(void);

#endif
