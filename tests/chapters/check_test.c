// test_check CHAPTER COMMAND...: the command, which is that chapter's check, passes.
#include "device_lacks.h"
#include "expect.h"
#include "process.h"

#include <stdio.h>

enum { EXIT_UNCHECKED = 2 };

int main(int argc, char **argv)
{
    if (argc < 3)
        return 2;
    Outcome outcome = process_run(&(Command){(const char *const *)argv + 2});
    printf("%s%s", outcome.out, outcome.err);
    if (outcome.ending == ENDED_BY_EXIT && outcome.status == EXIT_UNCHECKED)
        end_unchecked(argv[1], outcome.out);
    EXPECT(outcome_succeeded(&outcome), "the check ends with status %d", outcome.status);
    outcome_free(&outcome);
    return test_finish();
}
