#include "picture.h"

#include "files/encode.h"
#include "files/file.h"

#include <stb_image_write.h>

typedef struct {
    const char *path;
    Problem *problem;
    bool saved;
} Saving;

// stb hands over the whole PNG at once, so an existing file stays intact if encoding fails.
static void write_png(void *context, void *bytes, int size)
{
    Saving *saving = context;
    OutputFile output;
    if (!output_open(saving->path, &output, saving->problem))
        return;
    output_write(&output, bytes, (size_t)size);
    saving->saved = output_close(&output, saving->problem);
}

bool picture_save_png(const char *path, const Picture *picture, Problem *problem)
{
    if (!check_sides(path, picture->width, picture->height, 0, problem))
        return false;
    Saving saving = {.path = path, .problem = problem};
    if (!stbi_write_png_to_func(write_png, &saving, (int)picture->width, (int)picture->height,
                                (int)picture->channels, picture->pixels, 0))
        return refuse_memory(path, problem);
    return saving.saved;
}
