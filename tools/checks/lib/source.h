// The student's files, read as far as it takes to find a function and a word in it.
#ifndef CHECKS_SOURCE_H
#define CHECKS_SOURCE_H

#include "check.h"

// Lines count from 1.
typedef struct {
    const char *name;
    int head, open, close; // the lines of its name, and of its two braces
} Function;

typedef struct SourceFile {
    const char *path;
    const char **lines; // without comments; lines[0] is empty
    int line_count;
    Function *functions;
    size_t function_count;
    struct SourceFile *next;
} SourceFile;

// A file that cannot be read has no lines.
const SourceFile *source_read(Check *check, const char *path);

// NULL outside any.
const Function *source_function_at(const SourceFile *file, int line);

// Where the line holds one word of a Fault's `near`, or NULL.
const char *line_find(const char *line, const char *word);

// The first line from `from` towards `to`, in either direction, that holds the word; else 0.
int source_find(const SourceFile *file, int from, int to, const char *word);

// The last line of the statement that this line is part of.
int source_statement_end(const SourceFile *file, int line);

// The first place in the student's own files that holds the word; its `file` is NULL without one.
Place sources_find(Check *check, const char *word);

bool is_identifier_character(char c);

// The identifier that ends at `end`, or with spaces before it; "" without one.
const char *name_before(Check *check, const char *start, const char *end);

#endif
