// The assertions that all tests share. A test is a program: its main() ends in test_finish().
#ifndef TESTS_EXPECT_H
#define TESTS_EXPECT_H

#include "problem.h"

// Counts a failure and prints the message when `condition` is false. Gives back the condition.
#define EXPECT(condition, ...) expect_at(__FILE__, __LINE__, (condition), __VA_ARGS__)

bool expect_at(const char *file, int line, bool holds, const char *format, ...) PRINTF_LIKE(4, 5);

// Fails the test and ends it, for want of a tool or a file. Only device_lacks.h may skip one.
_Noreturn void test_cannot_run(const char *why);

bool test_has_failed(void);

// The exit status: a failure when an expectation failed, or when there was none at all.
int test_finish(void);

#endif
