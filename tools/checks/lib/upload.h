// What most chapters must get right: the picture arrives unchanged.
#ifndef CHECKS_UPLOAD_H
#define CHECKS_UPLOAD_H

#include "compare.h"
#include "run.h"

// --save-texture gives each of several awkward pictures byte for byte, on the plain device and on
// both simulated ones.
void expect_exact_upload(Check *check, const char *section);

// For pixels that did not arrive through memory that is not coherent, in spite of that flush.
Fault flush_fault(Check *check, const Call *flush, size_t bytes);

#endif
