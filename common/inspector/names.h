// Vulkan's values in words, without their prefixes.
#ifndef VKT_INSPECTOR_NAMES_H
#define VKT_INSPECTOR_NAMES_H

#include <vulkan/vulkan.h>

typedef struct {
    char text[192];
} Words;

const char *layout_name(VkImageLayout layout);
const char *view_type_name(VkImageViewType type);
const char *filter_name(VkFilter filter);
const char *address_mode_name(VkSamplerAddressMode mode);
const char *border_name(VkBorderColor border);
const char *compare_name(VkCompareOp operation);

Words memory_property_names(VkMemoryPropertyFlags flags);
Words buffer_usage_names(VkBufferUsageFlags flags);
Words image_usage_names(VkImageUsageFlags flags);
Words stage_names(VkPipelineStageFlags2 flags);
Words access_names(VkAccessFlags2 flags);
Words swizzle_names(VkComponentMapping mapping);

// Such as "1,572,864 bytes".
Words byte_count(uint64_t bytes);

#endif
