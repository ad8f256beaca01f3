// Any bytes give a picture within the limit, or a refusal.
#include "picture.h"
#include "files/decode.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const uint32_t limit = 256; // small pictures keep the runs short
    Picture picture;
    Problem problem;
    if (!picture_decode("fuzz", bytes, size, size % 5, limit, &picture, &problem))
        return 0;
    if (picture.width - 1 >= limit || picture.height - 1 >= limit || picture.channels - 1 >= 4)
        abort();
    const volatile uint8_t *pixels = picture.pixels; // the sanitizer checks that the last is there
    (void)pixels[(size_t)picture.width * picture.height * picture.channels - 1];
    picture_free(&picture);
    return 0;
}
