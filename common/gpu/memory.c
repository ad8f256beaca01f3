#include "gpu/memory.h"

uint32_t gpu_memory_type(const Gpu *gpu, uint32_t type_bits, VkMemoryPropertyFlags wanted)
{
    for (uint32_t i = 0; i < gpu->memory.memoryTypeCount; i++)
        if (type_bits & (1u << i) && (gpu->memory.memoryTypes[i].propertyFlags & wanted) == wanted)
            return i;
    return UINT32_MAX;
}

VkResult memory_allocate(const Gpu *gpu, const VkMemoryRequirements *requirements,
                         VkMemoryPropertyFlags wanted, VkDeviceMemory *memory)
{
    const VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = requirements->size,
        .memoryTypeIndex = gpu_memory_type(gpu, requirements->memoryTypeBits, wanted),
    };
    const VkResult result = info.memoryTypeIndex == UINT32_MAX
                                ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                                : vkAllocateMemory(gpu->device, &info, NULL, memory);
    if (result != VK_SUCCESS)
        *memory = VK_NULL_HANDLE;
    return result;
}

VkResult host_buffer_create(const Gpu *gpu, VkDeviceSize size, VkBufferUsageFlags usage,
                            HostBuffer *host)
{
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = size,
        .usage = usage,
    };
    *host = (HostBuffer){0};
    VkBuffer buffer;
    VkResult result = vkCreateBuffer(gpu->device, &info, NULL, &buffer);
    if (result != VK_SUCCESS)
        return result;
    *host = (HostBuffer){.buffer = buffer, .size = size};

    VkMemoryRequirements requirements;
    vkGetBufferMemoryRequirements(gpu->device, buffer, &requirements);
    const VkMemoryPropertyFlags wanted =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    void *mapped = NULL;
    result = memory_allocate(gpu, &requirements, wanted, &host->memory);
    if (result == VK_SUCCESS)
        result = vkBindBufferMemory(gpu->device, buffer, host->memory, 0);
    if (result == VK_SUCCESS)
        result = vkMapMemory(gpu->device, host->memory, 0, VK_WHOLE_SIZE, 0, &mapped);
    host->mapped = mapped;
    if (result != VK_SUCCESS)
        host_buffer_destroy(gpu, host);
    return result;
}

void host_buffer_destroy(const Gpu *gpu, HostBuffer *host)
{
    vkDestroyBuffer(gpu->device, host->buffer, NULL);
    vkFreeMemory(gpu->device, host->memory, NULL);
    *host = (HostBuffer){0};
}
