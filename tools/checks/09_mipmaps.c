// The chain is whole and right at any size, and the far floor uses it.
#include "arrival.h"
#include "source.h"

#include "base/util.h"

#include <stdlib.h>

#define COUNT "Count the levels"
#define COUNTING ">return .mipLevels VkImageCreateInfo"
#define SAMPLER " VkSamplerCreateInfo"

// Of the largest picture that the course accepts.
enum { MOST_LOD = 14 };

static uint32_t level_count(const Sight *sight)
{
    return sight->image ? MIN(sight->image->info.image.mipLevels, RECORD_MAX_LEVELS) : 0;
}

static bool can_blit(VkFormatFeatureFlags features)
{
    const VkFormatFeatureFlags needed = VK_FORMAT_FEATURE_BLIT_SRC_BIT |
                                        VK_FORMAT_FEATURE_BLIT_DST_BIT |
                                        VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
    return (features & needed) == needed;
}

static void judge_count(Check *check, const Sight *sight)
{
    uint32_t due = 1;
    for (uint32_t side = MAX(sight->input->width, sight->input->height); side > 1; side /= 2)
        due++;
    if (!sight->image || sight->image->info.image.mipLevels == due)
        return;
    const uint32_t found = sight->image->info.image.mipLevels;
    const Call *question = call_last(sight->record, sight->image, CALL_ASK_FORMAT, NULL);
    const bool is_strip = MIN(sight->input->width, sight->input->height) == 1;
    if (found == 1 && !is_strip && question &&
        can_blit(question->format.properties.optimalTilingFeatures))
        check_fail_at(check, question, "linearTilingFeatures bufferFeatures optimalTilingFeatures",
                      "no_mipmaps",
                      "the image gets 1 level where %u are due, though this format can be blitted\n"
                      "Its optimalTilingFeatures have all that a linear blit needs. Test those, "
                      "since the image's tiling is OPTIMAL, and give mipLevels the count.",
                      due);
    check_fail_at(check, sight->image, ">for >while " COUNTING,
                  found == 1 ? "no_mipmaps" : "wrong_level_count",
                  "mipLevels is %u, but a picture of %u x %u has %u levels\nCount level 0, and one "
                  "more for each halving of the longer side, rounding down, until that is 1.",
                  found, sight->input->width, sight->input->height, due);
}

static Trial without_blits(Check *check)
{
    Picture input = pattern_picture(check, 16, 16);
    return (Trial){save_input(check, &input, 4), .variable = "VKT_WITHOUT=linear_blit",
                   .may_refuse = true};
}

static void start(Check *check)
{
    run_ahead(check, without_blits(check));
}

static void judge_levels(Check *check)
{
    tour_judge(check, judge_count);
}

// Many texts ask only for the filter. Every real device blits this format, so that is right too.
static bool asks_only_for_the_filter(Check *check)
{
    return sources_find(check, "optimalTilingFeatures").file &&
           sources_find(check, "VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT").file &&
           !sources_find(check, "VK_FORMAT_FEATURE_BLIT_*").file;
}

static void judge_fallback(Check *check)
{
    if (asks_only_for_the_filter(check)) {
        check_advise(check, NULL, "VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT", "blit_bits",
                     "only the linear filter is asked for\nAnother format may have that and still "
                     "lack BLIT_SRC or BLIT_DST, as compressed ones do. Test all three.");
        return;
    }
    const Record *record = &run_as_far_as_it_goes(check, without_blits(check))->record;
    const Call *blit = call_next(record, NULL, CALL_BLIT, NULL);
    const Call *question = blit ? call_last(record, blit, CALL_ASK_FORMAT, NULL) : NULL;
    if (blit)
        check_fail_at(check, question ? question : call_that_made(record, blit->object),
                      question ? "optimalTilingFeatures" : COUNTING, "blit_unsupported",
                      "the program blits with a linear filter on a device that cannot: %s\n"
                      "optimalTilingFeatures must have BLIT_SRC, BLIT_DST and "
                      "SAMPLED_IMAGE_FILTER_LINEAR, all three. Without them, make one level.",
                      question ? "the answer to this question is not heeded"
                               : "it never asks for the format's features");
    run_trial(check, without_blits(check));
}

