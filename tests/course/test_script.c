// What ./tutorial installs and asks. The package tools and CMake are stand-ins that keep a log.
#include "harness.h"

#include <stdlib.h>
#include <sys/stat.h>

static const char script[] = SOURCE_DIR "/tutorial";

static void stand_in(const char *path, const char *body)
{
    put(path, format("#!/bin/sh\n%s\n", body));
    chmod(format(COPY "/%s", path), 0755);
}

static void make_machine(void)
{
    path_remove(COPY);
    stand_in("bin/dpkg-query", "shift 3; for p; do case \" $LACKS \" in *\" $p \"*) ;;\n"
                               "*) printf 'installed=%s ' \"$p\" ;; esac; done");
    stand_in("bin/apt-cache", "[ \"$2\" = wmctrl ] || echo '  Candidate: 1.0'");
    stand_in("bin/apt-get", "echo \"apt-get $*\" >>log; [ -z \"$APT_FAILS\" ]");
    stand_in("bin/id", "echo 1000");
    stand_in("bin/sudo", "printf 'sudo ' >>log; exec \"$@\"");
    stand_in("bin/cmake", "echo cmake >>log");
    stand_in("out/bin/course", "printf '[%s]' \"$@\"; exit 3");
}

static Outcome on_machine(const char *lacks, const char *const *more, const char *const *words)
{
    put("log", "");
    const char *folder = keep(path_absolute(COPY));
    const char *const *environment = WORDS(
        format("PATH=%s/bin:%s", folder, getenv("PATH")), format("LACKS=%s", lacks),
        format("VKT_BUILD_DIR=%s/out", folder), "VKT_NO_INSTALL", format("TUTORIAL=%s", script));
    return run((Command){words, words_join(environment, more), folder, .timeout = 60});
}

#define TUTORIAL(lacks, ...) on_machine(lacks, NULL, WORDS(script, __VA_ARGS__))

static void test_groups(void)
{
    Outcome outcome = TUTORIAL("mkdocs xvfb chromium", "run", "9", HOSTILE);
    EXPECT(outcome.status == 3, "the tool's status became %d: %s", outcome.status, outcome.err);
    EXPECT(text_equals(outcome.out, "[run][9][" HOSTILE "]"), "it printed %s", outcome.out);
    EXPECT_NOT_IN(get("log"), "apt-get");

    const char *lacks = "libstb-dev mkdocs xvfb chromium";
    EXPECT_IN(TUTORIAL(lacks, "list").err, "missing: libstb-dev\n");
    EXPECT_IN(get("log"), "sudo apt-get install -y -qq --no-install-recommends libstb-dev\ncmake");
    TUTORIAL(lacks, "book");
    EXPECT_IN(get("log"), "recommends libstb-dev mkdocs\n");
    TUTORIAL(lacks, "test");
    EXPECT_IN(get("log"), "recommends libstb-dev xvfb\n");
    EXPECT(TUTORIAL(lacks, "setup", "--all").status == 0, "setup failed");
    EXPECT_IN(get("log"), "recommends libstb-dev xvfb mkdocs chromium\n");

    EXPECT_IN(TUTORIAL(lacks, "help").out, "usage:");
    EXPECT(TUTORIAL(lacks, "dance").status == 2 && !*get("log"), "a bad command did something");
}

static void test_trouble(void)
{
    EXPECT_IN(TUTORIAL("wmctrl", "test").err, "does not offer: wmctrl");
    EXPECT_NOT_IN(get("log"), "install");
    TUTORIAL("wmctrl", "test");
    EXPECT_NOT_IN(get("log"), "apt-get"); // it does not ask again

    const Outcome outcome = on_machine("cmake", WORDS("APT_FAILS=1"), WORDS(script, "list"));
    EXPECT(outcome.status == 1, "status %d", outcome.status);
    EXPECT_IN(outcome.err, "could not install: cmake");
}

// util-linux's script(1) provides the terminal.
static void test_question(void)
{
    if (!outcome_succeeded((Outcome[]){run((Command){WORDS("script", "--version")})}))
        return;
    for (const char *const *answer = WORDS("n", "y"); *answer; answer++) {
        const char *line = format("echo %s | script -qc '\"$TUTORIAL\" list' /dev/null", *answer);
        EXPECT_IN(on_machine("libstb-dev", WORDS("SHELL=/bin/sh"), WORDS("sh", "-c", line)).out,
                  "[Y/n]");
        in_at(__FILE__, __LINE__, get("log"), "apt-get install", **answer == 'y');
    }
}

int main(void)
{
    make_machine();
    test_groups();
    test_trouble();
    test_question();
    return test_finish();
}
