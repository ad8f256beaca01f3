#include "problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

// A file's name may hold line breaks or terminal escapes; the message stays one plain line.
static void format_line(Problem *problem, const char *format, va_list arguments)
{
    Problem line; // the arguments may point into `problem`
    vsnprintf(line.text, sizeof line.text, format, arguments);
    for (char *c = line.text; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = '?';
    *problem = line;
}

bool problem_set(Problem *problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_line(problem, format, arguments);
    va_end(arguments);
    return false;
}

void fatal(const char *format, ...)
{
    Problem problem;
    va_list arguments;
    va_start(arguments, format);
    format_line(&problem, format, arguments);
    va_end(arguments);
    fflush(stdout);
    fprintf(stderr, "error: %s\n", problem.text);
    exit(EXIT_FAILURE);
}
