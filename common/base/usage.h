// A bad command line.
#ifndef VKT_BASE_USAGE_H
#define VKT_BASE_USAGE_H

#include "problem.h"

// As fatal(), but exits with status 2.
_Noreturn void usage_error(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
