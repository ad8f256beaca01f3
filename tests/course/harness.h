// What the tests of the course tool share. They work on a copy, never on the student's work/.
#ifndef TESTS_COURSE_HARNESS_H
#define TESTS_COURSE_HARNESS_H

#include "course.h"
#include "expect.h"

#define COPY "the copy"

// A name that a shell, a compiler, JSON or HTML would each take for more than a name.
#ifdef _WIN32
#define HOSTILE "a b;$(echo x) `y` 'z' &amp; %PATH% \xC3\xA9"
#else
#define HOSTILE "a b;$(touch pwned) `touch pwned` 'z\" <img src=x onerror=alert(1)> %s \xC3\xA9"
#endif

// Makes COPY anew, with the real chapters in it.
void copy_course(void);

// The same with all of the project's files, but not its history, builds or work/.
void copy_project(void);

// Runs the tool on COPY with no display, and expects this exit status.
#define COURSE(status, ...) course_at(__FILE__, __LINE__, status, WORDS(__VA_ARGS__))
Outcome course_at(const char *file, int line, int status, const char *const *arguments);

// The same for a refusal: one line on standard error, which holds `words`.
#define REFUSES(status, words, ...)                                                                \
    refuses_at(__FILE__, __LINE__, status, words, WORDS(__VA_ARGS__))
void refuses_at(const char *file, int line, int status, const char *words,
                const char *const *arguments);

#define EXPECT_IN(text, part) in_at(__FILE__, __LINE__, text, part, true)
#define EXPECT_NOT_IN(text, part) in_at(__FILE__, __LINE__, text, part, false)
void in_at(const char *file, int line, const char *text, const char *part, bool wanted);

// Writes and reads a file of COPY. A missing file reads as empty.
void put(const char *path, const char *text);
const char *get(const char *path);

#endif
