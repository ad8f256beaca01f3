// Whose files are whose, in a folder that a course site exported.
#ifndef COURSE_ROSTER_H
#define COURSE_ROSTER_H

#include "course.h"

typedef struct {
    const char *path;   // to read it by
    const char *place;  // within the class's folder
    const char *folder; // within the student's own, ending in a slash unless it is empty
    const char *name;   // without what the site added
    const char *title;  // what a report calls it
    bool is_guessed;    // only the start of its name says whose it is
} Upload;

typedef struct {
    const char *name;
    const char *key; // the name in lower case
    Upload *uploads;
    size_t count, capacity;
} Student;

typedef struct {
    Student *students; // by name
    size_t count;
    Strings passed_over; // loose files that are about the class, and nobody's work
} Roster;

Roster roster_read(const Course *course, const char *folder);

// `ending` is in lower case; the name may be in any.
bool upload_ends_with(const Upload *upload, const char *ending);
bool upload_is_archive(const Upload *upload);

// Whether it is the file that a program includes as `name`.
bool upload_answers_to(const Upload *upload, const char *name);

#endif