static void expect_whole_blit(Check *check, const Sight *sight, const Call *blit, uint32_t level)
{
    const VkImageBlit *region = &blit->blit.region;
    const VkOffset3D *from = region->srcOffsets;
    const uint32_t width = level_side(sight->input->width, level - 1);
    const uint32_t height = level_side(sight->input->height, level - 1);
    if (blit->other == blit->object && region->srcSubresource.mipLevel != level - 1)
        check_fail_at(
            check, blit, ".srcSubresource VkImageBlit*", "wrong_level",
            "level %u is blitted from level %u, and not from level %u\nA linear blit reads "
            "four texels, so from further up it skips most of them, and they alias.",
            level, region->srcSubresource.mipLevel, level - 1);
    const uint32_t across = (uint32_t)abs(from[1].x - from[0].x),
                   down = (uint32_t)abs(from[1].y - from[0].y);
    const char *short_span = check_format(check, "srcOffsets span %u x %u, but level %u is %u x %u",
                                          across, down, level - 1, width, height);
    if (blit->other == blit->object && (across < width / 2 * 2 || down < height / 2 * 2))
        check_fail_at(check, blit, ".srcOffsets VkImageBlit*", "wrong_level",
                      "%s\nBlit the whole of each level into the whole of the next.", short_span);
    if (blit->other == blit->object && (across < width || down < height))
        check_advise(
            check, blit, ".srcOffsets VkImageBlit*", "odd_texel_dropped",
            "%s\nWithout an odd side's last texel, the picture creeps from level to level.",
            short_span);
    if (blit->blit.filter != VK_FILTER_LINEAR)
        check_fail_at(
            check, blit, "VK_FILTER_*", "wrong_level",
            "the blit's filter is NEAREST, but only LINEAR averages four texels into one\n"
            "NEAREST keeps one of them, so the levels shimmer as level 0 does.");
}

static void expect_written(Check *check, const Sight *sight, uint32_t level)
{
    uint64_t texels;
    const Call *write = last_write(sight, level, &texels);
    const uint32_t width = level_side(sight->input->width, level);
    const uint32_t height = level_side(sight->input->height, level);
    const Call *before = write ? NULL : last_write(sight, level - 1, &texels);
    if (!write && before)
        check_fail_at(check, before->kind == CALL_BLIT ? before : sight->image,
                      before->kind == CALL_BLIT ? "for while" : ".mipLevels VkImageCreateInfo",
                      "missing_level",
                      "the image has levels 0 to %u, but nothing is written to level %u\n%s",
                      level_count(sight) - 1, level,
                      level > 1 ? "The loop stops early, so that level holds junk."
                                : "Blit each level into the next, starting with 0 into 1.");
    if (!write || write->kind != CALL_BLIT)
        return;
    const VkOffset3D *to = write->blit.region.dstOffsets;
    if (texels > 0 && texels < (uint64_t)width * height)
        check_fail_at(check, write, ">return .dstOffsets VkImageBlit*", "wrong_level",
                      "dstOffsets span %d x %d, but level %u is %u x %u\nThe rest of it is never "
                      "written.",
                      to[1].x - to[0].x, to[1].y - to[0].y, level, width, height);
    if (llabs(((int64_t)to[1].x - to[0].x) * ((int64_t)to[1].y - to[0].y)) ==
        (int64_t)width * height)
        expect_whole_blit(check, sight, write, level);
}

