// What buffers and images ask of their memory, and how linear images lie in it.
#ifndef SIMULATE_REQUIREMENTS_H
#define SIMULATE_REQUIREMENTS_H

#include "state.h"

// The width to make the image with. Rows get their padding from texels that the program never
// sees, so that the pitch which the driver reports is also the one that it uses.
uint32_t real_image_width(const LayerDevice *device, const VkImageCreateInfo *info);

// False when memory has run out.
bool remember_image(LayerDevice *device, VkImage image, const VkImageCreateInfo *info);

#endif
