// Buffers and images with memory of their own. A call that fails leaves nothing behind.
#ifndef VKT_GPU_MEMORY_H
#define VKT_GPU_MEMORY_H

#include "gpu.h"

// A buffer in coherent memory, mapped for as long as it lives.
typedef struct {
    VkBuffer buffer;
    VkDeviceMemory memory;
    uint8_t *mapped;
    VkDeviceSize size;
} HostBuffer;

VkResult host_buffer_create(const Gpu *gpu, VkDeviceSize size, VkBufferUsageFlags usage,
                            HostBuffer *host);
void host_buffer_destroy(const Gpu *gpu, HostBuffer *host);

// Sets `memory` to VK_NULL_HANDLE on failure.
VkResult memory_allocate(const Gpu *gpu, const VkMemoryRequirements *requirements,
                         VkMemoryPropertyFlags wanted, VkDeviceMemory *memory);

#endif
