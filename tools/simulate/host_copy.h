// What the layer needs of VK_EXT_host_image_copy, which older headers lack.
#ifndef SIMULATE_HOST_COPY_H
#define SIMULATE_HOST_COPY_H

#include <vulkan/vulkan.h>

#define HOST_TRANSFER_USAGE 0x00400000
#define HOST_TRANSFER_FORMAT_FEATURE 0x400000000000ULL
#define HOST_IMAGE_COPY_FEATURES ((VkStructureType)1000270000)

typedef struct {
    VkBaseOutStructure header;
    VkBool32 hostImageCopy;
} HostImageCopyFeatures;

#endif
