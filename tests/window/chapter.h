// A chapter's own binary on a test's desktop, with spy.c preloaded.
#ifndef TESTS_WINDOW_CHAPTER_H
#define TESTS_WINDOW_CHAPTER_H

#include "desktop.h"

#define CHAPTER(name) (BUILD_DIR "/bin/" name)

typedef struct {
    const Desktop *desktop;
    Job job;
    Window window; // on Wayland, weston's
} Chapter;

// Comes back at once, with no `window` yet.
Chapter chapter_start(const Desktop *desktop, const char *const *arguments);

// Comes back when the window has the keyboard and has shown a frame.
Chapter chapter_open(const Desktop *desktop, const char *const *arguments);

// How often `text` stands in its standard output so far.
int chapter_said(const Chapter *chapter, const char *text);
int chapter_frames(const Chapter *chapter);

// Waits until it has said `text` that many times in all.
void chapter_await(const Chapter *chapter, const char *text, int times);

// Waits until it has nothing left to do but wait for events.
void chapter_await_rest(const Chapter *chapter);

// Waits for its end: status 0, and on standard error only `refusals` lines that start "error: ".
void chapter_expect_clean_end(Chapter *chapter, const char *when, int refusals);

// Resizes the window, and waits for a frame of that size.
void chapter_resize(const Chapter *chapter, int width, int height);

// Does what the title bar's button does. X11 only.
void chapter_close(const Chapter *chapter);

#endif
