#include "arrival.h"

#include "base/util.h"
#include "blame.h"
#include "source.h"
#include "upload.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Step step;
    Fault fault;
} Cause;

bool asks_for_four_channels(Check *check)
{
    const Place load = sources_find(check, "stbi_load*");
    return !load.file || place_mentions(check, load, "STBI_rgb_alpha") ||
           place_mentions(check, load, "4");
}

// The last stage that should hold the picture, laid out as the picture is.
static Picture last_stage(Check *check, const Sight *sight)
{
    const int chapter = check_chapter(check);
    const Picture *staged = &sight->show->staged;
    if (chapter == 1 || chapter >= 5)
        return sight_is_unswizzled(sight) ? sight->show->levels[0] : (Picture){0};
    if (!staged->pixels)
        return *staged;
    const Picture picture = blank_picture(check, sight->input->width, sight->input->height);
    memcpy(picture.pixels, staged->pixels,
           4 * MIN((size_t)staged->width, (size_t)picture.width * picture.height));
    return picture;
}

bool picture_has_arrived(Check *check, const Sight *sight)
{
    const Picture yours = last_stage(check, sight);
    return yours.pixels && share_differing(&yours, sight->input, 0) == 0;
}

static Cause blame_decoder(Check *check, const Sight *sight, const Picture *yours, Fault kind)
{
    kind.call = sight->start;
    kind.near = "@stbi_load*";
    if (!asks_for_four_channels(check) && !text_equals(kind.diagnosis, "wrong_alpha"))
        kind = (Fault){"three_channels", NOT_FOUR_CHANNELS, .call = kind.call, kind.near};
    else if (text_equals(kind.diagnosis, "upside_down") &&
             sources_find(check, "stbi_set_flip*").file)
        kind.near = "@stbi_set_flip*";
    else if (check_chapter(check) > 1)
        return (Cause){STAGING};
    else if (text_equals(kind.diagnosis, "wrong_size"))
        kind = (Fault){
            kind.diagnosis,
            check_format(check,
                         "the pixels are said to be %u x %u, but the picture is %u x %u\n"
                         "Follow the width and the height from the decoder to here.",
                         yours->width, yours->height, sight->input->width, sight->input->height),
            .call = kind.call, "@inspect_pixels"};
    else
        kind.near = "@inspect_pixels";
    return (Cause){DECODING, kind};
}

const Call *last_write(const Sight *sight, uint32_t level, uint64_t *texels)
{
    const Call *last = NULL;
    *texels = 0;
    for (const Call *call = sight->start; sight->image && call < sight->at; call++) {
        const VkOffset3D *to = call->blit.region.dstOffsets;
        const VkExtent3D extent = call->copy.region.imageExtent;
        if (!call->object || call->object != sight->image->object)
            continue;
        if (call->kind == CALL_COPY_TO_IMAGE &&
            call->copy.region.imageSubresource.mipLevel == level)
            *texels += (uint64_t)extent.width * extent.height;
        else if ((call->kind == CALL_BLIT || call->kind == CALL_COPY_IMAGE) &&
                 call->blit.region.dstSubresource.mipLevel == level)
            *texels += (uint64_t)llabs(((int64_t)to[1].x - to[0].x) * ((int64_t)to[1].y - to[0].y));
        else if (call->kind == CALL_CLEAR && range_holds(&call->clear.range, level, 0))
            *texels = 0;
        else
            continue;
        last = call;
    }
    return last;
}

static bool copy_is_whole(const Sight *sight)
{
    uint64_t texels;
    last_write(sight, 0, &texels);
    return texels >= (uint64_t)sight->input->width * sight->input->height;
}

