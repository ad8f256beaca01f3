// A check is a list of goals, each judged by a function that runs the student's program and stops
// at its first fault. docs/checker.md explains how to write one.
// The check owns every picture, run and string that this library hands out.
#ifndef CHECKS_CHECK_H
#define CHECKS_CHECK_H

#include "text.h"
#include "watch/record.h"

typedef struct Check Check;

typedef struct {
    const char *diagnosis; // a short id
    // The value found beside the one wanted, as a compiler would put it. After a line break come
    // whole sentences on why it matters and what to try.
    const char *message;
    const char *section; // a heading of the lesson; NULL for the goal's
    const Call *call;    // at fault, or NULL
    // What the line at fault holds, the best word first, sought from the call outwards, or without
    // a call in all the sources. ".name" is an assignment to that member, "name*" a start, and
    // ">name" is sought only in a function that the line calls, and "@name" first, in all the
    // sources. "<" alone blames the caller of a short function, and "<<" of any. Put the
    // struct's type last.
    const char *near;
} Fault;

// What it means in this chapter when an error holds `words`: a validation message, the program's
// own, or the diagnosis that a general rule gives. The place stays the one that was found.
typedef struct {
    const char *words;
    Fault fault;
} Hint;

typedef struct {
    const char *id;
    const char *title;   // what holds once it is met
    const char *section; // the heading that teaches it
    void (*judge)(Check *check);
    const char *needs;    // the ids of earlier goals without which it is not reached, or NULL
    const char *hints[3]; // the gentlest first
} Goal;

// Each check's file defines `const Plan PLAN`. It inherits from the chapters that it starts from.
typedef struct {
    const Goal *goals;           // ends with {0}
    const Hint *hints;           // ends with {0}, or NULL
    const char *drops;           // the ids of inherited goals that no longer hold, or NULL
    const char *keeps;           // unless NULL, the only inherited ones that do
    void (*start)(Check *check); // may call run_ahead(), before any goal is judged; or NULL
} Plan;

// Each of these ends the goal.
_Noreturn void check_fail(Check *check, Fault fault, const char *detail, ...) PRINTF_LIKE(3, 4);
_Noreturn void check_fail_at(Check *check, const Call *call, const char *near,
                             const char *diagnosis, const char *message, ...) PRINTF_LIKE(5, 6);
_Noreturn void check_fail_in(Check *check, Place place, const char *diagnosis, const char *message,
                             ...) PRINTF_LIKE(4, 5);
_Noreturn void check_not_reached(Check *check); // only after another goal's fault

// Ends the check, for when the machine is at fault and not the program.
_Noreturn void check_give_up(Check *check, const char *why);

// On what is valid, but slower or other than the lesson's. `call` and `near` may be NULL.
void check_advise(Check *check, const Call *call, const char *near, const char *id,
                  const char *message, ...) PRINTF_LIKE(5, 6);

// The number of the chapter that is being checked, which an inherited goal may want to know.
int check_chapter(const Check *check);

// The path of the executable that is being checked.
const char *check_program(const Check *check);

// Has the check free() it at the end. Gives it back.
void *check_own(Check *check, void *memory);

const char *check_format(Check *check, const char *format, ...) PRINTF_LIKE(2, 3);

// A new path in the check's folder.
const char *check_path(Check *check, const char *ending);

// For a test that runs programs with this library: it ends at the first fault. check_pass() frees
// the check and gives the exit status.
Check *check_begin(int argc, char **argv, const Hint *hints);
int check_pass(Check *check);

#endif
