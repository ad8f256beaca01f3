#include "chains.h"

#include "base/util.h"
#include "files/encode.h"
#include "format.h"

Ktx2 blank_chain(Check *check, VkFormat format, uint32_t width, uint32_t height)
{
    const Picture blank = blank_picture(check, width, height);
    Ktx2 chain;
    Problem problem;
    if (!ktx2_bake(&blank, format, &chain, &problem))
        check_give_up(check, problem.text);
    check_own(check, chain.data);
    return chain;
}

const char *save_chain(Check *check, const Ktx2 *chain)
{
    const char *path = check_path(check, "input.ktx2");
    Problem problem;
    if (!ktx2_save(path, chain, &problem))
        check_give_up(check, problem.text);
    return path;
}

static bool outranks(const VkImageCreateInfo *a, const VkImageCreateInfo *b)
{
    if (a->arrayLayers != b->arrayLayers)
        return a->arrayLayers > b->arrayLayers;
    return format_level_size(a->format, 4, 4) < format_level_size(b->format, 4, 4);
}

static const Call *find_image(Check *check, const Run *run, size_t show, bool ranked)
{
    const Call *shown = run->shows[show].call, *best = NULL;
    FOR_CALLS (call, &run->record, CALL_CREATE, NULL)
        if (call->handle.type == VK_OBJECT_TYPE_IMAGE && call < shown &&
            is_alive_at(&run->record, call->object, shown) &&
            (!best || (ranked && outranks(&call->info.image, &best->info.image))))
            best = call;
    if (!best)
        check_fail_at(check, shown, NULL, "no_image", "there is no image to show");
    return best;
}

const Call *main_image(Check *check, const Run *run, size_t show)
{
    return find_image(check, run, show, true);
}

const Call *first_image(Check *check, const Run *run, size_t show)
{
    return find_image(check, run, show, false);
}

void expect_sides(Check *check, const Call *image, uint32_t width, uint32_t height)
{
    const VkExtent3D size = image->info.image.extent;
    if (size.width != width || size.height != height)
        check_fail_at(check, image,
                      size.width != width ? ".width .extent TextureShape"
                                          : ".height .extent TextureShape",
                      "wrong_size", "the image is %u x %u, but the picture is %u x %u", size.width,
                      size.height, width, height);
}

void expect_full_chain(Check *check, const Call *image)
{
    const VkExtent3D size = image->info.image.extent;
    const uint32_t longest = MAX(MAX(size.width, size.height), size.depth);
    if (longest >> image->info.image.mipLevels)
        check_fail_at(
            check, image, "texture_count_levels .mipLevels .levels TextureShape",
            "wrong_level_count",
            "the image has %u levels, too few to bring its longest side of %u down to 1\n"
            "It will shimmer in the distance. texture_count_levels() gives the full number.",
            image->info.image.mipLevels, longest);
}

const Call *view_of(Check *check, const Run *run, size_t show, const Call *image)
{
    for (const Call *call = run->shows[show].call; call > image; call--)
        if (call->kind == CALL_CREATE && call->other == image->object)
            return call;
    check_fail_at(check, image, NULL, "no_view", "this image never gets a view");
}

void expect_whole_view(Check *check, const Call *view, VkImageViewType type)
{
    const VkImageViewCreateInfo *info = &view->info.view;
    const VkImageCreateInfo *image = &view->other->info.image;
    if (info->viewType != type)
        check_fail_at(
            check, view, "VK_IMAGE_VIEW_TYPE_* .viewType", "wrong_view_type",
            "viewType is %s, but should be %s\nThe view decides how a shader sees the layers.",
            view_type_name(info->viewType), view_type_name(type));
    const VkImageSubresourceRange *range = &info->subresourceRange;
    const uint32_t level = range->baseMipLevel, layer = range->baseArrayLayer;
    if (layer > 0 || !range_holds(range, level, image->arrayLayers - 1))
        check_fail_at(check, view, ".layerCount .subresourceRange", "partial_view",
                      "the view's layerCount is %d and its baseArrayLayer %u, but the image has %u "
                      "layers\nA shader can read only what the view reaches.",
                      (int)range->layerCount, layer, image->arrayLayers);
    if (level > 0 || !range_holds(range, image->mipLevels - 1, layer))
        check_fail_at(check, view, ".levelCount .subresourceRange", "partial_view",
                      "the view's levelCount is %d and its baseMipLevel %u, but the image has %u "
                      "levels\nA shader can read only what the view reaches.",
                      (int)range->levelCount, level, image->mipLevels);
    if (!format_info(info->format).srgb)
        check_fail_at(check, view, "VK_FORMAT_* .format", "washed_out",
                      "the format is %s, but the pictures' colours are sRGB\nThey look washed out.",
                      format_info(info->format).name);
}

