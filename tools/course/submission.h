// The one program, among a student's files, that is to be graded.
#ifndef COURSE_SUBMISSION_H
#define COURSE_SUBMISSION_H

#include "roster.h"

typedef struct {
    const Student *student;
    const Upload *source; // NULL when there is no one such file: then these two say why
    const char *status;   // "missing" or "ambiguous"
    const char *reason;
    const Chapter *chapter;
} Submission;

Submission submission_find(const Course *course, const Chapter *chapter, bool challenge,
                           const Student *student);

// Copies it to `folder` as main.c, with its other C files, and its shaders and headers under the
// names that it includes. staged_read() tells which is which. `remark` gets what the instructor
// should know, or "". False when a file cannot be read.
bool submission_stage(const Submission *submission, const Chapter *chapter, const char *folder,
                      const char **remark);

#endif
