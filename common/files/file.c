// For stat() and its constants under strict C11.
#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier)
#define _DARWIN_C_SOURCE  // NOLINT(bugprone-reserved-identifier)

#include "files/file.h"

#include "base/util.h"
#include "picture.h"

#include <SDL.h>

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void note_add(Problem *note, const char *name, const char *format, ...)
{
    char clause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    if (note->text[0])
        problem_set(note, "%s; %s", note->text, clause);
    else
        problem_set(note, "%s: %s", name, clause);
}

bool refuse_damaged(const char *name, const char *flaw, Problem *problem)
{
    return problem_set(problem, "%s: the file is damaged: %s", name, flaw);
}

bool refuse_cut(const char *name, Problem *problem)
{
    return problem_set(problem, "%s: the file is cut short; download or copy it again", name);
}

bool refuse_memory(const char *name, Problem *problem)
{
    return problem_set(problem, "%s: out of host memory; try a smaller picture", name);
}

bool check_file_size(const char *name, uint64_t size, Problem *problem)
{
    if (size == 0)
        return problem_set(problem, "%s: the file is empty; download or save it again", name);
    if (size > FILE_MAX_BYTES)
        return problem_set(problem, "%s: %.0f MiB is too large, the limit is %u MiB; scale it down",
                           name, SDL_ceil((double)size / (1 << 20)),
                           (unsigned)(FILE_MAX_BYTES >> 20));
    return true;
}

bool check_sides(const char *name, uint64_t width, uint64_t height, uint32_t max_side,
                 Problem *problem)
{
    const uint32_t limit = max_side ? MIN(max_side, PICTURE_MAX_SIDE) : PICTURE_MAX_SIDE;
    if (width == 0 || height == 0)
        return refuse_damaged(name, "a side of its picture is 0", problem);
    if (width > limit || height > limit)
        return problem_set(problem,
                           "%s: %.0f x %.0f is too large, the limit is %u a side; scale it down",
                           name, (double)width, (double)height, limit);
    return true;
}

// SDL opens files on Windows without the C library, and so without errno.
static const char *cause(int error)
{
    return error > 0 ? strerror(error) : SDL_GetError();
}

static bool is_url(const char *path)
{
    size_t scheme = 0;
    while (isalpha((unsigned char)path[scheme]))
        scheme++;
    // One letter would be a Windows drive.
    return (scheme > 1 && strncmp(path + scheme, "://", 3) == 0) || strncmp(path, "data:", 5) == 0;
}

// Asked before opening, because opening a named pipe waits for a writer.
static bool check_ordinary(const char *path, Problem *problem)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return !is_url(path) || // otherwise opening it tells why
               problem_set(problem, "%.200s: this is a URL; save the picture, and name that file",
                           path);
    if ((status.st_mode & S_IFMT) == S_IFDIR)
        return problem_set(problem, "%s: this is a folder; name a picture inside it", path);
    if ((status.st_mode & S_IFMT) != S_IFREG)
        return problem_set(problem, "%s: this is a pipe or a device; save the picture to a file",
                           path);
    return true;
}

static struct {
    InputGuard *function;
    const void *context;
} input_guard;

void input_set_guard(InputGuard *guard, const void *context)
{
    input_guard.function = guard;
    input_guard.context = context;
}

void input_announce(const char *path)
{
    if (input_guard.function)
        input_guard.function(path, input_guard.context);
}

bool input_open(const char *path, InputFile *input, Problem *problem)
{
    input_announce(path);
    *input = (InputFile){.path = path};
    if (!check_ordinary(path, problem))
        return false;
    errno = 0;
    input->stream = SDL_RWFromFile(path, "rb");
    const Sint64 size = input->stream ? SDL_RWsize(input->stream) : -1;
    if (size < 0)
        problem_set(problem, "%s: cannot open it: %s", path, cause(errno));
    if (size < 0 || !check_file_size(path, (uint64_t)size, problem)) {
        input_close(input);
        return false;
    }
    input->size = (size_t)size;
    return true;
}

bool input_load(InputFile *input, size_t count, Problem *problem)
{
    count = MIN(count, input->size);
    if (count <= input->loaded)
        return true;
    uint8_t *bytes = realloc(input->bytes, count);
    if (!bytes)
        return refuse_memory(input->path, problem);
    input->bytes = bytes;
    const size_t more = count - input->loaded;
    errno = 0;
    if (SDL_RWread(input->stream, bytes + input->loaded, 1, more) != more)
        return problem_set(problem, "%s: cannot read it: %s", input->path,
                           errno ? strerror(errno) : "it ended early");
    input->loaded = count;
    return true;
}

size_t input_peek(InputFile *input, uint64_t offset, void *to, size_t count)
{
    if (SDL_RWseek(input->stream, (Sint64)offset, RW_SEEK_SET) < 0)
        return 0;
    const size_t got = SDL_RWread(input->stream, to, 1, count);
    SDL_RWseek(input->stream, (Sint64)input->loaded, RW_SEEK_SET);
    return got;
}

void input_close(InputFile *input)
{
    if (input->stream)
        SDL_RWclose(input->stream);
    free(input->bytes);
    *input = (InputFile){0};
}

static bool refuse_output(const char *path, int error, Problem *problem)
{
    return problem_set(problem, "%s: cannot write it: %s", path,
                       error == ENOENT ? "its folder does not exist" : cause(error));
}

bool output_open(const char *path, OutputFile *output, Problem *problem)
{
    errno = 0;
    *output = (OutputFile){.path = path, .stream = SDL_RWFromFile(path, "wb")};
    return output->stream || refuse_output(path, errno, problem);
}

static void note_failure(OutputFile *output)
{
    if (!output->error)
        output->error = errno ? errno : -1;
}

void output_write(OutputFile *output, const void *bytes, size_t size)
{
    errno = 0;
    if (!output->error && SDL_RWwrite(output->stream, bytes, 1, size) != size)
        note_failure(output);
}

bool output_close(OutputFile *output, Problem *problem)
{
    errno = 0;
    if (SDL_RWclose(output->stream) != 0) // a full disk may show only now
        note_failure(output);
    return !output->error || refuse_output(output->path, output->error, problem);
}
