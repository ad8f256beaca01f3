// The sending side of XDND, the protocol by which a file manager drops a file on an X11 window.
#ifndef TESTS_WINDOW_DRAG_H
#define TESTS_WINDOW_DRAG_H

#include "chapter.h"

// Comes back when the window has taken the file's name.
void drop_file(const Chapter *chapter, const char *path);

#endif
