#include "job.h"

#include "disk.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { PAUSE_MS = 40, MOST_TRIES = 3000, LONGEST_SECONDS = 800 };

bool pause_before_try(int tries)
{
    nanosleep(&(struct timespec){.tv_nsec = PAUSE_MS * 1000000L}, NULL);
    return tries < MOST_TRIES;
}

void job_give_up(void)
{
    fflush(NULL);
    _Exit(EXIT_FAILURE); // without a leak report, which would bury the message
}

Job job_start(const char *name, const char *const *arguments, const char *const *environment)
{
    Job job;
    snprintf(job.out, sizeof job.out, "%s.out", name);
    snprintf(job.err, sizeof job.err, "%s.err", name);
    file_write_text(job.out, "");
    file_write_text(job.err, "");

    Strings words = {0};
    for (const char *const *word =
             WORDS("sh", "-c", "exec \"$@\" >>\"$0.out\" 2>>\"$0.err\"", name);
         *word; word++)
        strings_add(&words, *word);
    for (; *arguments; arguments++)
        strings_add(&words, *arguments);
    job.process = process_start(&(Command){
        .arguments = strings_view(&words),
        .environment = environment,
        .timeout = LONGEST_SECONDS,
    });
    strings_free(&words);
    return job;
}

int count_in_file(const char *path, const char *text)
{
    char *contents = file_read(path, NULL);
    int count = 0;
    for (const char *at = contents; at && (at = strstr(at, text)); at += strlen(text))
        count++;
    free(contents);
    return count;
}

void job_ask_to_end(const Job *job)
{
    kill((pid_t)process_id(job->process), SIGTERM);
}

bool job_finish(Job *job)
{
    Outcome outcome = process_wait(job->process);
    const bool succeeded = outcome_succeeded(&outcome);
    outcome_free(&outcome);
    job->process = NULL;
    return succeeded;
}

void run_tool(const char *const *arguments)
{
    Outcome outcome = process_run(&(Command){.arguments = arguments, .timeout = LONGEST_SECONDS});
    if (!EXPECT(outcome_succeeded(&outcome), "%s %s failed: %s", arguments[0], arguments[1],
                outcome.err))
        job_give_up();
    outcome_free(&outcome);
}

void need_program(const char *program)
{
    Outcome outcome =
        process_run(&(Command){.arguments = WORDS("sh", "-c", "command -v \"$0\"", program)});
    const bool found = outcome_succeeded(&outcome);
    outcome_free(&outcome);
    char why[128];
    snprintf(why, sizeof why, "%s is not installed", program);
    if (!found)
        test_cannot_run(why);
}
