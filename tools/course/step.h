// What changes from one chapter to the next, part by part. The listings and the book show this.
// It is worked out here, not by git, so that a listing is the same with every version of git.
#ifndef COURSE_STEP_H
#define COURSE_STEP_H

#include "course.h"

// A part of main.c (see outline.h), or a whole shader.
typedef struct {
    const char *name;
    bool is_shader;
    Strings before, after; // either may be empty
    Strings diff;          // all their lines, each led by ' ', '-' or '+'
    size_t added, removed;
} Change;

typedef struct {
    Change *changes; // in the order of the source, unchanged parts too
    size_t count;
} Step;

Step step_read(const Chapter *chapter);
const Change *step_find(const Step *step, const char *name);

// False for an unchanged line of `diff` that is too far from a change to help in finding it.
bool change_shows_line(const Change *change, size_t line);

#endif
