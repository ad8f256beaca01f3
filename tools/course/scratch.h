// A folder that one command has to itself while it runs.
#ifndef COURSE_SCRATCH_H
#define COURSE_SCRATCH_H

#include <stdint.h>

typedef struct {
    const char *folder; // absolute, and empty at first
    intptr_t lock;
} Scratch;

// Makes one in `parent`, and removes those that killed commands have left there.
Scratch scratch_open(const char *parent);

// Removes it.
void scratch_close(Scratch scratch);

#endif
