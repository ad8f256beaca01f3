// Strings and lists of strings. Every `char *` that comes back is the caller's, for free().
// Running out of memory ends the program.
#ifndef TOOLS_TEXT_H
#define TOOLS_TEXT_H

#include "problem.h"

#include <stdarg.h>
#include <stddef.h>

char *text_format(const char *format, ...) PRINTF_LIKE(1, 2);

// A copy of the first `length` characters.
char *text_slice(const char *text, size_t length);

bool text_equals(const char *a, const char *b);
bool text_starts_with(const char *text, const char *start);
bool text_ends_with(const char *text, const char *end);

// What follows `start` in `text`, or NULL when it starts otherwise.
const char *text_after(const char *text, const char *start);

// A copy without the white space at either end.
char *text_trimmed(const char *text);

// A copy with each `old`, which is not empty, replaced.
char *text_replaced(const char *text, const char *old, const char *replacement);

// A string that grows. Start from {0}.
typedef struct {
    char *chars;
    size_t length, capacity;
} Text;

void text_add(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_add_list(Text *text, const char *format, va_list arguments);

// Gives up the string, which is never NULL, and leaves `text` empty.
char *text_take(Text *text);

// A list that owns its strings. Start from {0}. Once there is an item, NULL follows the last.
typedef struct {
    char **items;
    size_t count, capacity;
} Strings;

void strings_add(Strings *list, const char *text);

// Adds `text` itself rather than a copy, as in strings_adopt(&list, text_format(...)).
void strings_adopt(Strings *list, char *text);

// Adds copies of items `first` up to, but not including, `end`.
void strings_add_range(Strings *list, const Strings *from, size_t first, size_t end);

bool strings_contain(const Strings *list, const char *text);

// The items, each followed by `ending`.
char *strings_join(const Strings *list, const char *ending);

// The list as the `arguments` or `environment` of a Command.
const char *const *strings_view(const Strings *list);

void strings_free(Strings *list);

// The lines without their ends, be those LF or CRLF.
Strings text_lines(const char *text);

// The words between spaces and tabs.
Strings text_words(const char *text);

#endif
