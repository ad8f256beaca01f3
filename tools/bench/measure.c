#include "measure.h"

#include <SDL_timer.h>

#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

double milliseconds(void)
{
    return (double)SDL_GetPerformanceCounter() * 1000 / (double)SDL_GetPerformanceFrequency();
}

// Else a run would inherit the pages that the one before paid for.
static double run_afresh(const Bench *bench, Trial trial)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    return trial.run(bench, trial.input);
}

static int ascending(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static double median(double *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, ascending);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

Figures compare(const Bench *bench, Trial subject, Trial baseline)
{
    double subjects[1 + MAX_RUNS], baselines[1 + MAX_RUNS];
    for (int i = 0; i <= bench->runs; i++) {
        subjects[i] = run_afresh(bench, subject);
        baselines[i] = run_afresh(bench, baseline);
    }
    return (Figures){median(subjects + 1, bench->runs), median(baselines + 1, bench->runs)};
}
