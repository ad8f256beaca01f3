// Asking the device what it needs, and binding and mapping memory.
#include "watch/watched.h"

WATCHED(void, vkGetPhysicalDeviceFormatProperties, VkPhysicalDevice device, VkFormat format,
        VkFormatProperties *properties)
{
    vkGetPhysicalDeviceFormatProperties(device, format, properties);
    note((Call){CALL_ASK_FORMAT, .format = {format, *properties}});
}

WATCHED(void, vkGetPhysicalDeviceFormatProperties2, VkPhysicalDevice device, VkFormat format,
        VkFormatProperties2 *properties)
{
    vkGetPhysicalDeviceFormatProperties2(device, format, properties);
    note((Call){CALL_ASK_FORMAT, .format = {format, properties->formatProperties}});
}

static void note_needs(Handle resource, const VkMemoryRequirements *needs)
{
    note((Call){CALL_ASK_REQUIREMENTS, .handle = resource, .requirements = *needs});
}

static void note_needs2(Handle resource, const VkMemoryRequirements2 *needs)
{
    Call call = {CALL_ASK_REQUIREMENTS, .handle = resource,
                 .requirements = needs->memoryRequirements};
    for (const VkBaseOutStructure *next = needs->pNext; next; next = next->pNext)
        if (next->sType == VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS) {
            const VkMemoryDedicatedRequirements *wish = (const void *)next;
            call.prefers_dedicated =
                wish->prefersDedicatedAllocation || wish->requiresDedicatedAllocation;
        }
    note(call);
}

WATCHED(void, vkGetBufferMemoryRequirements, VkDevice device, VkBuffer buffer,
        VkMemoryRequirements *needs)
{
    vkGetBufferMemoryRequirements(device, buffer, needs);
    note_needs(HANDLE(BUFFER, buffer), needs);
}

WATCHED(void, vkGetBufferMemoryRequirements2, VkDevice device,
        const VkBufferMemoryRequirementsInfo2 *info, VkMemoryRequirements2 *needs)
{
    vkGetBufferMemoryRequirements2(device, info, needs);
    note_needs2(HANDLE(BUFFER, info->buffer), needs);
}

WATCHED(void, vkGetImageMemoryRequirements, VkDevice device, VkImage image,
        VkMemoryRequirements *needs)
{
    vkGetImageMemoryRequirements(device, image, needs);
    note_needs(HANDLE(IMAGE, image), needs);
}

WATCHED(void, vkGetImageMemoryRequirements2, VkDevice device,
        const VkImageMemoryRequirementsInfo2 *info, VkMemoryRequirements2 *needs)
{
    vkGetImageMemoryRequirements2(device, info, needs);
    note_needs2(HANDLE(IMAGE, info->image), needs);
}

WATCHED(void, vkGetImageSubresourceLayout, VkDevice device, VkImage image,
        const VkImageSubresource *part, VkSubresourceLayout *rows)
{
    vkGetImageSubresourceLayout(device, image, part, rows);
    note((Call){CALL_ASK_ROWS, .handle = HANDLE(IMAGE, image), .rows = *rows});
}

static void note_bind(Handle resource, VkDeviceMemory memory, VkDeviceSize offset)
{
    note((Call){CALL_BIND_MEMORY, .handle = resource, .other_handle = HANDLE(DEVICE_MEMORY, memory),
                .range.offset = offset});
}

WATCHED(VkResult, vkBindBufferMemory, VkDevice device, VkBuffer buffer, VkDeviceMemory memory,
        VkDeviceSize offset)
{
    note_bind(HANDLE(BUFFER, buffer), memory, offset);
    return vkBindBufferMemory(device, buffer, memory, offset);
}

WATCHED(VkResult, vkBindBufferMemory2, VkDevice device, uint32_t count,
        const VkBindBufferMemoryInfo *infos)
{
    for (uint32_t i = 0; infos && i < count; i++)
        note_bind(HANDLE(BUFFER, infos[i].buffer), infos[i].memory, infos[i].memoryOffset);
    return vkBindBufferMemory2(device, count, infos);
}

WATCHED(VkResult, vkBindImageMemory, VkDevice device, VkImage image, VkDeviceMemory memory,
        VkDeviceSize offset)
{
    note_bind(HANDLE(IMAGE, image), memory, offset);
    return vkBindImageMemory(device, image, memory, offset);
}

WATCHED(VkResult, vkBindImageMemory2, VkDevice device, uint32_t count,
        const VkBindImageMemoryInfo *infos)
{
    for (uint32_t i = 0; infos && i < count; i++)
        note_bind(HANDLE(IMAGE, infos[i].image), infos[i].memory, infos[i].memoryOffset);
    return vkBindImageMemory2(device, count, infos);
}

static void note_range(CallKind kind, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size)
{
    note((Call){kind, .handle = HANDLE(DEVICE_MEMORY, memory), .range = {offset, size}});
}

WATCHED(VkResult, vkMapMemory, VkDevice device, VkDeviceMemory memory, VkDeviceSize offset,
        VkDeviceSize size, VkMemoryMapFlags flags, void **mapped)
{
    note_range(CALL_MAP, memory, offset, size);
    const VkResult result = vkMapMemory(device, memory, offset, size, flags, mapped);
    if (result == VK_SUCCESS && mapped && *mapped && recorder_is_on())
        recorder_add_mapping(memory, offset, size, *mapped);
    return result;
}

WATCHED(void, vkUnmapMemory, VkDevice device, VkDeviceMemory memory)
{
    note_range(CALL_UNMAP, memory, 0, VK_WHOLE_SIZE);
    vkUnmapMemory(device, memory);
}

WATCHED(VkResult, vkFlushMappedMemoryRanges, VkDevice device, uint32_t count,
        const VkMappedMemoryRange *ranges)
{
    for (uint32_t i = 0; ranges && i < count; i++)
        note_range(CALL_FLUSH, ranges[i].memory, ranges[i].offset, ranges[i].size);
    return vkFlushMappedMemoryRanges(device, count, ranges);
}

WATCHED(VkResult, vkInvalidateMappedMemoryRanges, VkDevice device, uint32_t count,
        const VkMappedMemoryRange *ranges)
{
    for (uint32_t i = 0; ranges && i < count; i++)
        note_range(CALL_INVALIDATE, ranges[i].memory, ranges[i].offset, ranges[i].size);
    return vkInvalidateMappedMemoryRanges(device, count, ranges);
}
