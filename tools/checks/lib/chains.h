// Diagnostic KTX2 files, and reading single levels and layers back from the student's program.
#ifndef CHECKS_CHAINS_H
#define CHECKS_CHAINS_H

#include "compare.h"
#include "ktx2.h"
#include "run.h"

// A full chain in a format that can be baked, for the caller to fill with texels or blocks.
Ktx2 blank_chain(Check *check, VkFormat format, uint32_t width, uint32_t height);

// Writes its first `levels` levels into the check's folder, and gives the path.
const char *save_chain(Check *check, const Ktx2 *chain);

// Runs `trial` with --save-texture on that level and layer. The devices take turns.
Run read_subresource(Check *check, Trial trial, uint32_t level, uint32_t layer);

// Fails with `fault` unless the run printed a fact whose value starts with `start`.
void expect_fact_starting(Check *check, const Run *run, const char *name, const char *start,
                          Fault fault);

// On the device without BC, a BC1 file must end in a refusal and not in a validation message.
void expect_refusal_without_bc(Check *check, const char *section);

#endif
