// Comparing a subject with its baseline on a machine that is never quite still.
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "gpu.h"

enum { MAX_RUNS = 99 };

typedef struct {
    const Gpu *gpu;
    int runs;
} Bench;

// Does the work once and gives its cost, without that of getting ready and cleaning up.
typedef struct {
    double (*run)(const Bench *bench, const void *input);
    const void *input;
} Trial;

typedef struct {
    double subject, baseline; // a baseline of 0: this system cannot measure it
} Figures;

// The medians of alternating runs, after one run of each that does not count.
Figures compare(const Bench *bench, Trial subject, Trial baseline);

double milliseconds(void);

#endif
