// How the helper module says that something went wrong.
#ifndef VKT_PROBLEM_H
#define VKT_PROBLEM_H

#include <stdbool.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

#ifdef __cplusplus
#define NEVER_RETURNS [[noreturn]]
#else
#define NEVER_RETURNS _Noreturn
#endif

// One line for the user: the file or flag, the cause and, where there is one, what to do.
typedef struct {
    char text[1024];
} Problem;

// Fills in the text. Always gives false, so that a function can `return problem_set(...)`.
bool problem_set(Problem *problem, const char *format, ...) PRINTF_LIKE(2, 3);

// Prints "error: ..." as one line on standard error and exits with status 1.
NEVER_RETURNS void fatal(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
