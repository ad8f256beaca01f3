// Checking a program against a chapter's goals, and telling the result.
#ifndef COURSE_VERDICT_H
#define COURSE_VERDICT_H

#include "course.h"

enum { MOST_HINTS = 4 };

// Where a lesson teaches something. An inherited goal points into an earlier chapter.
typedef struct {
    const Chapter *chapter;
    const char *section; // a heading, or NULL
} Reading;

// A fault, or a piece of advice. Whatever is unknown is NULL or 0.
typedef struct {
    const char *diagnosis; // a short id
    const char *message;   // its first line gives the value found beside the one wanted
    const char *source;    // main.c, a header or a shader
    int line;
    const char *callers; // lines of "file:line" that led there
    const char *when;    // the device, picture or control that brings it out
    const char *detail;  // a compiler's, sanitizer's or validation layer's words
    const char *command; // that shows it
    const char *picture; // a PNG: yours, expected, difference
    Reading reading;
} Finding;

typedef enum { GOAL_NOT_REACHED, GOAL_NOT_MET, GOAL_MET } GoalState;

typedef struct {
    const char *id, *title;
    GoalState state;
    bool is_new; // in this chapter or challenge, rather than inherited or general
    Reading reading;
    const char *hints[MOST_HINTS + 1]; // the gentlest first, NULL last; none is the listing
    const Finding *finding;            // when it is not met
} Goal;

typedef struct {
    const Chapter *chapter;
    const char *source;
    bool challenge;
    int status; // 0 passed, 1 failed, EXIT_REFUSED could not check
    Goal *goals;
    size_t goal_count, goals_met;
    Finding *findings; // the one to mend first comes first; with EXIT_REFUSED, it says why
    size_t finding_count;
    Finding *advice; // on what passes all the same, with the compiler's warnings
    size_t advice_count;
    const char *device; // that it ran on, or NULL
    const char *result; // a PNG of what the program drew, right or wrong, or NULL
} Verdict;

typedef struct {
    bool challenge;
    const char *device; // as for a chapter's --device; NULL prefers a software device
    const char *folder; // to empty and work in; NULL for one of its own, as results.h says
    bool prepared;      // verdict_prepare() has run, in this process or another
} CheckOptions;

// Has the build system bring the check and the helper module up to date. Refuses a challenge that
// the chapter does not have.
void verdict_prepare(const Chapter *chapter, bool challenge);

// Builds `source` and runs the check on it. Any number of processes may do so at once.
Verdict verdict_reach(const Course *course, const Chapter *chapter, const char *source,
                      CheckOptions options);

// The lesson's path with the section's anchor.
const char *reading_link(Reading reading);

void verdict_print(const Verdict *verdict);
void verdict_print_json(const Verdict *verdict);

#endif
