// The copies of a student's files that `grade` checks, and what each was called in the hand-in.
#ifndef COURSE_STAGED_H
#define COURSE_STAGED_H

#include "pool.h"

typedef struct {
    const char *folder; // of the main file; the other names start there
    Strings names, titles;
} Staged;

// Hands the list, which it frees, from one process to another. It lies in `place`.
void staged_write(Staged *staged, const char *place);
Staged staged_read(const char *place);

// The text, with each copy's path or name replaced by the name that the student gave it.
const char *staged_retitle(const Staged *staged, const char *text);

#endif
