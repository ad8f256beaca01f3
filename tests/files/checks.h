// What the tests of the files layer share.
#ifndef TESTS_FILES_CHECKS_H
#define TESTS_FILES_CHECKS_H

#include "picture.h"
#include "text.h"

// Whether this build has the library of that Debian package. True for NULL.
bool has_package(const char *package);

// Expects a refusal that starts with the file's name and holds `words`.
void expect_refusal(bool accepted, const Problem *problem, const char *name, const char *words);

bool same_picture(const Picture *a, const Picture *b);

// Loads RGBA as chapter 01 does: picture_file_read(), then stb_image. Only the first may fail.
bool load_as_chapter(const char *path, Picture *picture, Problem *problem);

// A copy in a block of just that size, so that a sanitizer sees any read past it. For free().
uint8_t *exact_copy(const void *bytes, size_t size);

// Expects each `step`th shorter length of a sound file to be refused as cut, or to lose no pixel.
void expect_cuts_refused(const char *name, const uint8_t *bytes, size_t size, size_t step);

// The rows of a table in TEST_IMAGES, without its heading. Fails the test when it is absent.
Strings shared_table(const char *name);

uint32_t next_random(uint32_t *state);

// Overwrites a few bytes, most often near the start and with a value at the edge of a range.
void mutate(uint8_t *bytes, size_t size, uint32_t *state);

#endif
