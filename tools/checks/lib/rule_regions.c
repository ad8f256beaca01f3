// A command stays inside the levels, texels and bytes that exist, of resources made for that use.
#include "rule.h"

#include "base/util.h"
#include "format.h"

static void judge_usage(Rules *rules, const Call *use, const Object *resource, uint32_t needed)
{
    const bool is_image = resource && resource->type == VK_OBJECT_TYPE_IMAGE;
    if (!resource || (is_image ? resource->info.image.usage : resource->info.buffer.usage) & needed)
        return;
    breach(rules,
           (Breach){"wrong_usage", call_that_made(rules->record, resource),
                    is_image ? ".usage VkImageCreateInfo" : ".usage VkBufferCreateInfo",
                    .moment = use, .topics = use->kind == CALL_BLIT ? "levels image" : NULL},
           "the %s's usage is %s, but %s at line %d needs %s\nEvery use must be declared when it "
           "is made.",
           object_noun(resource->type),
           (is_image ? image_usage_names(resource->info.image.usage)
                     : buffer_usage_names(resource->info.buffer.usage))
               .text,
           use->function, use->place.line, image_usage_names(needed).text);
}

static bool judge_level(Rules *rules, const Call *call, const Object *image, uint64_t level,
                        const char *near)
{
    const uint32_t levels = image->info.image.mipLevels;
    if (level >= levels)
        breach(rules, (Breach){"no_such_level", call, near},
               "%s names level %u, but the image's mipLevels is %u, so its last level is %u\n"
               "Levels count from 0, and how many there are depends on the picture and the device.",
               call->function, (uint32_t)level, levels, levels - 1);
    return level < levels;
}

// `near` finds the struct, in which the member is then sought.
static void judge_parts(Rules *rules, const Call *call, const Object *image,
                        VkImageSubresourceRange range, const char *near)
{
    const char *member = !range.aspectMask   ? "aspectMask"
                         : !range.levelCount ? "levelCount"
                         : !range.layerCount ? "layerCount"
                                             : NULL;
    const FormatInfo format = format_info(image->info.image.format);
    if (member)
        breach(
            rules,
            (Breach){"empty_range", call, check_format(rules->check, ".%s %s", member, near)},
            "%s is 0, so %s names no part of the image\nA member that is left out is 0. A picture "
            "has the COLOR aspect, and at least one level and one layer.",
            member, call->function);
    else if (range.layerCount != VK_REMAINING_ARRAY_LAYERS &&
             image->info.image.imageType != VK_IMAGE_TYPE_3D &&
             (uint64_t)range.baseArrayLayer + range.layerCount > image->info.image.arrayLayers)
        breach(rules,
               (Breach){"wrong_layer_count", call,
                        check_format(rules->check, "%s %s",
                                     range.baseArrayLayer ? ".baseArrayLayer .layerCount"
                                                          : ".layerCount",
                                     near)},
               "layerCount is %u and baseArrayLayer %u, but the image's arrayLayers is %u\n"
               "layerCount says how many layers there are from the first, not which is the last.",
               range.layerCount, range.baseArrayLayer, image->info.image.arrayLayers);
    else if (format.block_bytes && !format.depth && range.aspectMask != VK_IMAGE_ASPECT_COLOR_BIT)
        breach(rules,
               (Breach){"wrong_aspect", call,
                        check_format(rules->check, "VK_IMAGE_ASPECT_* %s", near)},
               "aspectMask is not COLOR, which is the only aspect of %s", format.name);
}

static void judge_layers(Rules *rules, const Call *call, const Object *image,
                         VkImageSubresourceLayers layers, const char *near)
{
    judge_parts(rules, call, image,
                (VkImageSubresourceRange){layers.aspectMask, 0, 1, layers.baseArrayLayer,
                                          layers.layerCount},
                near);
}

static void judge_range(Rules *rules, const Call *call, const Object *image,
                        VkImageSubresourceRange range)
{
    const bool to_end = range.levelCount == VK_REMAINING_MIP_LEVELS || range.levelCount == 0;
    judge_parts(rules, call, image, range,
                call->kind == CALL_CREATE
                    ? ">VkImageSubresourceRange .subresourceRange VkImageViewCreateInfo"
                    : ">VkImageSubresourceRange .subresourceRange VkImageMemoryBarrier*");
    judge_level(
        rules, call, image, (uint64_t)range.baseMipLevel + (to_end ? 0 : range.levelCount - 1),
        range.baseMipLevel >= image->info.image.mipLevels ? ".baseMipLevel .subresourceRange"
                                                          : ".levelCount .subresourceRange");
}

