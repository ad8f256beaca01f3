// The C files beside a program's main file. As with a library, one joins the program only when it
// defines something that the link lacks, so a backup or a scratch file does no harm.
#ifndef COURSE_FURTHER_SOURCES_H
#define COURSE_FURTHER_SOURCES_H

#include "pool.h"

// The names that a linker's messages call undefined.
Strings undefined_names(const char *messages);

// The paths of the files that may join: not programs, not included by another, and not a
// classmate's.
Strings further_candidates(const char *source);

// Those of `candidates` that plainly define one of `names`, less their backups.
Strings further_definers(const Strings *candidates, const Strings *names);

#endif
