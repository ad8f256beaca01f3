// What the packaging tests share. They work in the current folder, under names with spaces.
#ifndef TESTS_PACKAGING_STEPS_H
#define TESTS_PACKAGING_STEPS_H

#include "disk.h"
#include "expect.h"
#include "process.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define REPOSITORY "the repository"

// Removes what an earlier run left.
void clear_scratch(void);

// Runs a program, which must succeed and print `expected` unless that is NULL. A failure ends the
// test, since each step stands on the one before.
void step(const char *const *arguments, const char *expected);

// Makes REPOSITORY, with the project's files as they are now on its branch main.
void make_repository(void);

// Runs a program like chapter 09 on a simulated device and with its default picture, both of which
// it must find by itself, and compares the texture with that picture.
void expect_chapter_works(const char *program);

// Builds consumer/ with this option, and installs it to "their programs".
void build_consumer(const char *option);

// The text of an example that tests/docs has cut out of its page, for free().
char *read_example(const char *name);

// Configures "example build" from that CMakeLists.txt, beside chapter 09 and consumer/engine.c.
// `option` may be NULL.
void configure_example(const char *lists, const char *option);

// Runs what is in "their programs".
void expect_consumer_works(void);

#endif
