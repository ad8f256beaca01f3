// The parts of a lesson that are made from the chapter itself: listings and screenshots.
#ifndef COURSE_LESSON_H
#define COURSE_LESSON_H

#include "course.h"

typedef struct {
    const char *arguments;
    const char *file; // a name in the chapter's folder
} Screenshot;

typedef struct {
    const char *text;  // with every listing as the source has it now
    size_t stale_line; // of the first marker whose listing differs from the source, or 0
    Strings unlisted;  // the parts that gain lines in this chapter and that no listing names
    Screenshot *screenshots;
    size_t screenshot_count;
} Lesson;

// Exits, naming the line, at a marker that it cannot follow. A missing lesson reads as empty.
Lesson lesson_read(const Chapter *chapter);

#endif
