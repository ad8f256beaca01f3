// Which real memory type stands behind a simulated one.
#ifndef SIMULATE_MEMORY_TYPES_H
#define SIMULATE_MEMORY_TYPES_H

#include <vulkan/vulkan.h>

#define MAPPABLE (VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT)

// The specification promises every device a coherent type and a device-local one.
static inline uint32_t real_memory_type(const VkPhysicalDeviceMemoryProperties *real,
                                        VkMemoryPropertyFlags simulated)
{
    const VkMemoryPropertyFlags wanted = simulated & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT
                                             ? MAPPABLE
                                             : VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    uint32_t type = 0;
    while ((real->memoryTypes[type].propertyFlags & wanted) != wanted)
        type++;
    return type;
}

#endif
