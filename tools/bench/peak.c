// Runs a program and prints its peak resident memory in bytes. It is a program of its own because
// getrusage() gives one maximum over all the children that a process ever had.
#include "problem.h"
#include "process.h"

#include <stdio.h>
#include <sys/resource.h>

#ifdef __APPLE__
#define BYTES_A_UNIT 1.0
#else
#define BYTES_A_UNIT 1024.0
#endif

int main(int argc, char **argv)
{
    if (argc < 2)
        fatal("usage: bench_peak PROGRAM [ARGUMENT...]");
    Outcome outcome = process_run(&(Command){.arguments = (const char *const *)argv + 1});
    struct rusage usage;
    if (outcome.ending != ENDED_BY_EXIT || outcome.status != 0 ||
        getrusage(RUSAGE_CHILDREN, &usage) != 0)
        fatal("%s failed: %s", argv[1], outcome.err);
    printf("%.0f\n", (double)usage.ru_maxrss * BYTES_A_UNIT);
    outcome_free(&outcome);
    return 0;
}
