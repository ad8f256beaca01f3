#include "inputs.h"

#include "files/encode.h"
#include "files/file.h"
#include "picture.h"
#include "text.h"

#include <stb_image_write.h>

static void write_piece(void *output, void *bytes, int size)
{
    output_write(output, bytes, (size_t)size);
}

static bool save_jpeg(const char *path, const Picture *picture, Problem *problem)
{
    OutputFile output;
    if (!output_open(path, &output, problem))
        return false;
    stbi_write_jpg_to_func(write_piece, &output, (int)picture->width, (int)picture->height, 3,
                           picture->pixels, 90);
    return output_close(&output, problem);
}

char *write_photo(const char *name, uint32_t width, uint32_t height)
{
    Picture card, photo;
    Problem problem;
    if (!picture_load(ASSETS_DIR "/testcard.png", 3, 0, &card, &problem) ||
        !picture_resize(&card, width, height, false, &photo, &problem))
        fatal("%s", problem.text);
    uint32_t random = 1;
    for (size_t i = 0; i < (size_t)width * height * 3; i++) {
        random = random * 1664525 + 1013904223;
        photo.pixels[i] = (uint8_t)(photo.pixels[i] * 248 / 255 + (random >> 29));
    }
    char *path = text_format("%s/%s", BENCH_DIR, name);
    if (!(text_ends_with(name, ".png") ? picture_save_png : save_jpeg)(path, &photo, &problem))
        fatal("%s", problem.text);
    picture_free(&photo);
    picture_free(&card);
    return path;
}
