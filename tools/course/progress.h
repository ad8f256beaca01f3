// What the student has passed, and which hints and quizzes they have seen: work/progress.txt.
// It only decorates. A file that is missing, damaged or cannot be written is no error.
#ifndef COURSE_PROGRESS_H
#define COURSE_PROGRESS_H

#include "exercise.h"

typedef enum { NOT_STARTED, STARTED, CHANGED_SINCE_PASSED, PASSED } Standing;

Standing progress_standing(const Course *course, const Exercise *exercise);

// Take it before a check, since the student may save again while that runs.
const char *progress_stamp(const char *folder);

// Notes the exit status of a check.
void progress_record(const Course *course, const Exercise *exercise, const char *stamp, int status);

// One value for each folder of work/ and key, or NULL. Setting NULL removes it.
const char *progress_get(const Course *course, const char *folder, const char *key);
void progress_set(const Course *course, const char *folder, const char *key, const char *value);

// Adds one to a count, up to `most`, and gives the new count.
size_t progress_count_up(const Course *course, const char *folder, const char *key, size_t most);

#endif
