// The commands of ./tutorial. Each gives the exit status; usage.txt says what they do.
#ifndef COURSE_COMMANDS_H
#define COURSE_COMMANDS_H

#include "course.h"

// The words after the command that are not yet taken, NULL last.
typedef struct {
    const char **words;
} Arguments;

// Takes out a flag, wherever it stands. True when it was there.
bool take_flag(Arguments *arguments, const char *flag);

// Takes the next word, unless it is a flag or there is none: then it gives NULL.
const char *take_word(Arguments *arguments);

// Takes the next word, and refuses unless it names a chapter.
const Chapter *take_chapter(const Course *course, Arguments *arguments);

// Refuses any word that is left.
void take_nothing_more(const Arguments *arguments);

int command_list(const Course *course, Arguments *arguments);
int command_run(const Course *course, Arguments *arguments);
int command_start(const Course *course, Arguments *arguments);
int command_check(const Course *course, Arguments *arguments);
int command_mistake(const Course *course, Arguments *arguments);
int command_diff(const Course *course, Arguments *arguments);
int command_book(const Course *course, Arguments *arguments);
int command_test(const Course *course, Arguments *arguments);
int command_refresh(const Course *course, Arguments *arguments);
int command_carry(const Course *course, Arguments *arguments);
int command_bench(const Course *course, Arguments *arguments);

#endif
