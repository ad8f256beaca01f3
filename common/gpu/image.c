#include "gpu/image.h"

#include "gpu/commands.h"
#include "gpu/memory.h"

VkImageView view_of_levels(const Gpu *gpu, VkImage image, VkFormat format, uint32_t level,
                           uint32_t count, uint32_t layer)
{
    const bool is_depth = format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT;
    const VkImageAspectFlags aspect =
        is_depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    const VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image,
        .viewType = VK_IMAGE_VIEW_TYPE_2D,
        .format = format,
        .subresourceRange = {aspect, level, count, layer, 1},
    };
    VkImageView view;
    VK_CHECK(vkCreateImageView(gpu->device, &info, NULL, &view));
    return view;
}

OwnImage own_image_create(const Gpu *gpu, VkFormat format, VkExtent2D extent,
                          VkImageUsageFlags usage)
{
    const VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = format,
        .extent = {extent.width, extent.height, 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .usage = usage,
    };
    OwnImage image = {.extent = extent};
    VK_CHECK(vkCreateImage(gpu->device, &info, NULL, &image.handle));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(gpu->device, image.handle, &needs);
    VK_CHECK(memory_allocate(gpu, &needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, &image.memory));
    VK_CHECK(vkBindImageMemory(gpu->device, image.handle, image.memory, 0));
    image.view = view_of_levels(gpu, image.handle, format, 0, 1, 0);
    return image;
}

void own_image_destroy(const Gpu *gpu, OwnImage *image)
{
    vkDestroyImageView(gpu->device, image->view, NULL);
    vkDestroyImage(gpu->device, image->handle, NULL);
    vkFreeMemory(gpu->device, image->memory, NULL);
    *image = (OwnImage){0};
}

void own_image_fill(VkCommandBuffer cmd, const OwnImage *image, VkBuffer buffer, uint32_t rows)
{
    VkImageMemoryBarrier2 barrier = {
        .dstStageMask = VK_PIPELINE_STAGE_2_COPY_BIT,
        .dstAccessMask = VK_ACCESS_2_TRANSFER_WRITE_BIT,
        .newLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
        .image = image->handle,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1},
    };
    commands_image_barrier(cmd, &barrier);
    const VkBufferImageCopy region = {
        .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
        .imageExtent = {image->extent.width, rows, 1},
    };
    vkCmdCopyBufferToImage(cmd, buffer, image->handle, barrier.newLayout, 1, &region);

    barrier.srcStageMask = barrier.dstStageMask;
    barrier.srcAccessMask = barrier.dstAccessMask;
    barrier.oldLayout = barrier.newLayout;
    barrier.dstStageMask = VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT;
    barrier.dstAccessMask = VK_ACCESS_2_SHADER_SAMPLED_READ_BIT;
    barrier.newLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    commands_image_barrier(cmd, &barrier);
}
