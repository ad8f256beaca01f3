// What the validation layer does not see: it checks no hazard from one submit to the next.
#ifndef CHECKS_BARRIERS_H
#define CHECKS_BARRIERS_H

#include "run.h"

// The barrier that makes the program's image readable keeps its texels, and names fragment shaders
// and their reads.
void expect_barrier_for_sampling(Check *check, const char *section);

// Whether that line of a trace does.
bool reaches_fragment_reads(const char *barrier);

#endif
