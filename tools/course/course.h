// The chapters, as the build lists them in chapters.tsv, and where their files are.
#ifndef COURSE_COURSE_H
#define COURSE_COURSE_H

#include "disk.h"
#include "pool.h"

// A bad command line, or a check that could not be made.
enum { EXIT_REFUSED = 2 };

typedef struct Chapter {
    const char *name;           // 05_buffer_to_image_copy
    int number;                 // 5
    const char *folder;         // absolute
    const char *lesson;         // the path of its README.md
    const struct Chapter *from; // NULL for the first
    const char *lacks;          // what this system needs to build it, or NULL when it is built
} Chapter;

typedef struct {
    const char *root;   // holds chapters/ and work/
    const char *output; // for all that the commands make: programs, pictures, the book
    Chapter *chapters;
    size_t count;
} Course;

// `root` is a copy of the course to work on, or NULL for the one that this tool was built from.
Course course_open(const char *root);

// By number, name or both. Refuses a word that names none, or NULL.
const Chapter *course_find(const Course *course, const char *word);

// The chapter that a folder's name starts with, in any letter case, or NULL.
const Chapter *chapter_named_by(const Course *course, const char *name);

// The lesson's heading without its number, or the chapter's name when there is none.
const char *chapter_title(const Chapter *chapter);

// The number and the title: "05 Copying".
const char *chapter_heading(const Chapter *chapter);

// The student's folder for a chapter, whether or not it exists.
const char *chapter_work(const Course *course, const Chapter *chapter);

// A chapter's controls and staging. The student is given it finished, so it is no part of a step.
#define DEMO_HEADER "demo.h"

// By its ending: .frag, .vert or .comp.
bool is_shader(const char *name);

// Whether a file of a chapter is staging: DEMO_HEADER, ground.frag, or a shader called demo*.
bool is_demo_file(const char *name);

// The names of main.c and the lesson's shaders in either folder: what a student writes. `second`
// may be NULL.
Strings concept_names(const char *first, const char *second);

// The same, then the demo files: all that a program is built from.
Strings source_names(const char *first, const char *second);

// The lines of a file in a folder; none when there is no such file.
Strings lines_of(const char *folder, const char *name);

// A path for the user to read: relative when it lies below the current folder.
const char *shown(const char *path);

// Sixteen hexadecimal digits that tell these bytes from others. It is no defence against forgery.
const char *fingerprint(const void *bytes, size_t size);

// Prints "error: ..." as one line and exits with EXIT_REFUSED.
_Noreturn void refuse(const char *pattern, ...) PRINTF_LIKE(1, 2);

#endif
