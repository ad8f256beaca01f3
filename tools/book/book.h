// The book: the lessons, each step side by side, and the gallery of symptoms.
#ifndef BOOK_BOOK_H
#define BOOK_BOOK_H

#include "course.h"

// Writes a MkDocs project into `folder`, building and running the mistakes for their pictures.
void book_write(const Course *course, const char *folder);

#endif