// Where a side is odd, what a blit gives is up to the GPU's rounding.
static void expect_mean(Check *check, const Sight *sight, uint32_t level)
{
    const Picture *above = &sight->show->levels[level - 1], *yours = &sight->show->levels[level];
    if (!above->pixels || !yours->pixels || (above->width % 2 && above->width > 1) ||
        (above->height % 2 && above->height > 1))
        return;
    const Picture expected = halve_picture(check, above, true);
    if (share_differing(yours, &expected, 2) == 0)
        return;
    uint64_t texels;
    const Picture of_bytes = halve_picture(check, above, false);
    const Call *write = last_write(sight, level, &texels);
    const bool darkens = share_differing(yours, &of_bytes, 2) == 0;
    const bool by_format = darkens && write && write->kind == CALL_BLIT;
    check_fail_showing(
        check,
        (Fault){darkens ? "averaged_in_srgb" : "wrong_level",
                darkens
                    ? "the levels darken: sRGB bytes are averaged instead of light\nDecode them "
                      "first. A blit "
                      "does so only if the image's own format is SRGB."
                    : check_format(check, "level %u is not the mean of level %u", level, level - 1),
                .call = by_format ? sight->image : write,
                by_format ? ".format VkImageCreateInfo" : ".srcOffsets .dstOffsets VkImageBlit*"},
        yours, &expected);
}

static void judge_blits(Check *check, const Sight *sight)
{
    for (uint32_t level = 1; sight->show && sight->is_new && level < level_count(sight); level++)
        expect_written(check, sight, level);
    for (uint32_t level = 1; sight->show && level < level_count(sight); level++)
        if (sight_is_unswizzled(sight))
            expect_mean(check, sight, level);
}

static void judge_chain(Check *check)
{
    tour_judge(check, judge_blits);
}

static void expect_every_level(Check *check, const Sight *sight)
{
    const VkSamplerCreateInfo *info = &sight->sampler->info.sampler;
    const VkImageSubresourceRange *range = &sight->view->info.view.subresourceRange;
    const uint32_t levels = level_count(sight);
    const char *stale = sight_staleness(sight, sight->sampler);
    if (range->levelCount == 0) // the general rules name that
        check_not_reached(check);
    if (range->baseMipLevel > 0 || range->levelCount < levels)
        check_fail_at(
            check, sight->view, ".levelCount .baseMipLevel .subresourceRange VkImageViewCreateInfo",
            range->baseMipLevel ? "levels_out_of_reach" : "only_level_0",
            "the view holds only levels %u to %u, but the image has 0 to %u\nA sampler "
            "reaches no level outside its view. Use VK_REMAINING_MIP_LEVELS from level 0.",
            range->baseMipLevel,
            range->baseMipLevel + MIN(range->levelCount, levels - range->baseMipLevel) - 1,
            levels - 1);
    if (info->maxLod < (float)levels - 1)
        check_fail_at(
            check, sight->sampler, ".maxLod" SAMPLER,
            info->maxLod > 0 ? "levels_out_of_reach" : "only_level_0",
            "maxLod is %g, so the sampler stops at that level, but the image has 0 to %u\n%s",
            info->maxLod, levels - 1,
            stale ? stale : "Distant texels will shimmer. VK_LOD_CLAMP_NONE allows every level.");
    if (info->maxLod < MOST_LOD && info->maxLod > (float)levels + 1)
        check_fail_at(check, sight->sampler, ".maxLod" SAMPLER, "levels_out_of_reach",
                      "maxLod is fixed at %g, but a large picture has levels up to %d\nIts distant "
                      "texels would shimmer. VK_LOD_CLAMP_NONE allows every level.",
                      info->maxLod, MOST_LOD);
    if (info->mipmapMode != VK_SAMPLER_MIPMAP_MODE_LINEAR && info->minFilter == VK_FILTER_LINEAR &&
        levels > 1)
        check_fail_at(
            check, sight->sampler, ".mipmapMode" SAMPLER, "levels_not_blended",
            "mipmapMode is NEAREST, so the floor jumps from one level to the next\nLINEAR "
            "blends the two nearest.");
}

// A band just under the horizon, where every GPU is past level 1, which is already flat.
static void expect_calm_floor(Check *check, const Sight *sight)
{
    const Picture band = crop_picture(check, &sight->show->screen, 0, 29, TOUR_WIDTH, 32);
    const uint8_t half = light_to_srgb(0.5);
    const Picture grey =
        flat_picture(check, band.width, band.height, (uint8_t[]){half, half, half, 255});
    if (share_differing(&band, &grey, 3) > 0)
        check_fail_showing(
            check,
            (Fault){"only_level_0",
                    "the far floor still shimmers, though the sampler can reach every "
                    "level\nOnly texture() chooses the level from the distance.",
                    .call = sight->at, "@textureLod @texelFetch @texture"},
            &band, &grey);
}

