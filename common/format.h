// Facts about a VkFormat that hold on every device.
#ifndef VKT_FORMAT_H
#define VKT_FORMAT_H

#include <vulkan/vulkan.h>

#include <stdbool.h>

typedef struct {
    const char *name; // without VK_FORMAT_, such as "R8G8B8A8_SRGB"; "unknown" when not listed
    uint32_t block_width, block_height; // in texels; 1 by 1 unless compressed
    uint32_t block_bytes;               // 0 when not listed
    bool srgb;
    bool depth;
    bool integer; // UINT or SINT: a shader needs a usampler or an isampler
} FormatInfo;

FormatInfo format_info(VkFormat format);

// The bytes of a tightly packed level of that size, in whole blocks.
VkDeviceSize format_level_size(VkFormat format, uint32_t width, uint32_t height);

#endif
