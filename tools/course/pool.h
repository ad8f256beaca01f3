// Memory that lasts until the program ends. A command runs for moments and handles kilobytes of
// text, so the strings and lists that this tool's functions give back are never freed one by one.
#ifndef COURSE_POOL_H
#define COURSE_POOL_H

#include "process.h"
#include "text.h"

// Takes over memory from malloc(), and gives it back. NULL is fine.
void *keep(void *memory);
Strings keep_list(Strings list);
const char *keep_text(Text *text);

const char *format(const char *pattern, ...) PRINTF_LIKE(1, 2);

// A list of the given strings, ended by NULL: WORDS("git", "diff").
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

// The words of `first`, then those of `second`, which may be NULL.
const char *const *words_join(const char *const *first, const char *const *second);

// process_run(), with the output kept in the pool.
Outcome run(Command command);

#endif
