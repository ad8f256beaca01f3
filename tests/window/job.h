// A program that runs beside the test, with its output in a file that can be read meanwhile.
#ifndef TESTS_WINDOW_JOB_H
#define TESTS_WINDOW_JOB_H

#include "expect.h"
#include "process.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

// Tries `condition` until it holds, and ends the test with the message if it never does. The
// limit only turns a hang into a failure: no test depends on how long something takes.
#define AWAIT(condition, ...)                                                                      \
    for (int tries = 0; !(condition); tries++)                                                     \
        if (!EXPECT(pause_before_try(tries), __VA_ARGS__))                                         \
    job_give_up()

bool pause_before_try(int tries);
_Noreturn void job_give_up(void);

typedef struct {
    Process *process;
    char out[64], err[64]; // the files NAME.out and NAME.err
} Job;

// It is killed when the test ends, in whatever way. `environment` is as in a Command.
Job job_start(const char *name, const char *const *arguments, const char *const *environment);

// How often `text` stands in one of its files so far.
int count_in_file(const char *path, const char *text);

// Sends SIGTERM, as a desktop does at logout.
void job_ask_to_end(const Job *job);

// Waits for the end. True for status 0.
bool job_finish(Job *job);

// Runs a program to its end, which must be a success.
void run_tool(const char *const *arguments);

// Fails the test when the program cannot be started.
void need_program(const char *program);

#endif
