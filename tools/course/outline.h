// A C file cut into its top-level parts, so that a lesson can ask for one by name and the source
// needs no markers.
#ifndef COURSE_OUTLINE_H
#define COURSE_OUTLINE_H

#include "pool.h"

// A function, type, constant or macro with the comment above it, or "top": the opening comment
// and the includes.
typedef struct {
    const char *name;
    Strings lines;
} Part;

typedef struct {
    Part *parts;
    size_t count;
} Outline;

Outline outline_read(const Strings *lines);

// The lines of all parts of that name, as of a prototype and its function; none when it is absent.
Strings outline_find(const Outline *outline, const char *name);

#endif
