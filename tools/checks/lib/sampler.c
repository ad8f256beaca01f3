#include "sampler.h"

#include "base/util.h"

#include <math.h>

static long modulo(long a, long b)
{
    return (a % b + b) % b;
}

static long mirror(long n)
{
    return n >= 0 ? n : -(1 + n);
}

// The "Wrapping Operation". -1 and `size` stand for the border.
static long wrap(long i, long size, VkSamplerAddressMode mode)
{
    switch (mode) {
    case VK_SAMPLER_ADDRESS_MODE_REPEAT:
        return modulo(i, size);
    case VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT:
        return size - 1 - mirror(modulo(i, 2 * size) - size);
    case VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE:
        return CLAMP(i, 0, size - 1);
    case VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER:
        return CLAMP(i, -1, size);
    default:
        return MIN(mirror(i), size - 1);
    }
}

static double fetch(const Picture *picture, const CpuSampler *sampler, long i, long j, int channel)
{
    const long width = (long)picture->width, height = (long)picture->height;
    i = wrap(i, width, sampler->address_u);
    j = wrap(j, height, sampler->address_v);
    if (i < 0 || i >= width || j < 0 || j >= height)
        return sampler->border[channel];
    const uint8_t value = texel_at(picture, (uint32_t)i, (uint32_t)j)[channel];
    return channel < 3 ? srgb_to_light(value) : value / 255.0;
}

void cpu_sample(const Picture *picture, const CpuSampler *sampler, double s, double t,
                double colour[4])
{
    const bool linear = sampler->filter == VK_FILTER_LINEAR;
    const double u = s * picture->width - (linear ? 0.5 : 0);
    const double v = t * picture->height - (linear ? 0.5 : 0);
    const long i = (long)floor(u), j = (long)floor(v);
    const double alpha = linear ? u - floor(u) : 0, beta = linear ? v - floor(v) : 0;
    for (int c = 0; c < 4; c++)
        colour[c] = (1 - alpha) * (1 - beta) * fetch(picture, sampler, i, j, c) +
                    alpha * (1 - beta) * fetch(picture, sampler, i + 1, j, c) +
                    (1 - alpha) * beta * fetch(picture, sampler, i, j + 1, c) +
                    alpha * beta * fetch(picture, sampler, i + 1, j + 1, c);
}

void store_light(uint8_t *texel, const double colour[3])
{
    for (int c = 0; c < 3; c++)
        texel[c] = light_to_srgb(colour[c]);
    texel[3] = 255;
}
