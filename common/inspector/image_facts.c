// The stages from the image on.
#include "inspector/state.h"

#include "base/util.h"
#include "format.h"
#include "inspector/names.h"

#include <stdio.h>
#include <string.h>

static void set_layouts(InspectedImage *image, VkImageLayout layout)
{
    for (int level = 0; level < MAX_LEVELS; level++)
        image->layouts[level] = layout;
}

InspectedImage image_of_texture(const Texture *texture)
{
    InspectedImage image = {
        .handle = texture->image,
        .format = texture->format,
        .width = texture->width,
        .height = texture->height,
        .levels = CLAMP(texture->levels, 1, MAX_LEVELS),
        .layers = MAX(texture->layers, 1),
        .can_be_sampled = true,
    };
    set_layouts(&image, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    return image;
}

uint32_t readable_levels(const InspectedImage *image)
{
    const VkImageLayout layout = image->layouts[0];
    if (!image->can_be_sampled ||
        (layout != VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL &&
         layout != VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL && layout != VK_IMAGE_LAYOUT_GENERAL))
        return 0;
    uint32_t count = 1;
    while (count < image->levels && image->layouts[count] == layout)
        count++;
    return count;
}

static void describe_chain(Facts *facts, const InspectedImage *image)
{
    VkDeviceSize bytes = 0;
    for (uint32_t level = 0; level < image->levels; level++)
        bytes += format_level_size(image->format, level_side(image->width, level),
                                   level_side(image->height, level));
    const VkDeviceSize first = format_level_size(image->format, image->width, image->height);
    fact_set(facts, TOPIC_MIPMAPS, "levels", "%u", image->levels);
    fact_set(facts, TOPIC_MIPMAPS, "smallest", "%u x %u",
             level_side(image->width, image->levels - 1),
             level_side(image->height, image->levels - 1));
    if (first > 0)
        fact_set(facts, TOPIC_MIPMAPS, "memory", "%.3f times level 0",
                 (double)bytes / (double)first);
}

static void adopt_image(Inspector *inspector, const InspectedImage *image)
{
    Inspected *is = &inspector->is;
    is->image = *image;
    is->barrier_count = 0;
    is->view = VK_NULL_HANDLE;
    Facts *facts = &inspector->facts;
    fact_set(facts, TOPIC_IMAGE, "size", "%u x %u", image->width, image->height);
    fact_set(facts, TOPIC_IMAGE, "format", "%s", format_info(image->format).name);
    fact_set(facts, TOPIC_IMAGE, "levels", "%u", image->levels);
    if (image->layers > 1)
        fact_set(facts, TOPIC_IMAGE, "layers", "%u", image->layers);
    if (image->levels > 1)
        describe_chain(facts, image);
}

void inspect_image(Inspector *inspector, VkImage image, const VkImageCreateInfo *info)
{
    InspectedImage inspected = image_of_texture(&(Texture){
        .image = image,
        .format = info->format,
        .width = info->extent.width,
        .height = info->extent.height,
        .levels = info->mipLevels,
        .layers = info->arrayLayers,
    });
    inspected.can_be_sampled = info->usage & VK_IMAGE_USAGE_SAMPLED_BIT;
    set_layouts(&inspected, info->initialLayout);
    Facts *facts = &inspector->facts;
    facts_forget(facts, TOPIC_IMAGE, TOPIC_MIPMAPS);
    adopt_image(inspector, &inspected);

    fact_set(facts, TOPIC_IMAGE, "tiling", "%s",
             info->tiling == VK_IMAGE_TILING_LINEAR ? "LINEAR" : "OPTIMAL");
    fact_set(facts, TOPIC_IMAGE, "usage", "%s", image_usage_names(info->usage).text);
    if (inspector->is.memory.pending) {
        const VkMemoryRequirements *needs = &inspector->is.memory.requirements;
        fact_set(facts, TOPIC_IMAGE, "needs", "%s", byte_count(needs->size).text);
        fact_set(facts, TOPIC_IMAGE, "alignment", "%s", byte_count(needs->alignment).text);
    }
    describe_memory_choice(inspector, TOPIC_IMAGE, false);
}

static void describe_barrier(Inspector *inspector, const VkImageMemoryBarrier2 *barrier)
{
    Inspected *is = &inspector->is;
    if (is->barrier_count == MAX_BARRIERS_SHOWN)
        return;
    is->barriers[is->barrier_count++] = *barrier;
    char name[32];
    Facts *facts = &inspector->facts;
    snprintf(name, sizeof name, "%u: after", is->barrier_count);
    fact_set(facts, TOPIC_LAYOUT, name, "%s, %s", stage_names(barrier->srcStageMask).text,
             access_names(barrier->srcAccessMask).text);
    snprintf(name, sizeof name, "%u: becomes", is->barrier_count);
    fact_set(facts, TOPIC_LAYOUT, name, "%s", layout_name(barrier->newLayout));
    snprintf(name, sizeof name, "%u: before", is->barrier_count);
    fact_set(facts, TOPIC_LAYOUT, name, "%s, %s", stage_names(barrier->dstStageMask).text,
             access_names(barrier->dstAccessMask).text);
}

void inspect_barrier(Inspector *inspector, const VkImageMemoryBarrier2 *barrier)
{
    InspectedImage *image = &inspector->is.image;
    if (!image->handle || barrier->image != image->handle)
        return;
    const VkImageSubresourceRange *range = &barrier->subresourceRange;
    for (uint32_t level = range->baseMipLevel; level < image->levels; level++)
        if (level - range->baseMipLevel < range->levelCount)
            image->layouts[level] = barrier->newLayout;
    if (range->baseMipLevel == 0)
        describe_barrier(inspector, barrier);
}

void inspect_copy(Inspector *inspector, const VkBufferImageCopy *region)
{
    Facts *facts = &inspector->facts;
    fact_set(facts, TOPIC_COPY, "from offset", "%s", byte_count(region->bufferOffset).text);
    if (region->bufferRowLength == 0)
        fact_set(facts, TOPIC_COPY, "row length", "0: tightly packed");
    else
        fact_set(facts, TOPIC_COPY, "row length", "%u texels", region->bufferRowLength);
    fact_set(facts, TOPIC_COPY, "to", "level %u, at (%d, %d)", region->imageSubresource.mipLevel,
             region->imageOffset.x, region->imageOffset.y);
    fact_set(facts, TOPIC_COPY, "extent", "%u x %u", region->imageExtent.width,
             region->imageExtent.height);
}

void inspect_view(Inspector *inspector, VkImageView view, const VkImageViewCreateInfo *info)
{
    Inspected *is = &inspector->is;
    if (!is->image.handle)
        fatal("inspect_view: call inspect_image first");
    // With no barrier to go by, a view is taken as a claim that the image is ready.
    if (is->barrier_count == 0)
        set_layouts(&is->image, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    const Words swizzle = swizzle_names(info->components);
    is->view = info->viewType == VK_IMAGE_VIEW_TYPE_2D ? view : VK_NULL_HANDLE;
    is->view_swizzles = strcmp(swizzle.text, "rgba") != 0;
    is->view_range = info->subresourceRange;
    if (is->view_range.levelCount == VK_REMAINING_MIP_LEVELS)
        is->view_range.levelCount = is->image.levels - is->view_range.baseMipLevel;

    Facts *facts = &inspector->facts;
    fact_set(facts, TOPIC_VIEW, "type", "%s", view_type_name(info->viewType));
    fact_set(facts, TOPIC_VIEW, "format", "%s", format_info(info->format).name);
    fact_set(facts, TOPIC_VIEW, "swizzle", "%s", swizzle.text);
    fact_set(facts, TOPIC_VIEW, "levels", "%u to %u", is->view_range.baseMipLevel,
             is->view_range.baseMipLevel + is->view_range.levelCount - 1);
}

static void describe_level_choice(Facts *facts, const VkSamplerCreateInfo *info)
{
    fact_set(facts, TOPIC_MIPMAPS, "mode", "%s",
             info->mipmapMode == VK_SAMPLER_MIPMAP_MODE_LINEAR ? "LINEAR" : "NEAREST");
    if (info->maxLod >= VK_LOD_CLAMP_NONE)
        fact_set(facts, TOPIC_MIPMAPS, "LOD", "%g and up", info->minLod);
    else
        fact_set(facts, TOPIC_MIPMAPS, "LOD", "%g to %g", info->minLod, info->maxLod);
}

void inspect_sampler(Inspector *inspector, VkSampler sampler, const VkSamplerCreateInfo *info)
{
    inspector->is.sampler = sampler;
    Facts *facts = &inspector->facts;
    facts_forget(facts, TOPIC_SAMPLER, TOPIC_SAMPLER);
    fact_set(facts, TOPIC_SAMPLER, "magnify", "%s", filter_name(info->magFilter));
    fact_set(facts, TOPIC_SAMPLER, "minify", "%s", filter_name(info->minFilter));
    fact_set(facts, TOPIC_SAMPLER, "address U", "%s", address_mode_name(info->addressModeU));
    fact_set(facts, TOPIC_SAMPLER, "address V", "%s", address_mode_name(info->addressModeV));
    if (info->addressModeU == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER ||
        info->addressModeV == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER) {
        const bool undefined =
            info->borderColor == VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK && inspector->is.view_swizzles;
        fact_set(facts, TOPIC_SAMPLER, "border", "%s%s", border_name(info->borderColor),
                 undefined ? ", which Vulkan leaves undefined through a swizzle" : "");
    }
    if (info->anisotropyEnable)
        fact_set(facts, TOPIC_SAMPLER, "anisotropy", "%g", info->maxAnisotropy);
    if (info->mipLodBias != 0)
        fact_set(facts, TOPIC_SAMPLER, "LOD bias", "%g", info->mipLodBias);
    if (info->compareEnable)
        fact_set(facts, TOPIC_SAMPLER, "compare", "%s", compare_name(info->compareOp));
    if (info->unnormalizedCoordinates)
        fact_set(facts, TOPIC_SAMPLER, "coordinates", "unnormalized");
    if (inspector->is.image.levels > 1)
        describe_level_choice(facts, info);
}

void inspect_descriptor(Inspector *inspector, const VkWriteDescriptorSet *write)
{
    static const char *const TYPES[] = {"SAMPLER", "COMBINED_IMAGE_SAMPLER", "SAMPLED_IMAGE"};
    Facts *facts = &inspector->facts;
    fact_set(facts, TOPIC_DESCRIPTOR, "binding", "%u", write->dstBinding);
    if ((size_t)write->descriptorType >= COUNT_OF(TYPES))
        return;
    fact_set(facts, TOPIC_DESCRIPTOR, "type", "%s", TYPES[write->descriptorType]);
    if (write->pImageInfo)
        fact_set(facts, TOPIC_DESCRIPTOR, "expects", "%s",
                 layout_name(write->pImageInfo->imageLayout));
}

void inspect_texture(Inspector *inspector, const Texture *texture)
{
    if (!texture->image)
        fatal("inspect_texture: the texture has no image");
    Inspected *is = &inspector->is;
    const InspectedImage image = image_of_texture(texture);
    if (is->image.levels != image.levels || is->image.layers != image.layers) {
        facts_forget(&inspector->facts, TOPIC_IMAGE, TOPIC_IMAGE);
        facts_forget(&inspector->facts, TOPIC_MIPMAPS, TOPIC_MIPMAPS);
    }
    adopt_image(inspector, &image);
    is->from_loader = true;
    is->view = texture->type == VK_IMAGE_VIEW_TYPE_2D ? texture->view : VK_NULL_HANDLE;
    is->view_range = (VkImageSubresourceRange){.levelCount = image.levels};
    is->sampler = texture->sampler;
    fact_set(&inspector->facts, TOPIC_IMAGE, "view", "%s", view_type_name(texture->type));
}
