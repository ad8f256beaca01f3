#include "process_system.h"

#include "base/util.h"
#include "disk.h"

#include <stdlib.h>
#include <sys/stat.h>

// A program that prints this much is in an endless loop, and must not fill the disk.
enum { OUTPUT_LIMIT = 64 << 20 };

// Output goes to files, not pipes: a child never blocks on it, whenever we come to wait.
struct Process {
    Child *child;
    FILE *out, *err;
    double deadline; // 0 for none
};

Process *process_start(const Command *command)
{
    Process *process = allocate(1, sizeof *process);
    if (!command->inherit_output) {
        process->out = child_output_file();
        process->err = child_output_file();
        if (!process->out || !process->err)
            fatal("cannot make a temporary file for the output of %s", command->arguments[0]);
    }
    fflush(NULL);
    process->child = child_start(command, process->out, process->err);
    process->deadline = command->timeout > 0 ? child_clock() + command->timeout : 0;
    return process;
}

long process_id(const Process *process)
{
    return process->child ? child_id(process->child) : 0;
}

static bool overflows(FILE *output)
{
    struct stat status;
    return output && fstat(fileno(output), &status) == 0 && status.st_size > OUTPUT_LIMIT;
}

static char *collect(FILE *output)
{
    if (!output)
        return copy_text("");
    char *text = stream_read(output, OUTPUT_LIMIT, NULL);
    fclose(output);
    return text;
}

Outcome process_wait(Process *process)
{
    Outcome outcome = {.ending = NEVER_STARTED, .status = -1};
    while (process->child && !child_wait(process->child, process->deadline == 0, &outcome)) {
        if (child_clock() > process->deadline || overflows(process->out) ||
            overflows(process->err)) {
            child_kill(process->child);
            child_wait(process->child, true, &outcome);
            outcome.ending = ENDED_BY_TIMEOUT;
            break;
        }
    }
    if (process->child)
        child_free(process->child);
    outcome.out = collect(process->out);
    outcome.err = collect(process->err);
    free(process);
    return outcome;
}

Outcome process_run(const Command *command)
{
    return process_wait(process_start(command));
}

bool outcome_succeeded(const Outcome *outcome)
{
    return outcome->ending == ENDED_BY_EXIT && outcome->status == 0;
}

void outcome_free(Outcome *outcome)
{
    free(outcome->out);
    free(outcome->err);
    outcome->out = outcome->err = NULL;
}