static const VkImageSubresourceLayers *destination_of(const Call *write)
{
    return write->kind == CALL_COPY_TO_IMAGE ? &write->copy.region.imageSubresource
                                             : &write->blit.region.dstSubresource;
}

// The last command of that kind that writes the level of that layer, or NULL.
static const Call *write_into(const Run *run, CallKind kind, const Object *image, uint32_t level,
                              uint32_t layer)
{
    const Call *last = NULL;
    FOR_CALLS (call, &run->record, kind, image) {
        const VkImageSubresourceLayers *to = destination_of(call);
        if (to->mipLevel == level && layer >= to->baseArrayLayer &&
            layer - to->baseArrayLayer < to->layerCount)
            last = call;
    }
    return last;
}

static const Call *copy_into(const Run *run, const Call *image, uint32_t level, uint32_t layer)
{
    return write_into(run, CALL_COPY_TO_IMAGE, image->object, level, layer);
}

_Noreturn static void fail_uncopied(Check *check, const Run *run, const Call *image,
                                    Subresource due)
{
    const Call *copy = call_next(&run->record, NULL, CALL_COPY_TO_IMAGE, image->object);
    if (!copy)
        check_fail_at(check, image, NULL, "never_copied", "nothing is copied into this image");
    if (image->info.image.arrayLayers > 1)
        check_fail_at(
            check, copy, ".layerCount .baseArrayLayer .imageSubresource", due.diagnosis,
            "layerCount is %u and baseArrayLayer %u, so no region reaches layer %u of the "
            "image's %u\nA region fills layerCount layers, from baseArrayLayer on.",
            destination_of(copy)->layerCount, destination_of(copy)->baseArrayLayer, due.layer,
            image->info.image.arrayLayers);
    const size_t regions = call_count(&run->record, CALL_COPY_TO_IMAGE, image->object);
    check_fail_at(
        check, copy, regions < image->info.image.mipLevels ? NULL : ".mipLevel", "missing_regions",
        "no region has mipLevel %u: there are %zu, for %u levels\n"
        "Each level needs a region with its own mipLevel, and regionCount must count them.",
        due.level, regions, image->info.image.mipLevels);
}

// Returns when the region looks right.
static void blame_region(Check *check, const Call *copy, Subresource due)
{
    const VkBufferImageCopy *region = &copy->copy.region;
    const uint32_t width = due.texels->width, height = due.texels->height;
    if (region->imageExtent.width != width || region->imageExtent.height != height)
        check_fail_at(
            check, copy, ".imageExtent",
            region->imageExtent.width != width ? "sheared" : "wrong_extent",
            "imageExtent is %u x %u, but level %u is %u x %u texels\n"
            "The rest is never written, and a wrong width starts each row in the wrong place.",
            region->imageExtent.width, region->imageExtent.height, due.level, width, height);
    const VkFormat format = copy->object->info.image.format;
    const VkDeviceSize size = format_level_size(format, width, height);
    if (format_level_size(format, MAX(region->bufferRowLength, width),
                          MAX(region->bufferImageHeight, height)) != size)
        check_fail_at(
            check, copy, ".bufferRowLength .bufferImageHeight", "wrong_row_length",
            "bufferRowLength and bufferImageHeight are %u and %u, but level %u is %u x %u\n"
            "Its texels are tightly packed, so leave both at 0.",
            region->bufferRowLength, region->bufferImageHeight, due.level, width, height);
    const VkDeviceSize offset =
        region->bufferOffset + (due.layer - region->imageSubresource.baseArrayLayer) * size;
    if (offset != due.offset)
        check_fail_at(
            check, copy, ".bufferOffset VkBufferImageCopy*", due.diagnosis,
            "level %u of layer %u is read from byte %zu, but its texels start at %zu\n"
            "A region reads from its own bufferOffset, not from where the last one ended.",
            due.level, due.layer, (size_t)offset, (size_t)due.offset);
}

