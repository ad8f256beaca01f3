// The gallery of symptoms, with a page for each mistake.
#ifndef BOOK_GALLERY_H
#define BOOK_GALLERY_H

#include "page.h"

// Writes symptoms.md and chapters/NN_name/mistakes/NAME.md.
void gallery_write(Book *book);

#endif
