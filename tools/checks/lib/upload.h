// What most chapters of Part I must get right: the picture arrives unchanged.
#ifndef CHECKS_UPLOAD_H
#define CHECKS_UPLOAD_H

#include "compare.h"
#include "run.h"

// --save-texture gives each of several awkward pictures byte for byte, on the plain device and on
// both simulated ones.
void expect_exact_upload(Check *check, const char *section);

// The program shows its picture flat, and in the right colours.
void expect_true_colours(Check *check, const char *section);

// Fails with `fault` unless the program prints that fact.
void expect_fact(Check *check, const char *name, Fault fault);

#endif
