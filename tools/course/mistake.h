// A small wrong change to a chapter, kept as chapters/NN_name/mistakes/NAME.md.
#ifndef COURSE_MISTAKE_H
#define COURSE_MISTAKE_H

#include "course.h"

typedef struct {
    const char *file; // main.c or a shader
    Strings lines;    // led by ' ', '-' or '+'; "@@" parts the hunks
} Patch;

typedef struct {
    const Chapter *chapter;
    const char *name, *path;
    const char *title, *symptom, *diagnosis;
    const char *arguments; // that show it best; may be empty
    // For tests: the finding's function, words of its line, and words of its message; or NULL.
    const char *function, *line, *says;
    Patch *patches;
    size_t patch_count;
    const char *explanation; // Markdown
} Mistake;

Strings mistake_names(const Chapter *chapter);

// These three exit, naming the file and the cause, when a mistake is malformed or out of date.
Mistake mistake_read(const Chapter *chapter, const char *name);

// Any file of that format, whose fields may all be missing, as a solution's are.
Mistake mistake_read_patch(const Chapter *chapter, const char *name, const char *path);

// Writes the chapter's sources with the change made, and gives the path of their main.c.
const char *mistake_apply(const Course *course, const Mistake *mistake);

// Whether it is valid Vulkan that only draws the wrong thing, and so cannot lose a device.
bool mistake_is_harmless(const Mistake *mistake);

// The path of the broken program.
const char *mistake_build(const Course *course, const Mistake *mistake);

#endif
