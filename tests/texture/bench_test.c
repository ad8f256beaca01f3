// The benchmark's command line and arithmetic. What it measures is never judged here.
#include "expect.h"
#include "process.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void expect_row(const char *output, const char *name)
{
    const char *row = strstr(output, name);
    if (!row || strlen(row) < 60) {
        EXPECT(false, "no row%s in:\n%s", name, output);
        return;
    }
    char *end;
    const double subject = strtod(row + 60, &end); // after the name and the description
    const double baseline = strtod(end + strlen(" /"), &end);
    const double ratio = strtod(end + strlen(" ms ="), NULL);
    EXPECT(subject > 0 && fabs(ratio * baseline / subject - 1) < 0.1, "no ratio in:%s", row);
}

static void expect_usage_error(const char *bench, const char *word, const char *value)
{
    const char *arguments[] = {bench, word, value, NULL};
    Outcome outcome = process_run(&(Command){.arguments = arguments});
    EXPECT(outcome.status == 2 && strstr(outcome.err, word), "%s: %s", word, outcome.err);
    outcome_free(&outcome);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        fatal("usage: bench_test BENCH");
    const char *arguments[] = {argv[1], "start", "copy_small", "memory", "--runs", "1", NULL};
    Outcome outcome = process_run(&(Command){.arguments = arguments});
    EXPECT(outcome.ending == ENDED_BY_EXIT && outcome.status == 0, "it failed: %s", outcome.err);
    expect_row(outcome.out, "\nstart ");
    expect_row(outcome.out, "\ncopy_small ");
    EXPECT(strstr(outcome.out, "\nmemory ") && !strstr(outcome.out, "\nfiles "), "the wrong rows");
    outcome_free(&outcome);

    expect_usage_error(argv[1], "no_such_row", NULL);
    expect_usage_error(argv[1], "--runs", NULL);
    expect_usage_error(argv[1], "--runs", "100");
    return test_finish();
}
