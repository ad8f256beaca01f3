// A check runs a student's program and stops at the first fault, which it names in a teacher's
// words. The check owns every picture, run and string that this library hands out.
#ifndef CHECKS_CHECK_H
#define CHECKS_CHECK_H

#include "picture.h"
#include "text.h"

// The heading that every lesson has.
#define WHAT_GOES_WRONG "What goes wrong"

typedef struct {
    const char *diagnosis; // a short id
    const char *message;
    const char *section; // a heading of the lesson; NULL for WHAT_GOES_WRONG
} Fault;

// What it means in this chapter when the program's error output holds `words`.
typedef struct {
    const char *words;
    Fault fault;
} Hint;

typedef struct {
    const char *program, *folder;
    const Hint *hints;
    const char *command; // of the last run
    int files;           // made so far, to name the next
    void **owned;
    size_t owned_count, owned_capacity;
} Check;

// `hints` ends with {0}, or is NULL. They are tried before those that hold for all chapters.
Check *check_begin(int argc, char **argv, const Hint *hints);

// Gives main()'s status.
int check_pass(Check *check);

_Noreturn void check_fail(Check *check, Fault fault, const char *detail, ...) PRINTF_LIKE(3, 4);

// The same, and writes the two RGBA pictures and their difference as one.
_Noreturn void check_fail_showing(Check *check, Fault fault, const Picture *yours,
                                  const Picture *expected);

// For when the machine is at fault and not the program.
_Noreturn void check_give_up(Check *check, const char *why);

// Has the check free() it at the end. Gives it back.
void *check_own(Check *check, void *memory);

// A new path in the check's folder.
const char *check_path(Check *check, const char *ending);

#endif