static Cause blame_copy(Check *check, const Sight *sight, Fault kind)
{
    const Call *copy = call_next(sight->record, sight->start, CALL_COPY_TO_IMAGE, NULL);
    const VkFormat format = sight->image ? sight->image->info.image.format : VK_FORMAT_UNDEFINED;
    if (!copy || copy > sight->at || check_chapter(check) < 5)
        return (Cause){check_chapter(check) < 5 ? STAGING : COPYING};
    const VkBufferImageCopy *region = &copy->copy.region;
    const Call *submit = call_submit_of(sight->record, copy);
    if (!submit || submit > sight->at)
        return (Cause){COPYING,
                       {"not_submitted",
                        "this copy is recorded, but its command buffer is not submitted before the "
                        "show\nRecording does not run it.",
                        .call = copy}};
    if (text_equals(kind.diagnosis, "red_blue_swapped") && format >= VK_FORMAT_B8G8R8A8_UNORM &&
        format <= VK_FORMAT_B8G8R8A8_SRGB)
        return (Cause){COPYING,
                       {kind.diagnosis,
                        "the format starts B8G8R8, but the bytes are R, G, B, A, so red and blue "
                        "are swapped\nUse R8G8B8A8_SRGB.",
                        .call = sight->image, ".format VkImageCreateInfo"}};
    if (region->bufferRowLength && region->bufferRowLength != sight->input->width)
        return (Cause){
            COPYING,
            {"sheared",
             check_format(check,
                          "bufferRowLength is %u, but the buffer's rows are not that far "
                          "apart: the picture is %u wide\nThe rows are sheared. It counts "
                          "texels, and 0 means tightly packed.",
                          region->bufferRowLength, sight->input->width),
             .call = copy, ".bufferRowLength VkBufferImageCopy*"}};
    const uint64_t packed = (uint64_t)4 * sight->input->width * sight->input->height;
    if (!region->bufferRowLength && text_equals(kind.diagnosis, "sheared") && copy->other &&
        copy->other->info.buffer.size > packed)
        return (Cause){COPYING,
                       {"sheared",
                        "bufferRowLength is 0, which means tightly packed, but the buffer's rows "
                        "are further apart\nThe rows are sheared. Give their distance, in texels.",
                        .call = copy, ".bufferRowLength VkBufferImageCopy*"}};
    const Call *next = call_next(sight->record, copy, CALL_COPY_TO_IMAGE, NULL);
    if (region->bufferOffset ||
        (next && next < sight->at && !next->copy.region.imageSubresource.mipLevel))
        return (Cause){COPYING,
                       {kind.diagnosis,
                        check_format(check,
                                     "%.*s: a copy reads from the wrong place in the buffer\n"
                                     "bufferOffset counts bytes, and must be where the region's "
                                     "first texel was written.",
                                     (int)strcspn(kind.message, "\n"), kind.message),
                        .call = copy, ".bufferOffset VkBufferImageCopy*"}};
    return (Cause){STAGING};
}

static Fault blame_filling(Check *check, const Sight *sight, const Picture *yours, Fault kind)
{
    const Record *record = sight->record;
    const Object *memory = memory_of(record, sight->buffer ? sight->buffer->object : NULL);
    const Call *map = memory ? call_last(record, sight->at, CALL_MAP, memory) : NULL;
    const Call *flush = map ? call_last(record, sight->at, CALL_FLUSH, memory) : NULL;
    const size_t bytes = (size_t)4 * sight->input->width * sight->input->height;
    if (!map)
        return (Fault){"not_filled",
                       "this buffer's memory is never mapped, so the pixels are not in it\nMap it, "
                       "and copy them there.",
                       .call = sight->buffer};
    if (flush && is_not_coherent(record, memory))
        return flush_fault(check, flush, bytes);
    size_t right = 0;
    while (right < bytes && yours->pixels[right] == sight->input->pixels[right])
        right++;
    if (words_include("upside_down mirrored red_blue_swapped sheared wrong_alpha", kind.diagnosis))
        kind.message = check_format(check, "in the staging buffer, %s", kind.message);
    else if (right >= 4)
        kind =
            (Fault){"incomplete",
                    check_format(check,
                                 "only the first %s of the picture's %s reach the staging buffer\n"
                                 "The count is width times height times four, whatever channels "
                                 "the file has.",
                                 byte_count(right).text, byte_count(bytes).text)};
    else if (!sources_find(check, "memcpy").file)
        kind = (Fault){"not_filled", "the memory is mapped, but the pixels are never copied into "
                                     "it\nmemcpy them to the pointer that vkMapMemory gives."};
    else
        kind = (Fault){"not_filled",
                       "the staging buffer does not hold the pixels\nCheck what is copied, from "
                       "where and to where: the pixels themselves, to the mapped pointer."};
    kind.call = map;
    kind.near = "memcpy memmove";
    return kind;
}

void expect_arrival(Check *check, const Sight *sight, Step step)
{
    if (!sight->show || !sight->is_new)
        return;
    const Picture yours = last_stage(check, sight);
    const Fault kind =
        yours.pixels ? picture_fault(check, &(Comparison){&yours, sight->input}) : (Fault){0};
    // An image of the wrong size is chapter 03's matter.
    if (!kind.diagnosis || (check_chapter(check) > 1 && text_equals(kind.diagnosis, "wrong_size")))
        return;
    Cause cause = blame_decoder(check, sight, &yours, kind);
    if (cause.step != DECODING)
        cause = copy_is_whole(sight) || check_chapter(check) < 5 ? blame_copy(check, sight, kind)
                                                                 : (Cause){COPYING};
    if (cause.step != step)
        return;
    if (!cause.fault.diagnosis)
        cause.fault = step == STAGING ? blame_filling(check, sight, &yours, kind) : kind;
    check_fail_showing(check, cause.fault, &yours, sight->input);
}
