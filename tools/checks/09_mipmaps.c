// The chain is whole and right at any size, and the far floor uses it.
#include "barriers.h"
#include "upload.h"

#include "base/util.h"

#include <stdlib.h>

#define COUNT "Count the levels"
#define BLIT "Blit each level into the next"
#define REACH "Let the sampler reach them"

#define NO_LINEAR_BLIT                                                                             \
    {                                                                                              \
        "blit_unsupported",                                                                        \
            "You blit with a linear filter on a device that cannot. Ask for the format's "         \
            "features first.",                                                                     \
            COUNT                                                                                  \
    }
#define EMPTY_BLIT                                                                                 \
    {                                                                                              \
        "empty_blit", "A level's side has become 0. Once a side reaches 1, it must stay 1.", BLIT  \
    }

static const Hint HINTS[] = {
    {"filter-02001", NO_LINEAR_BLIT},
    {"srcImage-01999", NO_LINEAR_BLIT},
    {"zero-volume", EMPTY_BLIT},
    {"InvalidExtents", EMPTY_BLIT},
    {"Extents", EMPTY_BLIT},
    {"mipLevels-00958",
     {"wrong_level_count", "The image has more levels than its size allows.", COUNT}},
    {"oldLayout-01212",
     {"wrong_usage", "A blit reads from the image, so it needs TRANSFER_SRC usage too.", COUNT}},
    {"dstSubresource-01706",
     {"no_such_level",
      "You blit into a level that the image lacks. mipLevels must be the number of levels, and the "
      "last level is one less than that.",
      BLIT}},
    {0},
};

static Run read_level(Check *check, const char *path, uint32_t level, const char *device)
{
    return run_trial(check, (Trial){path, .options = check_format(check, "--level %u", level),
                                    .simulate = device, .texture = true});
}

static void expect_levels(Check *check, const char *path, uint32_t count)
{
    const Run run = run_trial(check, (Trial){path});
    const char *levels = run_fact(check, &run, "image.levels");
    if (strtoul(levels, NULL, 10) != count)
        check_fail(
            check,
            (Fault){text_equals(levels, "1") ? "no_mipmaps" : "wrong_level_count",
                    "The image needs a level for each halving of its longer side, down to 1.",
                    COUNT},
            "it has %s where %u are due", *levels ? levels : "none", count);
}

static void expect_box_filter(Check *check)
{
    Picture level = pattern_picture(check, 32, 8);
    const Picture checker = checker_picture(check, level.width, level.height);
    for (size_t green = 1; green < (size_t)level.width * level.height * 4; green += 4)
        level.pixels[green] = checker.pixels[green]; // where sRGB and light differ most
    const char *path = save_input(check, &level, 4);
    expect_levels(check, path, 6);
    for (uint32_t number = 1; number < 6; number++) {
        const Picture of_bytes = halve_picture(check, &level, false);
        level = halve_picture(check, &level, true);
        const Run run = read_level(check, path, number, number % 2 ? "discrete" : "mobile");
        if (share_differing(&run.texture, &level, 2) == 0)
            continue;
        const Fault darkened = {"averaged_in_srgb",
                                "Your levels darken: sRGB bytes are averaged instead of light. An "
                                "SRGB format makes the blit do it right."};
        const Fault wrong = {"wrong_level",
                             "A level is not the mean of the one before. Blit the whole of each "
                             "level into the whole of the next, with a linear filter.",
                             BLIT};
        check_fail_showing(check,
                           share_differing(&run.texture, &of_bytes, 2) == 0 ? darkened : wrong,
                           &run.texture, &level);
    }
}

// Any filter keeps a flat picture flat, so its last level tells whether every blit was made.
static void expect_whole_chain(Check *check, uint32_t width, uint32_t height, uint32_t levels)
{
    const uint8_t colour[] = {200, 120, 40, 255};
    Picture input = flat_picture(check, width, height, colour);
    const char *path = save_input(check, &input, 3);
    expect_levels(check, path, levels);
    const Run run = read_level(check, path, levels - 1, "discrete");
    const Picture last = flat_picture(check, 1, 1, colour);
    if (share_differing(&run.texture, &last, 2) > 0)
        check_fail_showing(check, (Fault)EMPTY_BLIT, &run.texture, &last);
}

// A band of the floor just under the horizon.
static Picture far_floor(Check *check, const char *path, const char *options)
{
    const Run run =
        run_trial(check, (Trial){path, .options = options, .width = 320, .height = 200});
    return crop_picture(check, &run.screenshot, 0, 32, 320, 40);
}

// A flat picture fills the band whatever the sampler does, so only the shape is on trial.
static void expect_floor(Check *check)
{
    const uint8_t colour[] = {200, 120, 40, 255};
    Picture input = flat_picture(check, 16, 16, colour);
    const Picture band = far_floor(check, save_input(check, &input, 3), NULL);
    const Picture expected = flat_picture(check, band.width, band.height, colour);
    expect_picture(check, (Comparison){&band, &expected, .tolerance = 3, .section = REACH,
                                       .otherwise = {"wrong_drawing",
                                                     "The picture does not reach the horizon. Is "
                                                     "the shape SHAPE_FLOOR?"}});
}

static void expect_blended_levels(Check *check)
{
    Picture input = pattern_picture(check, 16, 16);
    const Run run = run_trial(check, (Trial){save_input(check, &input, 4)});
    const char *mode = run_fact(check, &run, "mipmaps.mode");
    if (!text_equals(mode, "LINEAR"))
        check_fail(check,
                   (Fault){"levels_not_blended",
                           "The floor jumps from one level to the next. Set mipmapMode to LINEAR.",
                           REACH},
                   "mipmapMode is %s", mode);
}

static void expect_calm_floor(Check *check)
{
    Picture checker = checker_picture(check, 256, 256);
    const char *path = save_input(check, &checker, 1);
    const uint8_t half = light_to_srgb(0.5);
    const Picture with = far_floor(check, path, "--set mipmaps=on");
    const Picture grey =
        flat_picture(check, with.width, with.height, (uint8_t[]){half, half, half, 255});
    if (picture_variance(&with) > 4)
        check_fail_showing(check,
                           (Fault){"only_level_0",
                                   "The far floor still shimmers: only level 0 is ever sampled. "
                                   "Raise maxLod, and give the view every level.",
                                   REACH},
                           &with, &grey);
    expect_picture(check, (Comparison){&with, &grey, .tolerance = 3,
                                       .otherwise = {"wrong_drawing",
                                                     "The far floor is not the picture's mean."}});
    const Picture without = far_floor(check, path, "--set mipmaps=off");
    if (picture_variance(&without) < 100 * MAX(picture_variance(&with), 1))
        check_fail(
            check,
            (Fault){"control_ignored", "With mipmaps off, only level 0 should be sampled.", REACH},
            "the far floor's variance is only %.1f", picture_variance(&without));
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    expect_whole_chain(check, 8, 8, 4);
    expect_whole_chain(check, 1, 64, 7);
    expect_whole_chain(check, 256, 1553, 11);
    expect_box_filter(check);
    expect_exact_upload(check, NULL);
    expect_floor(check);
    expect_calm_floor(check);
    expect_blended_levels(check);
    expect_barrier_for_sampling(check, NULL);

    Picture input = pattern_picture(check, 16, 16);
    run_trial(check, (Trial){save_input(check, &input, 4), .variable = "VKT_WITHOUT=linear_blit",
                             .may_refuse = true});
    return check_pass(check);
}