static void judge_lod(Check *check, const Sight *sight)
{
    if (!sight->show)
        return;
    if (!sight->sampler || !sight->view)
        check_not_reached(check);
    const VkSamplerCreateInfo *info = &sight->sampler->info.sampler;
    if (info->minLod > 0)
        check_fail_at(check, sight->sampler, ".minLod" SAMPLER, "levels_out_of_reach",
                      "minLod is %g, so level 0 is never sampled\nEven the nearest texels are "
                      "blurred. Leave it at 0.",
                      info->minLod);
    if (info->mipLodBias != 0)
        check_advise(check, sight->sampler, ".mipLodBias" SAMPLER, "lod_bias",
                     "a mipLodBias of %g %s\nChapter 12 is about that.", info->mipLodBias,
                     info->mipLodBias > 0 ? "blurs the picture" : "brings some shimmer back");
    const char *chosen = show_control(check, sight->show, "mipmaps");
    if (!chosen || !text_equals(chosen, "off"))
        expect_every_level(check, sight);
    else if (info->maxLod > (info->mipmapMode == VK_SAMPLER_MIPMAP_MODE_LINEAR ? 0 : 0.5f) &&
             sight->view->info.view.subresourceRange.levelCount > 1 && level_count(sight) > 1)
        check_fail_at(check, sight->sampler, ".maxLod" SAMPLER, "control_ignored",
                      "maxLod is %g, but the control says that mipmaps are off\n%s", info->maxLod,
                      sight_staleness(sight, sight->sampler)
                          ? sight_staleness(sight, sight->sampler)
                          : "At 0, only level 0 is sampled.");
    sight_control(check, sight, "mipmaps", 9, "\"mipmaps\"");
    sight_expect_values(check, sight, "mipmaps", (const char *[]){"on", "off", NULL});
}

static void judge_distance(Check *check, const Sight *sight)
{
    if (sight->show && sight->purpose == CHECKER && sight->sampler && sight_is_unswizzled(sight) &&
        sight->sampler->info.sampler.maxLod > 0 &&
        sight->sampler->info.sampler.addressModeV <= VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT)
        expect_calm_floor(check, sight);
}

static void judge_reach(Check *check)
{
    tour_judge(check, judge_lod);
}

static void judge_floor(Check *check)
{
    tour_judge(check, judge_distance);
}

#define REACH "Let the sampler reach them"

static const Goal GOALS[] = {
    {"levels",
     "The image has a level for each halving",
     COUNT,
     judge_levels,
     "image",
     {"How often can you halve the longer side before it is 1? Try 300 x 200 on paper.",
      "300, 150, 75, 37, 18, 9, 4, 2, 1 makes nine. The image also needs TRANSFER_SRC usage."}},
    {"chain",
     "Each level is the mean of the one before",
     "Blit each level into the next",
     judge_chain,
     "levels",
     {"A level is first written and then read, so it needs a barrier of its own in between.",
      "Blit the whole of level - 1 into the whole of level, with a linear filter. No side may "
      "fall below 1.",
      "After each write, move that one level to TRANSFER_SRC_OPTIMAL. At the end all are in that "
      "layout, and one barrier moves them on."}},
    {"fallback",
     "A device that cannot blit is not asked to",
     COUNT,
     judge_fallback,
     "chain",
     {"Not every format can be blitted with a linear filter. How do you ask?",
      "Test optimalTilingFeatures from vkGetPhysicalDeviceFormatProperties, and make one level if "
      "a bit is missing."}},
    {"reach",
     "The view and the sampler reach every level",
     REACH,
     judge_reach,
     "levels view",
     {"Two things limit the levels that are sampled. One is in the view, one in the sampler.",
      "levelCount must cover them all, and maxLod be VK_LOD_CLAMP_NONE, or 0 with mipmaps off."}},
    {"floor",
     "The far floor is calm",
     REACH,
     judge_floor,
     "chain reach shader",
     {"Run it on assets/checker.png. With mipmaps, the distance is an even grey."}},
    {0},
};

const Plan PLAN = {GOALS, .start = start};
