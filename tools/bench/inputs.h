// The files that are measured, drawn anew for each row.
#ifndef BENCH_INPUTS_H
#define BENCH_INPUTS_H

#include <stdint.h>

// Writes a PNG or a JPEG, by the name's ending, into the build tree: the test card with a
// photograph's grain. Gives its path, for free().
char *write_photo(const char *name, uint32_t width, uint32_t height);

#endif
