// Telling an editor how the files in work/ are compiled.
#ifndef COURSE_EDITOR_H
#define COURSE_EDITOR_H

#include "course.h"

// Brings work/compile_commands.json up to date, unless that file is the student's own or cannot be
// written.
void editor_describe_work(const Course *course);

#endif
