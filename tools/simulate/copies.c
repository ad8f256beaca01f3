// Copies and blits, which are only traced.
#include "families.h"
#include "trace.h"

// Traces the command, with the level and layers of its first region's image, and gives the
// functions to pass it on to.
static const DeviceDispatch *traced(VkCommandBuffer cmd, const char *name, uint64_t source,
                                    uint64_t destination, uint32_t regions,
                                    const VkImageSubresourceLayers *first)
{
    LayerDevice *device = device_of(cmd);
    const VkImageSubresourceLayers part = regions ? *first : (VkImageSubresourceLayers){0};
    trace(device, "%s src=" HEX " dst=" HEX " regions=%u level=%u layer=%u layers=%u family=%u",
          name, source, destination, regions, part.mipLevel, part.baseArrayLayer, part.layerCount,
          family_of_commands(device, cmd));
    return &device->real;
}

HOOKED(void)
upload(VkCommandBuffer cmd, VkBuffer buffer, VkImage image, VkImageLayout layout, uint32_t count,
       const VkBufferImageCopy *regions)
{
    traced(cmd, "vkCmdCopyBufferToImage", ID(buffer), ID(image), count, &regions->imageSubresource)
        ->CmdCopyBufferToImage(cmd, buffer, image, layout, count, regions);
}

HOOKED(void) upload2(VkCommandBuffer cmd, const VkCopyBufferToImageInfo2 *info)
{
    traced(cmd, "vkCmdCopyBufferToImage", ID(info->srcBuffer), ID(info->dstImage),
           info->regionCount, &info->pRegions->imageSubresource)
        ->CmdCopyBufferToImage2(cmd, info);
}

HOOKED(void)
download(VkCommandBuffer cmd, VkImage image, VkImageLayout layout, VkBuffer buffer, uint32_t count,
         const VkBufferImageCopy *regions)
{
    traced(cmd, "vkCmdCopyImageToBuffer", ID(image), ID(buffer), count, &regions->imageSubresource)
        ->CmdCopyImageToBuffer(cmd, image, layout, buffer, count, regions);
}

HOOKED(void) download2(VkCommandBuffer cmd, const VkCopyImageToBufferInfo2 *info)
{
    traced(cmd, "vkCmdCopyImageToBuffer", ID(info->srcImage), ID(info->dstBuffer),
           info->regionCount, &info->pRegions->imageSubresource)
        ->CmdCopyImageToBuffer2(cmd, info);
}

HOOKED(void)
copy(VkCommandBuffer cmd, VkImage from, VkImageLayout from_layout, VkImage to,
     VkImageLayout to_layout, uint32_t count, const VkImageCopy *regions)
{
    traced(cmd, "vkCmdCopyImage", ID(from), ID(to), count, &regions->dstSubresource)
        ->CmdCopyImage(cmd, from, from_layout, to, to_layout, count, regions);
}

HOOKED(void) copy2(VkCommandBuffer cmd, const VkCopyImageInfo2 *info)
{
    traced(cmd, "vkCmdCopyImage", ID(info->srcImage), ID(info->dstImage), info->regionCount,
           &info->pRegions->dstSubresource)
        ->CmdCopyImage2(cmd, info);
}

HOOKED(void)
blit(VkCommandBuffer cmd, VkImage from, VkImageLayout from_layout, VkImage to,
     VkImageLayout to_layout, uint32_t count, const VkImageBlit *regions, VkFilter filter)
{
    traced(cmd, "vkCmdBlitImage", ID(from), ID(to), count, &regions->dstSubresource)
        ->CmdBlitImage(cmd, from, from_layout, to, to_layout, count, regions, filter);
}

HOOKED(void) blit2(VkCommandBuffer cmd, const VkBlitImageInfo2 *info)
{
    traced(cmd, "vkCmdBlitImage", ID(info->srcImage), ID(info->dstImage), info->regionCount,
           &info->pRegions->dstSubresource)
        ->CmdBlitImage2(cmd, info);
}

const Hook COPY_HOOKS[] = {
    HOOK(CmdBlitImage, blit),
    HOOK(CmdBlitImage2, blit2),
    HOOK(CmdCopyBufferToImage, upload),
    HOOK(CmdCopyBufferToImage2, upload2),
    HOOK(CmdCopyImage, copy),
    HOOK(CmdCopyImage2, copy2),
    HOOK(CmdCopyImageToBuffer, download),
    HOOK(CmdCopyImageToBuffer2, download2),
    {0},
};
