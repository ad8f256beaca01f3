#include "texture/colour.h"

#include <math.h>

static float light_of(float value, bool srgb)
{
    if (!srgb)
        return value;
    return value <= 0.04045f ? value / 12.92f : powf((value + 0.055f) / 1.055f, 2.4f);
}

void encoding_init(Encoding *encoding, bool srgb)
{
    for (int byte = 0; byte < 256; byte++) {
        encoding->light[byte] = light_of((float)byte / 255, srgb);
        encoding->lowest[byte] = light_of(((float)byte - 0.5f) / 255, srgb);
    }
}

void premultiply(uint8_t *texels, size_t count, bool srgb)
{
    Encoding encoding;
    encoding_init(&encoding, srgb);
    for (uint8_t *texel = texels; texel < texels + count * 4; texel += 4) {
        const float alpha = (float)texel[3] / 255;
        for (int i = 0; texel[3] != 255 && i < 3; i++)
            texel[i] = encode_light(&encoding, encoding.light[texel[i]] * alpha);
    }
}
