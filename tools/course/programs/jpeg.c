// course_jpeg PICTURE JPEG: a screenshot at a fraction of its size as PNG, for a lesson.
#include "base/util.h"
#include "disk.h"
#include "picture.h"

#include <stb_image_write.h>

#include <stdlib.h>
#include <string.h>

enum { QUALITY = 85, CHANNELS = 3 };

static void append(void *context, void *bytes, int size)
{
    Text *file = context;
    file->chars = grow(file->chars, file->length + (size_t)size, &file->capacity, 1);
    memcpy(file->chars + file->length, bytes, (size_t)size);
    file->length += (size_t)size;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        fatal("usage: course_jpeg PICTURE JPEG");
    Picture picture;
    Problem problem;
    if (!picture_load(argv[1], CHANNELS, 0, &picture, &problem))
        fatal("%s", problem.text);
    Text file = {0};
    if (!stbi_write_jpg_to_func(append, &file, (int)picture.width, (int)picture.height, CHANNELS,
                                picture.pixels, QUALITY))
        fatal("%s: cannot encode it as JPEG", argv[1]);
    file_write(argv[2], file.chars, file.length);
    free(file.chars);
    picture_free(&picture);
    return EXIT_SUCCESS;
}
