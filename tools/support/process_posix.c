#include "process_system.h"

#include "base/util.h"
#include "text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

struct Child {
    pid_t id;
};

double child_clock(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

FILE *child_output_file(void)
{
    FILE *file = tmpfile();
    if (file)
        fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
    return file;
}

// Runs in the child, and comes back only on failure.
static void become(const Command *command, FILE *out, FILE *err)
{
    // A group of its own lets a timeout kill its children too. Ctrl+C then no longer reaches it,
    // so it is told to end with us.
    if (command->timeout > 0) {
        setpgid(0, 0);
#ifdef __linux__
        prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    }
    if (out && (dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) < 0 ||
                dup2(fileno(out), STDOUT_FILENO) < 0 || dup2(fileno(err), STDERR_FILENO) < 0))
        return;
    for (const char *const *entry = command->environment; entry && *entry; entry++) {
        if (strchr(*entry, '='))
            putenv(copy_text(*entry));
        else
            unsetenv(*entry);
    }
    if (!command->folder || chdir(command->folder) == 0)
        execvp(command->arguments[0], (char *const *)command->arguments);
}

Child *child_start(const Command *command, FILE *out, FILE *err)
{
    // A successful exec closes this pipe; a failed one sends its errno through it.
    int report[2];
    if (pipe(report) != 0)
        fatal("cannot start %s: %s", command->arguments[0], strerror(errno));
    fcntl(report[1], F_SETFD, FD_CLOEXEC);
    const pid_t id = fork();
    int error = id < 0 ? errno : 0;
    if (id == 0) {
        close(report[0]);
        become(command, out, err);
        error = errno;
        _exit(write(report[1], &error, sizeof error) < 0 ? 126 : 127);
    }
    close(report[1]);
    while (read(report[0], &error, sizeof error) < 0 && errno == EINTR)
        continue;
    close(report[0]);
    if (error) {
        if (id > 0)
            waitpid(id, NULL, 0);
        fprintf(err ? err : stderr, "cannot start %s: %s\n", command->arguments[0],
                strerror(error));
        return NULL;
    }
    Child *child = allocate(1, sizeof *child);
    child->id = id;
    return child;
}

long child_id(const Child *child)
{
    return child->id;
}

bool child_wait(Child *child, bool until_ended, Outcome *outcome)
{
    int status = 0;
    pid_t ended;
    do
        ended = waitpid(child->id, &status, until_ended ? 0 : WNOHANG);
    while (ended < 0 && errno == EINTR);
    if (ended < 0)
        fatal("cannot wait for process %ld: %s", (long)child->id, strerror(errno));
    if (ended == 0) {
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
        return false;
    }
    outcome->ending = WIFSIGNALED(status) ? ENDED_BY_CRASH : ENDED_BY_EXIT;
    outcome->status = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    return true;
}

void child_kill(Child *child)
{
    kill(-child->id, SIGKILL);
    kill(child->id, SIGKILL); // in case it left its group
}

void child_free(Child *child)
{
    free(child);
}