static void judge_copy(Rules *rules, const Call *call)
{
    const VkBufferImageCopy *region = &call->copy.region;
    const VkImageCreateInfo *image = &call->object->info.image;
    const uint32_t level = region->imageSubresource.mipLevel;
    judge_layers(rules, call, call->object, region->imageSubresource,
                 ".imageSubresource VkBufferImageCopy*");
    if (!judge_level(rules, call, call->object, level, ".mipLevel VkBufferImageCopy*"))
        return;
    const uint32_t width = level_side(image->extent.width, level);
    const uint32_t height = level_side(image->extent.height, level);
    const VkExtent3D extent = region->imageExtent;
    if ((int64_t)region->imageOffset.x + extent.width > width ||
        (int64_t)region->imageOffset.y + extent.height > height || extent.depth == 0)
        breach(rules,
               (Breach){"wrong_extent", call,
                        region->imageOffset.x || region->imageOffset.y
                            ? ".imageOffset .imageExtent VkBufferImageCopy*"
                            : ".imageExtent VkBufferImageCopy*"},
               "imageExtent is %u x %u x %u from (%d, %d), but level %u of the image is %u x %u x 1"
               "\n%s",
               extent.width, extent.height, extent.depth, region->imageOffset.x,
               region->imageOffset.y, level, width, height,
               extent.width == height && extent.height == width && width != height
                   ? "Width and height are swapped."
                   : "A copy must stay inside its level, and has a depth of 1.");
    if (!call->other || format_info(image->format).block_width != 1 || extent.height == 0)
        return;
    const uint32_t row = region->bufferRowLength ? region->bufferRowLength : extent.width;
    const uint64_t texel = format_info(image->format).block_bytes;
    const uint64_t end =
        region->bufferOffset + ((uint64_t)row * (extent.height - 1) + extent.width) * texel;
    const uint64_t size = call->other->info.buffer.size;
    if (end <= size)
        return;
    if (row > extent.width || region->bufferOffset)
        breach(rules,
               (Breach){"buffer_too_small", call,
                        row > extent.width ? ".bufferRowLength VkBufferImageCopy*"
                                           : ".bufferOffset VkBufferImageCopy*"},
               "with bufferRowLength %u and bufferOffset %u, a copy that is %u texels wide reads "
               "%s, but the buffer has %s\n%s",
               region->bufferRowLength, (uint32_t)region->bufferOffset, extent.width,
               byte_count(end).text, byte_count(size).text,
               row > extent.width
                   ? "bufferRowLength counts texels, not bytes, and 0 means tightly packed."
                   : "bufferOffset counts bytes, and all the region's rows must lie between it and "
                     "the end.");
    else
        breach(rules,
               (Breach){"buffer_too_small", call_that_made(rules->record, call->other),
                        ".size VkBufferCreateInfo", .moment = call},
               "the buffer's size is %s, but the copy of %u x %u texels reads %s\nEach texel of "
               "%s has %u bytes.",
               byte_count(size).text, extent.width, extent.height, byte_count(end).text,
               format_info(image->format).name, (uint32_t)texel);
}

static void judge_corners(Rules *rules, const Call *call, const Object *image, uint32_t level,
                          const VkOffset3D corners[2], const char *side)
{
    const char *near =
        *side == 's' ? ">return .srcOffsets VkImageBlit*" : ">return .dstOffsets VkImageBlit*";
    if (!judge_level(rules, call, image, level, "for while .mipLevel"))
        return;
    const int32_t width = (int32_t)level_side(image->info.image.extent.width, level);
    const int32_t height = (int32_t)level_side(image->info.image.extent.height, level);
    const VkOffset3D a = corners[0], b = corners[1];
    if (a.x == b.x || a.y == b.y || a.z == b.z)
        breach(rules, (Breach){"empty_blit", call, near, .is_sure = true},
               "%sOffsets[1] is (%d, %d, %d), so the blit is empty, but level %u is %d x %d x 1\n"
               "A side halves until it is 1, and then stays 1. So does the depth.",
               side, b.x, b.y, b.z, level, width, height);
    else if (MAX(a.x, b.x) > width || MAX(a.y, b.y) > height)
        breach(rules, (Breach){"wrong_extent", call, near},
               "%sOffsets[1] is (%d, %d), but level %u is only %d x %d\nEach side of a level is "
               "that of level 0, halved once a level and rounded down.",
               side, b.x, b.y, level, width, height);
}

