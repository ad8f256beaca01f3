// What the X server shows in a chapter's window. Colours are 0xRRGGBB.
#ifndef TESTS_WINDOW_SCREEN_H
#define TESTS_WINDOW_SCREEN_H

#include "chapter.h"
#include "picture.h"

// As RGBA, for picture_free().
Picture screen_grab(const Chapter *chapter);

// What the chapter draws with these arguments and no window, for picture_free().
Picture screenshot_of(const char *const *arguments);

bool screen_shows(const Chapter *chapter, const Picture *expected);

// The share of the window, from 0 to 1, that has this colour.
double screen_share(const Chapter *chapter, uint32_t colour);

uint32_t colour_at(const Picture *picture, uint32_t x, uint32_t y);

#endif
