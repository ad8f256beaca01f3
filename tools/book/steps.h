// The page that shows a chapter's step in a lecture.
#ifndef BOOK_STEPS_H
#define BOOK_STEPS_H

#include "page.h"

// Writes chapters/NN_name/step.md, for a chapter that starts from another.
void steps_write(Book *book, const Chapter *chapter);

#endif