static void judge_blit(Rules *rules, const Call *call)
{
    const VkImageBlit *region = &call->blit.region;
    judge_usage(rules, call, call->other, VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    judge_layers(rules, call, call->other, region->srcSubresource, ".srcSubresource VkImageBlit*");
    judge_layers(rules, call, call->object, region->dstSubresource, ".dstSubresource VkImageBlit*");
    const uint32_t read = region->srcSubresource.layerCount;
    const uint32_t written = region->dstSubresource.layerCount;
    if (read != written)
        breach(rules,
               (Breach){"wrong_layer_count", call,
                        read < written ? ".srcSubresource VkImageBlit*"
                                       : ".dstSubresource VkImageBlit*"},
               "layerCount is %u in srcSubresource, but %u in dstSubresource\nA blit pairs the "
               "layers off, so both sides need the same number.",
               read, written);
    if (call->object == call->other &&
        region->srcSubresource.mipLevel == region->dstSubresource.mipLevel &&
        region->srcSubresource.baseArrayLayer == region->dstSubresource.baseArrayLayer)
        breach(rules, (Breach){"wrong_level", call, ".mipLevel VkImageBlit*"},
               "the blit reads level %u and writes that same level\nEach level is made from the "
               "one before it.",
               region->srcSubresource.mipLevel);
    judge_corners(rules, call, call->other, region->srcSubresource.mipLevel, region->srcOffsets,
                  "src");
    judge_corners(rules, call, call->object, region->dstSubresource.mipLevel, region->dstOffsets,
                  "dst");
}

static void judge_view(Rules *rules, const Call *call)
{
    const VkImageCreateInfo *image = &call->other->info.image;
    judge_range(rules, call, call->other, call->info.view.subresourceRange);
    const uint32_t layers = call->info.view.subresourceRange.layerCount;
    if (call->info.view.viewType == VK_IMAGE_VIEW_TYPE_CUBE && layers != 6 &&
        layers != VK_REMAINING_ARRAY_LAYERS)
        breach(rules,
               (Breach){"wrong_layer_count", call,
                        ".layerCount .subresourceRange VkImageViewCreateInfo"},
               "layerCount is %u, but a cube view needs 6, one for each face", layers);
    if (call->info.view.format != image->format &&
        !(image->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT))
        breach(rules, (Breach){"wrong_format", call, ".format VkImageViewCreateInfo"},
               "the view's format is %s, but the image's is %s\nThey must be the same, unless the "
               "image is made with MUTABLE_FORMAT.",
               call->info.view.format ? format_info(call->info.view.format).name : "UNDEFINED",
               format_info(image->format).name);
}

void judge_regions(Rules *rules)
{
    EACH_CALL (call, rules->record) {
        if (call->kind == CALL_CREATE && call->handle.type == VK_OBJECT_TYPE_IMAGE_VIEW &&
            call->other)
            judge_view(rules, call);
        if (!call->object)
            continue;
        if (call->kind == CALL_CLEAR || call->kind == CALL_COPY_TO_IMAGE ||
            call->kind == CALL_BLIT || call->kind == CALL_COPY_IMAGE)
            judge_usage(rules, call, call->object, VK_IMAGE_USAGE_TRANSFER_DST_BIT);
        if (call->kind == CALL_IMAGE_BARRIER) {
            const VkImageLayout layout = call->barrier.newLayout;
            judge_range(rules, call, call->object, call->barrier.subresourceRange);
            if (layout >= VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL &&
                layout <= VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL && call->barrier.oldLayout)
                judge_usage(rules, call, call->object,
                            layout == VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL
                                ? VK_IMAGE_USAGE_TRANSFER_DST_BIT
                            : layout == VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
                                ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT
                                : VK_IMAGE_USAGE_SAMPLED_BIT);
        } else if (call->kind == CALL_COPY_TO_IMAGE) {
            judge_usage(rules, call, call->other, VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
            judge_copy(rules, call);
        } else if (call->kind == CALL_BLIT && call->other) {
            judge_blit(rules, call);
        }
    }
}
