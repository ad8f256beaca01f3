// Finding what a C file includes, and putting in one folder what the compiler would not find beside
// it: its shaders as headers, and the chapter's demo.h.
#ifndef COURSE_GATHER_H
#define COURSE_GATHER_H

#include "course.h"

// Set the first three, and leave the rest at zero.
typedef struct {
    const Chapter *chapter;
    const char *beside;  // the main source's folder
    const char *headers; // the folder that is being filled
    Strings files;       // the paths of all that were read
    Strings stand_ins;   // as a Program's
    Text messages;       // the shader compiler's, and why a file cannot be used
    Text contents;       // differs when a file does
    Strings seen;
} Gathering;

// False, with a message, when the source cannot be compiled.
bool gather(Gathering *gathering, const char *source);

#endif
