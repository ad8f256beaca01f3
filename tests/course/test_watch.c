// watch and list on a terminal, with saves as editors make them.
#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier)

#include "harness.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define MINE "work/01_image_loading/main.c"

enum { PATIENCE_MS = 240000, STEP_MS = 50 };

typedef struct {
    int keyboard, screen; // the two ends of a pseudo-terminal
    const char *name;
    Text unread;
} Terminal;

static Process *start_on(const Terminal *terminal, const char *command)
{
    return process_start(
        &(Command){WORDS("sh", "-c", "exec \"$@\" <\"$0\" >\"$0\" 2>&1", terminal->name,
                         (BUILD_DIR "/bin/course"), "--root", COPY, command),
                   WORDS("DISPLAY", "WAYLAND_DISPLAY", "NO_COLOR=1"), .timeout = 900});
}

// Gives all that was said up to `words`.
static const char *await(Terminal *terminal, const char *words)
{
    Text *unread = &terminal->unread;
    text_add(unread, "%s", "");
    for (int waited = 0; waited < PATIENCE_MS && !strstr(unread->chars, words); waited += STEP_MS) {
        char bytes[512];
        if (poll(&(struct pollfd){terminal->keyboard, POLLIN}, 1, STEP_MS) > 0)
            text_add(unread, "%.*s", (int)read(terminal->keyboard, bytes, sizeof bytes), bytes);
    }
    const char *said = keep_text(unread), *found = strstr(said, words);
    if (!EXPECT(found, "it never said \"%s\":\n%s", words, said))
        exit(test_finish());
    text_add(unread, "%s", found + strlen(words));
    return keep(text_slice(said, (size_t)(found - said)));
}

static void press(const Terminal *terminal, const char *key)
{
    EXPECT(write(terminal->keyboard, key, 1) == 1, "cannot type");
}

// Saves a program that writes its process id and hangs, and waits until a check is running it.
static pid_t hang_a_check(void)
{
    const char *path = format("%s/pid", (char *)keep(path_absolute(".")));
    path_remove(path);
    put(MINE, format("#include <stdio.h>\n#include <unistd.h>\nint main(void)\n{\n    FILE *file = "
                     "fopen(\"%s\", \"wx\");\n"
                     "    if (file) {\n        fprintf(file, \"%%d\", (int)getpid());\n        "
                     "fclose(file);\n    }\n    for (;;)\n        pause();\n}\n",
                     path));
    long id = 0;
    for (int waited = 0; waited < PATIENCE_MS && !id; waited += STEP_MS) {
        poll(NULL, 0, STEP_MS);
        const char *text = keep(file_read(path, NULL));
        id = text ? strtol(text, NULL, 10) : 0;
    }
    if (!EXPECT(id > 0, "the program never ran"))
        exit(test_finish());
    return (pid_t)id;
}

// One that nobody has reaped yet has ended too.
static bool is_running(pid_t id)
{
    const char *status = keep(file_read(format("/proc/%d/stat", (int)id), NULL));
    return kill(id, 0) == 0 && !(status && strstr(status, ") Z "));
}

static void expect_ended(pid_t id, const char *after)
{
    for (int waited = 0; waited < 10000 && is_running(id); waited += STEP_MS)
        poll(NULL, 0, STEP_MS);
    EXPECT(!is_running(id), "the student's program runs on after %s", after);
}

static void test_saves(Terminal *terminal)
{
    Process *watch = start_on(terminal, "watch");
    EXPECT_IN(await(terminal, "h  for a hint"), "not yet");
    press(terminal, "h");
    await(terminal, "Hint 1 of");

    // As vim saves, and during a check.
    const pid_t hung = hang_a_check();
    EXPECT(rename(COPY "/" MINE, COPY "/" MINE "~") == 0, "cannot rename");
    await(terminal, "is missing");
    put(MINE, get("chapters/01_image_loading/main.c"));
    EXPECT_NOT_IN(await(terminal, "n  for the next chapter"), "not yet");
    expect_ended(hung, "a save");

    put("work/01_image_loading/scene.frag", "");
    await(terminal, "Checking");
    await(terminal, "n  for the next chapter");
    press(terminal, "n");
    await(terminal, "Watching " COPY "/work/02_staging_buffer");
    press(terminal, "q");
    Outcome outcome = process_wait(watch);
    EXPECT(outcome_succeeded(&outcome), "q gave status %d", outcome.status);
    outcome_free(&outcome);
}

static void test_list(Terminal *terminal, const char *mark)
{
    Outcome outcome = process_wait(start_on(terminal, "list"));
    outcome_free(&outcome);
    EXPECT_IN(await(terminal, "02_staging_buffer  "), mark);
    await(terminal, "[started]");
}

static void test_interruption(Terminal *terminal)
{
    path_remove(COPY "/work/02_staging_buffer");
    Process *watch = start_on(terminal, "watch");
    await(terminal, "Checking");
    const pid_t hung = hang_a_check();
    kill((pid_t)process_id(watch), SIGINT);
    Outcome outcome = process_wait(watch);
    EXPECT(outcome.ending == ENDED_BY_CRASH && outcome.status == SIGINT, "Ctrl-C gave %d",
           outcome.status);
    outcome_free(&outcome);
    expect_ended(hung, "Ctrl-C");
    struct termios settings;
    EXPECT(tcgetattr(terminal->screen, &settings) == 0 && (settings.c_lflag & ECHO),
           "the terminal is left without its echo");
    COURSE(0, "start", "2", "--ours");
}

int main(void)
{
    copy_course();
    Terminal terminal = {posix_openpt(O_RDWR | O_NOCTTY)};
    if (terminal.keyboard < 0 || grantpt(terminal.keyboard) != 0 ||
        unlockpt(terminal.keyboard) != 0)
        test_cannot_run("there are no pseudo-terminals");
    terminal.name = format("%s", ptsname(terminal.keyboard));
    terminal.screen = open(terminal.name, O_RDWR | O_NOCTTY);
    test_saves(&terminal);
    test_list(&terminal, "[passed]");
    test_interruption(&terminal);
    test_list(&terminal, "[changed since it passed]");
    keep_text(&terminal.unread);
    return test_finish();
}
