#include "expect.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static int expectations;
static int failures;

bool expect_at(const char *file, int line, bool holds, const char *format, ...)
{
    expectations++;
    if (holds)
        return true;
    failures++;
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: FAILED: ", file, line);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return false;
}

void test_cannot_run(const char *why)
{
    fprintf(stderr, "FAILED: the test could not check: %s\n", why);
    exit(EXIT_FAILURE);
}

bool test_has_failed(void)
{
    return failures > 0;
}

int test_finish(void)
{
    printf("%d of %d expectations held\n", expectations - failures, expectations);
    return failures == 0 && expectations > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
