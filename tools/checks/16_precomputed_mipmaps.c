// Each level of a KTX2 file arrives unchanged, by one copy, and is shown.
#include "chains.h"

#include "base/util.h"

#include <string.h>

#define LOAD "Load or bake the chain"
#define COPY "Copy every level at once"
#define ASK "Ask the device"

#define ASK_FIRST "The file's format is one that this device lacks. Ask before you make the image."

static const Hint HINTS[] = {
    {"02251", {"unsupported_format", ASK_FIRST, ASK}},
    {"FORMAT_NOT_SUPPORTED", {"unsupported_format", ASK_FIRST, ASK}},
    {"pRegions-", {"wrong_region", "A region does not fit its level or the buffer.", COPY}},
    {"imageOffset-", {"wrong_region", "A region is larger than its level.", COPY}},
    {0},
};

static const uint8_t TINTS[][4] = {{220, 60, 40, 255},  {50, 200, 90, 255},  {60, 90, 230, 255},
                                   {230, 210, 50, 255}, {200, 60, 210, 255}, {40, 200, 220, 255}};

static Picture level_of(const Ktx2 *chain, uint32_t number)
{
    const Ktx2Level *level = &chain->level[number];
    return (Picture){chain->data + level->offset, level->width, level->height, 4};
}

// No level is a shrunken copy of another, so a chain that was made anew cannot pass for it.
static Ktx2 marked_chain(Check *check, uint32_t width, uint32_t height, bool flat)
{
    const Ktx2 chain = blank_chain(check, VK_FORMAT_R8G8B8A8_SRGB, width, height);
    for (uint32_t number = 0; number < chain.levels; number++) {
        const Picture level = level_of(&chain, number);
        const Picture marks = flat ? flat_picture(check, level.width, level.height, TINTS[number])
                                   : pattern_picture(check, level.width, level.height);
        for (size_t i = 0; i < chain.level[number].size; i++)
            level.pixels[i] = i % 4 == 1 ? TINTS[number][1] : marks.pixels[i];
    }
    return chain;
}

static void expect_one_copy(Check *check, const char *path, uint32_t width, uint32_t levels)
{
    const Run run = run_trial(check, (Trial){path, .trace = true});
    expect_fact_starting(
        check, &run, "image.levels", check_format(check, "%u", levels),
        (Fault){"wrong_level_count", "The image needs just the levels that the chain has.", ASK});
    const uint64_t image =
        trace_value(trace_find_with(&run, "vkCreateImage", "width", width), "image");
    if (trace_find_with(&run, "vkCmdBlitImage", "dst", image))
        check_fail(check,
                   (Fault){"blitted",
                           "The GPU still makes the levels. Bake a plain picture's chain in "
                           "memory, and upload it as you would a file's.",
                           LOAD},
                   "vkCmdBlitImage writes to the image");
    const char *copy = trace_find_with(&run, "vkCmdCopyBufferToImage", "dst", image);
    if (trace_value(copy, "regions") != levels)
        check_fail(check,
                   (Fault){"missing_regions",
                           "One vkCmdCopyBufferToImage should carry a region for each level.",
                           COPY},
                   "the first has %d, for %u levels", (int)trace_value(copy, "regions"), levels);
}

static void expect_levels(Check *check, const Ktx2 *chain, uint32_t first)
{
    const char *path = save_chain(check, chain);
    for (uint32_t number = first; number < chain->levels; number++) {
        const Run run = read_subresource(check, (Trial){path}, number, 0);
        const Picture level = level_of(chain, number);
        expect_picture(check,
                       (Comparison){&run.texture, &level, .section = COPY,
                                    .otherwise = {"wrong_level",
                                                  "A level does not hold the file's texels. Give "
                                                  "each region its own level's offset."}});
    }
}

static void expect_levels_shown(Check *check)
{
    const Ktx2 chain = marked_chain(check, 32, 32, true);
    const Run run =
        run_trial(check, (Trial){save_chain(check, &chain), .width = 384, .height = 256});
    for (uint32_t number = 0; number < 4; number++) {
        const Picture tint = flat_picture(check, 384, 256, TINTS[number]);
        if (share_differing(&run.screenshot, &tint, 3) > 0.999)
            check_fail(check,
                       (Fault){"level_not_shown",
                               "A level is nowhere on screen. Draw a quad for each, and name its "
                               "level in textureLod().",
                               "Show each level"},
                       "level %u is missing", number);
    }
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    Picture plain = pattern_picture(check, 44, 20);
    const char *path = save_input(check, &plain, 3);
    expect_one_copy(check, path, 44, 6);

    const Ktx2 wide = marked_chain(check, 45, 29, false);
    expect_levels(check, &wide, 0);
    Ktx2 partial = marked_chain(check, 3, 37, false);
    partial.levels = 3;
    expect_one_copy(check, save_chain(check, &partial), 3, 3);
    expect_levels(check, &partial, 2);

    const Run baked = read_subresource(check, (Trial){path}, 1, 0);
    const Picture half = halve_picture(check, &plain, true);
    expect_picture(
        check,
        (Comparison){&baked.texture, &half, .tolerance = 2, .section = LOAD,
                     .otherwise = {"wrong_baking", "A baked level is not the mean of the light "
                                                   "in the one before. Bake to an SRGB format."}});
    expect_levels_shown(check);
    expect_refusal_without_bc(check, ASK);
    return check_pass(check);
}
