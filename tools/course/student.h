// Building a program that is not one of the chapters: a student's, or a mistake.
#ifndef COURSE_STUDENT_H
#define COURSE_STUDENT_H

#include "course.h"

typedef struct {
    const char *path;     // of the executable, named as its chapter; NULL when it did not compile
    const char *messages; // the compilers' errors and warnings
    Strings files;        // the paths of its sources, headers and shaders; the main one is first
    Strings stand_ins;    // a sentence for each file that was missing, and what took its place
    const char *version;  // a fingerprint of the files as they were read
} Program;

// Compiles `source` into `folder`, with those C files beside it that it needs. The shaders and
// headers that they include are taken from beside it; one that is not there is the chapter's own.
// Commands that build into one folder take turns, and the program there is always whole.
Program student_build(const Chapter *chapter, const char *source, const char *folder);

// The same with sanitizers, into a folder of the caller's own, and without first bringing the
// helper module up to date.
Program student_build_for_check(const Chapter *chapter, const char *source, const char *folder);

// What such a program needs in its environment, in whichever folder it runs.
const char *const *student_environment(void);

#endif
