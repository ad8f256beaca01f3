#include "files/survey.h"

#include <stb_image.h>

#include <errno.h>

Verdict decode_stb(Survey *survey, uint32_t channels, Picture *picture)
{
    int width, height, own;
    errno = 0;
    uint8_t *pixels = stbi_load_from_memory(survey->file.at, (int)survey->file.size, &width,
                                            &height, &own, (int)channels);
    if (pixels) {
        *picture = (Picture){pixels, width, height, channels ? channels : (uint32_t)own};
        return FILE_SOUND;
    }
    // Not every failure sets a reason. "Too large" is a working buffer of more than 2 GiB.
    const char *reason = stbi_failure_reason();
    if (errno == ENOMEM || (reason && strcmp(reason, "too large") == 0))
        return FILE_OUT_OF_MEMORY;
    return damaged(survey, "its pixels do not decode");
}

// A fourth byte that the header does not call alpha still often is, unless it is 0 throughout.
Verdict decode_unmarked_alpha(Survey *survey, uint32_t channels, Picture *picture)
{
    (void)channels;
    const Verdict verdict = decode_stb(survey, 4, picture);
    const size_t size = (size_t)picture->width * picture->height * 4;
    for (size_t i = 3; i < size; i += 4)
        if (picture->pixels[i] != 0)
            return verdict;
    for (size_t i = 3; i < size; i += 4)
        picture->pixels[i] = 255;
    return verdict;
}
