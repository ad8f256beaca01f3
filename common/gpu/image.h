// Images that the helper module makes for itself. These calls exit on an error.
#ifndef VKT_GPU_IMAGE_H
#define VKT_GPU_IMAGE_H

#include "gpu.h"

// One level and one layer, in device-local memory.
typedef struct {
    VkImage handle;
    VkDeviceMemory memory;
    VkImageView view;
    VkExtent2D extent;
} OwnImage;

OwnImage own_image_create(const Gpu *gpu, VkFormat format, VkExtent2D extent,
                          VkImageUsageFlags usage);
void own_image_destroy(const Gpu *gpu, OwnImage *image);

// Records a copy of tightly packed rows into the top of the image, for fragment shaders to read.
// What the image held is lost, and nothing may still be reading it.
void own_image_fill(VkCommandBuffer cmd, const OwnImage *image, VkBuffer buffer, uint32_t rows);

// A 2D view of `count` levels of one layer, from `level` on.
VkImageView view_of_levels(const Gpu *gpu, VkImage image, VkFormat format, uint32_t level,
                           uint32_t count, uint32_t layer);

#endif
