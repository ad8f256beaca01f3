// One level of an sRGB texture, sampled on the CPU as the "Image Operations" chapter of the Vulkan
// specification lays down.
#ifndef CHECKS_SAMPLER_H
#define CHECKS_SAMPLER_H

#include "pictures.h"

#include <vulkan/vulkan.h>

typedef struct {
    VkFilter filter;
    VkSamplerAddressMode address_u, address_v;
    double border[4];
} CpuSampler;

// Gives linear light and alpha.
void cpu_sample(const Picture *picture, const CpuSampler *sampler, double s, double t,
                double colour[4]);

// Stores linear light as an opaque texel of a screenshot.
void store_light(uint8_t *texel, const double colour[3]);

#endif
