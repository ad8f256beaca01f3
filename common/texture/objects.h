// What the loader needs of a texture's objects, beyond texture_steps.h.
#ifndef VKT_TEXTURE_OBJECTS_H
#define VKT_TEXTURE_OBJECTS_H

#include "texture_steps.h"

VkImageCreateInfo image_info_of(const TextureShape *shape);

// All its levels and layers.
VkImageSubresourceRange whole_range_of(const Texture *texture);

// As texture_create_sampler(), with that filter within and between levels.
VkResult sampler_create(const Gpu *gpu, VkFilter filter, VkSampler *sampler);

#endif
