// The files that verdicts name: pictures, and the program of "See it". They are kept by the sources
// that they came from, so checking the same text again takes nothing from an earlier verdict.
#ifndef COURSE_RESULTS_H
#define COURSE_RESULTS_H

#include "course.h"

enum { RESULTS_OF_ONE_FILE = 16, RESULTS_IN_ALL = 512 };

// Moves what `report` names out of `scratch`, and gives the report with the new paths. `file` tells
// what was checked, and `version` its contents. The oldest results beyond the limits go.
const char *results_keep(const Course *course, const char *scratch, const char *report,
                         const char *file, const char *version);

#endif
