// Arithmetic on 8-bit colours in linear light.
#ifndef VKT_TEXTURE_COLOUR_H
#define VKT_TEXTURE_COLOUR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// How bytes stand for light from 0 to 1.
typedef struct {
    float light[256];
    float lowest[256]; // the least light that rounds to each byte
} Encoding;

void encoding_init(Encoding *encoding, bool srgb);

static inline uint8_t encode_light(const Encoding *encoding, float light)
{
    unsigned byte = 0;
    for (unsigned bit = 128; bit > 0; bit /= 2)
        byte += light >= encoding->lowest[byte + bit] ? bit : 0;
    return (uint8_t)byte;
}

// Multiplies the first three channels of each texel by the fourth.
void premultiply(uint8_t *texels, size_t count, bool srgb);

#endif