void expect_copied(Check *check, const Run *run, size_t show, Subresource due)
{
    const Call *image = main_image(check, run, show);
    const Picture *yours = &run->shows[show].levels[due.level];
    if (yours->pixels && share_differing(yours, due.texels, due.tolerance) == 0)
        return;
    const Call *copy = copy_into(run, image, due.level, due.layer);
    if (!copy)
        fail_uncopied(check, run, image, due);
    blame_region(check, copy, due);
    if (!yours->pixels)
        check_not_reached(check);
    for (uint32_t other = 0; other < due.layer_count; other++)
        if (share_differing(yours, &due.layers[other], due.tolerance) == 0)
            check_fail_showing(
                check,
                (Fault){due.diagnosis,
                        check_format(check,
                                     "layer %u holds the picture that belongs in layer %u\nIts "
                                     "region looks right, so check the order in which the pictures "
                                     "are put into the buffer.",
                                     due.layer, other),
                        .near = "memcpy staging_create"},
                yours, due.texels);
    const char *message =
        check_format(check,
                     "level %u of layer %u does not hold its texels\n"
                     "Its region looks right, so check what is put into the buffer.",
                     due.level, due.layer);
    expect_picture(check, (Comparison){yours, due.texels, .tolerance = due.tolerance,
                                       .otherwise = {due.diagnosis, message,
                                                     .near = "memcpy staging_create"}});
}

Trial layer_trial(Check *check, Trial trial, uint32_t layer)
{
    static const char *const NO_STEPS[] = {NULL};
    const char *const devices[] = {NULL, "discrete", "mobile"};
    trial.simulate = devices[MIN(layer, 2)];
    trial.options = check_format(check, "--layer %u", layer);
    trial.texture = true;
    trial.steps = NO_STEPS;
    return trial;
}

// Returns unless blits make a level for the first layer, and nothing makes it for this one.
static void blame_skipped_layer(Check *check, const Run *run, const Call *image, uint32_t level,
                                uint32_t layer)
{
    const Call *blit = write_into(run, CALL_BLIT, image->object, level, 0);
    if (!blit || write_into(run, CALL_BLIT, image->object, level, layer) ||
        copy_into(run, image, level, layer))
        return;
    check_fail_at(check, blit, blit->helper ? NULL : ".layerCount .dstSubresource VkImageBlit*",
                  "missing_mipmaps",
                  "the blit's layerCount is %u, so layer %u of the image's %u gets no level %u\n%s",
                  destination_of(blit)->layerCount, layer, image->info.image.arrayLayers, level,
                  blit->helper
                      ? "Every layer needs its chain. This function takes the count from the "
                        "`layers` of the Texture that it is given."
                      : "Every layer needs its chain. A blit shrinks layerCount layers, from "
                        "baseArrayLayer on.");
}

// Each blit may round its own way, so the tolerance grows by 1 a level.
static void expect_blitted(Check *check, const Run *run, uint32_t layer, Picture due)
{
    const Call *image = main_image(check, run, 0);
    expect_full_chain(check, image);
    for (uint32_t level = 1; due.width > 1; level++) {
        due = halve_picture(check, &due, true);
        const Picture *yours = &run->shows[0].levels[level];
        if (yours->pixels && share_differing(yours, &due, 2 + (int)level) == 0)
            continue;
        blame_skipped_layer(check, run, image, level, layer);
        const Call *blit = write_into(run, CALL_BLIT, image->object, level, layer);
        const char *near = !blit          ? "texture_prepare_for_sampling"
                           : blit->helper ? NULL
                                          : ".srcSubresource VkImageBlit*";
        check_fail_at(check, blit ? blit : copy_into(run, image, 0, layer), near, "wrong_level",
                      "level %u of layer %u is not the mean of the level before it\n"
                      "Every layer needs its chain: texture_blit_mipmaps() makes them all.",
                      level, layer);
    }
}

void expect_layers(Check *check, Trial trial, const Picture *pictures, uint32_t count,
                   const char *diagnosis)
{
    const VkDeviceSize size = (VkDeviceSize)4 * pictures->width * pictures->height;
    for (uint32_t layer = 0; layer < count; layer++) {
        if (layer + 1 < count)
            run_ahead(check, layer_trial(check, trial, layer + 1));
        const Run run = run_trial(check, layer_trial(check, trial, layer));
        expect_copied(
            check, &run, 0,
            (Subresource){0, layer, &pictures[layer], 1, layer * size, diagnosis, pictures, count});
        expect_blitted(check, &run, layer, pictures[layer]);
    }
}
