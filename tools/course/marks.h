// A class's results, as CSV and as a page. Whatever came from a student stays text in both.
#ifndef COURSE_MARKS_H
#define COURSE_MARKS_H

#include "course.h"

// Each is text, and NULL when it does not apply. The CSV has the columns up to MARK_NOTE.
typedef enum {
    MARK_STUDENT,
    MARK_STATUS,
    MARK_GOALS_MET,
    MARK_GOALS_TOTAL,
    MARK_NEW_GOALS_MET,
    MARK_NEW_GOALS_TOTAL,
    MARK_DIAGNOSIS,
    MARK_FINDING,
    MARK_SOURCE,
    MARK_LINE,
    MARK_FILE,
    MARK_NOTE,
    MARK_UNMET,      // a goal a line
    MARK_FINDINGS,   // all of them, with their quoted lines
    MARK_PICTURE,    // the path of a PNG: what the program drew
    MARK_DIFFERENCE, // and of the first finding's
    MARK_FIELDS,
} MarkField;

typedef struct {
    const char *fields[MARK_FIELDS];
} Mark;

// To hand a mark from one process to another.
void mark_send(const Mark *mark);
void mark_receive(Mark *mark, const char *output);

void marks_print_header(void);
void marks_print_row(const Mark *mark);

// Whether a file is a page of marks, or empty.
bool marks_is_page(const char *path);

// Refuses a path that cannot be written, or that holds anything but an earlier page of marks.
void marks_check_page_path(const char *path);

// One file, with the pictures in it.
void marks_write_page(const char *path, const char *title, const Mark *marks, size_t count);

#endif
