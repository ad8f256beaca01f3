// Checking a program against a chapter's check, and telling the result.
#ifndef COURSE_VERDICT_H
#define COURSE_VERDICT_H

#include "course.h"

// The keys of a check's output. A value is NULL when the check did not give it.
typedef enum { DIAGNOSIS, MESSAGE, SECTION, COMMAND, DETAIL, PICTURE, KEY_COUNT } Key;

typedef struct {
    const Chapter *chapter;
    const char *source;
    int status; // 0 passed, 1 failed, EXIT_REFUSED could not check
    const char *values[KEY_COUNT];
} Verdict;

// Builds `source` and runs the chapter's check on it.
Verdict verdict_reach(const Course *course, const Chapter *chapter, const char *source);

void verdict_print(const Verdict *verdict);
void verdict_print_json(const Verdict *verdict);

#endif
