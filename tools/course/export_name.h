// The names that course sites give to what students hand in.
#ifndef COURSE_EXPORT_NAME_H
#define COURSE_EXPORT_NAME_H

#include <stdbool.h>

typedef struct {
    const char *student; // may be empty
    const char *file;    // as the student named it
    bool is_certain;     // it has the form of a known site, or ends in a file name of the course
    bool is_from_site;   // the first of those
    bool keeps_case;     // `student` is an id in which letter case counts
} ExportName;

// "lastname_1234_5678_main-2.c" gives lastname_1234 and main.c.
ExportName export_name_of_file(const char *name);

// "Ann Lee_123_assignsubmission_file_" gives "Ann Lee_123"; most names stay as they are.
const char *export_name_of_folder(const char *name);

// Without what a site, browser or editor adds: main-2.c, main-UUID.c, main (1).c and main.c.txt
// give main.c.
const char *original_name(const char *name);

// "Ann - util.h" and "ann" give "util.h". NULL unless the name starts with the student's and a
// separator.
const char *after_student(const char *name, const char *student);

// Whether a word of it says so, as in main_old.c.
bool is_backup_name(const char *name);

// With A to Z in lower case.
const char *folded(const char *text);

#endif
