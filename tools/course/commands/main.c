// course [--root FOLDER] COMMAND: what ./tutorial hands over to, and the way without a shell.
#include "commands.h"

#include "base/util.h"
#include "editor.h"
#include "relocation.h"
#include "settings.h"

#include <stdlib.h>

static int mistake_or_quiz(const Course *course, Arguments *arguments)
{
    return (take_flag(arguments, "--quiz") ? command_quiz : command_mistake)(course, arguments);
}

static const struct {
    const char *name;
    int (*run)(const Course *, Arguments *);
} commands[] = {
    {"list", command_list},   {"run", command_run},         {"start", command_start},
    {"check", command_check}, {"mistake", mistake_or_quiz}, {"diff", command_diff},
    {"test", command_test},   {"refresh", command_refresh}, {"carry", command_carry},
    {"bench", command_bench}, {"book", command_book},       {"hint", command_hint},
    {"watch", command_watch}, {"grade", command_grade},     {"grade-one", command_grade_one},
};

int main(int argc, char **argv)
{
    relocation_follow((const char *const *)argv + 1);
    Arguments arguments = {(const char **)argv + 1};
    const char *root = NULL;
    if (argc > 2 && text_equals(argv[1], "--root")) {
        root = argv[2];
        arguments.words += 2;
    }
    const char *name = *arguments.words;
    if (!name || text_equals(name, "help") || text_equals(name, "--help")) {
        const Strings usage = lines_of(COURSE_SOURCE, "tools/course/usage.txt");
        fputs(keep(strings_join(&usage, "\n")), stdout);
        return EXIT_SUCCESS;
    }
    arguments.words++;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (text_equals(name, commands[i].name)) {
            const Course course = course_open(root);
            if (commands[i].run != command_grade_one)
                editor_describe_work(&course);
            return commands[i].run(&course, &arguments);
        }
    }
    if (text_equals(name, "setup"))
        refuse("setup: only ./tutorial installs packages; docs/setup.md covers other systems");
    refuse("%s: there is no such command; `./tutorial help` lists them", name);
}
