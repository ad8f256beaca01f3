// Barriers: traced, and rid of ownership transfers between two families that are really one.
#include "families.h"
#include "trace.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    LayerDevice *device;
    uint32_t family; // of the command buffer
} Recording;

static Recording recording_of(VkCommandBuffer cmd)
{
    LayerDevice *device = device_of(cmd);
    return (Recording){device, family_of_commands(device, cmd)};
}

// Gives true for the acquiring half of a transfer that the driver is not to see.
static bool translate_families(Recording at, uint32_t *source, uint32_t *destination)
{
    const bool acquires = *source != *destination && *destination == at.family;
    *source = real_family(at.device, *source);
    *destination = real_family(at.device, *destination);
    return acquires && *source == *destination;
}

// Both halves of a transfer name the layout change, and it must happen once: at the release.
static void translate_image(Recording at, uint32_t *source, uint32_t *destination,
                            VkImageLayout *old_layout, VkImageLayout new_layout)
{
    if (translate_families(at, source, destination))
        *old_layout = new_layout;
}

// Families are printed signed, so that VK_QUEUE_FAMILY_IGNORED reads -1.
static void trace_image(Recording at, const VkImageMemoryBarrier2 *barrier)
{
    const VkImageSubresourceRange *range = &barrier->subresourceRange;
    trace(at.device,
          "vkCmdPipelineBarrier image=" HEX " family=%u src_family=%d dst_family=%d old_layout=%d "
          "new_layout=%d level=%u levels=%u layer=%u layers=%u src_stage=" HEX " src_access=" HEX
          " dst_stage=" HEX " dst_access=" HEX,
          ID(barrier->image), at.family, (int)barrier->srcQueueFamilyIndex,
          (int)barrier->dstQueueFamilyIndex, barrier->oldLayout, barrier->newLayout,
          range->baseMipLevel, range->levelCount, range->baseArrayLayer, range->layerCount,
          barrier->srcStageMask, barrier->srcAccessMask, barrier->dstStageMask,
          barrier->dstAccessMask);
}

static void translate_buffer(Recording at, VkBuffer buffer, uint32_t *source, uint32_t *destination)
{
    trace(at.device, "vkCmdPipelineBarrier buffer=" HEX " family=%u src_family=%d dst_family=%d",
          ID(buffer), at.family, (int)*source, (int)*destination);
    translate_families(at, source, destination);
}

// A copy for free(). A command has no way to report that memory has run out.
static void *duplicate(const void *items, uint32_t count, size_t size)
{
    if (count == 0)
        return NULL;
    void *copy = malloc(count * size);
    if (!copy) {
        fputs("simulate: out of host memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memcpy(copy, items, count * size);
}

HOOKED(void) barrier2(VkCommandBuffer cmd, const VkDependencyInfo *info)
{
    const Recording at = recording_of(cmd);
    const uint32_t buffer_count = info->bufferMemoryBarrierCount;
    const uint32_t image_count = info->imageMemoryBarrierCount;
    VkBufferMemoryBarrier2 *buffers =
        duplicate(info->pBufferMemoryBarriers, buffer_count, sizeof *buffers);
    VkImageMemoryBarrier2 *images =
        duplicate(info->pImageMemoryBarriers, image_count, sizeof *images);
    for (uint32_t i = 0; i < buffer_count; i++)
        translate_buffer(at, buffers[i].buffer, &buffers[i].srcQueueFamilyIndex,
                         &buffers[i].dstQueueFamilyIndex);
    for (uint32_t i = 0; i < image_count; i++) {
        trace_image(at, &images[i]);
        translate_image(at, &images[i].srcQueueFamilyIndex, &images[i].dstQueueFamilyIndex,
                        &images[i].oldLayout, images[i].newLayout);
    }
    VkDependencyInfo real = *info;
    real.pBufferMemoryBarriers = buffers;
    real.pImageMemoryBarriers = images;
    at.device->real.CmdPipelineBarrier2(cmd, &real);
    free(buffers);
    free(images);
}

HOOKED(void)
barrier(VkCommandBuffer cmd, VkPipelineStageFlags source, VkPipelineStageFlags destination,
        VkDependencyFlags flags, uint32_t global_count, const VkMemoryBarrier *globals,
        uint32_t buffer_count, const VkBufferMemoryBarrier *given_buffers, uint32_t image_count,
        const VkImageMemoryBarrier *given_images)
{
    const Recording at = recording_of(cmd);
    VkBufferMemoryBarrier *buffers = duplicate(given_buffers, buffer_count, sizeof *buffers);
    VkImageMemoryBarrier *images = duplicate(given_images, image_count, sizeof *images);
    for (uint32_t i = 0; i < buffer_count; i++)
        translate_buffer(at, buffers[i].buffer, &buffers[i].srcQueueFamilyIndex,
                         &buffers[i].dstQueueFamilyIndex);
    for (uint32_t i = 0; i < image_count; i++) {
        VkImageMemoryBarrier *image = &images[i];
        const VkImageMemoryBarrier2 traced = {
            .srcStageMask = source,
            .srcAccessMask = image->srcAccessMask,
            .dstStageMask = destination,
            .dstAccessMask = image->dstAccessMask,
            .oldLayout = image->oldLayout,
            .newLayout = image->newLayout,
            .srcQueueFamilyIndex = image->srcQueueFamilyIndex,
            .dstQueueFamilyIndex = image->dstQueueFamilyIndex,
            .image = image->image,
            .subresourceRange = image->subresourceRange,
        };
        trace_image(at, &traced);
        translate_image(at, &image->srcQueueFamilyIndex, &image->dstQueueFamilyIndex,
                        &image->oldLayout, image->newLayout);
    }
    at.device->real.CmdPipelineBarrier(cmd, source, destination, flags, global_count, globals,
                                       buffer_count, buffers, image_count, images);
    free(buffers);
    free(images);
}

const Hook BARRIER_HOOKS[] = {
    HOOK(CmdPipelineBarrier, barrier),
    HOOK(CmdPipelineBarrier2, barrier2),
    {0},
};
