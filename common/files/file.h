// Whole files in and out, through SDL so that any path works on Windows too.
#ifndef VKT_FILES_FILE_H
#define VKT_FILES_FILE_H

#include "problem.h"

#include <stddef.h>
#include <stdint.h>

// Room for the largest picture, 16384 x 16384 RGBA, stored plainly with its mip levels.
#define FILE_MAX_BYTES ((size_t)1536 << 20)

// A file that is read in steps, so that a bad header spares reading the rest.
typedef struct {
    const char *path;
    struct SDL_RWops *stream;
    uint8_t *bytes; // the first `loaded` of `size`
    size_t loaded, size;
} InputFile;

// Has `guard` hear of each path before it is read, on whichever thread does so. NULL ends that.
typedef void InputGuard(const char *path, const void *context);
void input_set_guard(InputGuard *guard, const void *context);

// Tells the guard, for a reader that does not use input_open().
void input_announce(const char *path);

bool input_open(const char *path, InputFile *input, Problem *problem);

// Reads on until `count` bytes are loaded, or all of the file. `bytes` may move.
bool input_load(InputFile *input, size_t count, Problem *problem);

// Reads from anywhere in the file, apart from `bytes`. Gives the number of bytes that it got.
size_t input_peek(InputFile *input, uint64_t offset, void *to, size_t count);

// Frees `bytes` too: set that to NULL to keep them.
void input_close(InputFile *input);

// A file that is written in pieces. output_close() reports the first failure of any.
typedef struct {
    const char *path;
    struct SDL_RWops *stream;
    int error; // an errno value
} OutputFile;

bool output_open(const char *path, OutputFile *output, Problem *problem);
void output_write(OutputFile *output, const void *bytes, size_t size);
bool output_close(OutputFile *output, Problem *problem);

// Adds a clause to a note: the one line about the file `name`, which begins as an empty text.
void note_add(Problem *note, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);

#define NOTE_PROFILE "its colour profile is not sRGB and is ignored, so colours may look wrong"
#define NOTE_PREMULTIPLIED "its colours are stored premultiplied by alpha"
#define NOTE_INVISIBLE "its alpha is 0 everywhere, so blending shows nothing of it"

// The refusals that every reader shares. They give false, as problem_set() does.
bool refuse_cut(const char *name, Problem *problem);
bool refuse_damaged(const char *name, const char *flaw, Problem *problem);
bool refuse_memory(const char *name, Problem *problem);
bool check_file_size(const char *name, uint64_t size, Problem *problem);
bool check_sides(const char *name, uint64_t width, uint64_t height, uint32_t max_side,
                 Problem *problem);

#endif
