// The tints on the floor show the level that the specification's formulas give, under each control.
#include "upload.h"

#include "base/util.h"

#include <math.h>

#define TINTS "Tint the levels"
#define STEER "Steer the choice"
#define BIAS "Draw two floors"

static const Fault NO_ANISOTROPY = {
    "feature_not_enabled",
    "You turn anisotropy on where the device lacks it. Mark those choices as unavailable.", STEER};

// The scene's camera at time 0, and each of the two panes.
#define EYE_HEIGHT 0.7
#define PITCH 0.36
#define HALF_VIEW 0.5
enum { PANE = 200, HORIZON = 25, SIDE = 128, LAST_LEVEL = 7, TINT_COUNT = 6 };

typedef struct {
    double bias, low, high;
    bool nearest;
    const char *simulate;
} Steering;

// How far along the line of sight the floor is in that row, and how far ahead of the eye.
static double floor_depth(double row, double *ahead)
{
    const double down = HALF_VIEW * (2 * row / PANE - 1);
    const double depth = EYE_HEIGHT / (sin(PITCH) + down * cos(PITCH));
    *ahead = depth * (cos(PITCH) - down * sin(PITCH));
    return depth;
}

// "Scale Factor Operation" and "LOD Operation", for the pane's middle column.
static double expected_lod(uint32_t row, const Steering *steering)
{
    const double top = (row & ~1u) + 0.5; // a GPU takes its derivatives from pairs of rows
    double further, nearer;
    const double across = floor_depth(top, &further) * 2 * HALF_VIEW / PANE;
    floor_depth(top + 1, &nearer);
    const double lod = log2(SIDE * MAX(across, further - nearer)) + steering->bias;
    return CLAMP(lod, steering->low, MIN(steering->high, LAST_LEVEL));
}

// The tints go round the colour wheel, so the hue is the level, give or take whole turns.
static void tint_of(double lod, uint8_t *texel)
{
    for (int c = 0; c < 3; c++)
        texel[c] = light_to_srgb(2 - fabs(remainder(lod - 2 * c, TINT_COUNT)));
    texel[3] = 255;
}

static double lod_of(const uint8_t *texel)
{
    const double r = srgb_to_light(texel[0]), g = srgb_to_light(texel[1]);
    const double b = srgb_to_light(texel[2]);
    return r >= g && r >= b ? g - b : g >= b ? 2 + b - r : 4 + r - g;
}

static bool shows_lod(const uint8_t *texel, double lod, const Steering *steering)
{
    // The specification lets a GPU approximate the logarithm, but not the clamp.
    const double slack = steering->low == steering->high ? 0.1 : 0.4;
    const double seen = lod_of(texel);
    if (MIN(MIN(texel[0], texel[1]), texel[2]) > 40 || MAX(MAX(texel[0], texel[1]), texel[2]) < 240)
        return false;
    if (steering->nearest && fabs(remainder(seen, 1)) > 0.02)
        return false;
    return fabs(remainder(seen - lod, TINT_COUNT)) <= slack + (steering->nearest ? 0.5 : 0);
}

static Run draw(Check *check, const char *path, const char *options, const char *simulate)
{
    return run_trial(check, (Trial){path, .options = options, .simulate = simulate,
                                    .width = 2 * PANE, .height = PANE});
}

static void expect_lods(Check *check, const char *path, Steering steering, Fault fault)
{
    const char *options = check_format(
        check, "--set tint=1 --set bias=%g --set min_lod=%g --set max_lod=%g --set mipmap_mode=%s",
        steering.bias, steering.low, steering.high, steering.nearest ? "nearest" : "linear");
    const Run run = draw(check, path, options, steering.simulate);
    const uint32_t first_row = HORIZON + 5;
    const Picture yours =
        crop_picture(check, &run.screenshot, PANE / 2 - 20, first_row, 40, PANE - first_row);
    const Picture expected = blank_picture(check, yours.width, yours.height);
    bool right = true;
    for (uint32_t y = 0; y < yours.height; y++) {
        const double lod = expected_lod(first_row + y, &steering);
        right &= shows_lod(texel_at(&yours, yours.width / 2, y), lod, &steering);
        for (uint32_t x = 0; x < yours.width; x++)
            tint_of(steering.nearest ? round(lod) : lod, texel_at(&expected, x, y));
    }
    if (!right)
        check_fail_showing(check, fault, &yours, &expected);
}

static void expect_steering(Check *check, const char *path)
{
    expect_lods(check, path, (Steering){.high = 14},
                (Fault){"wrong_tints",
                        "The tints do not show the levels. They need the picture's size, every "
                        "level cleared to its own colour, and a maxLod that reaches them.",
                        TINTS});
    expect_lods(check, path, (Steering){.low = 2.5, .high = 2.5},
                (Fault){"wrong_lod_range",
                        "A LOD of 2.5 should be an even blend of levels 2 and 3. Pass minLod and "
                        "maxLod as floats, and mipmapMode too.",
                        STEER});
    expect_lods(check, path, (Steering){.low = 1, .high = 4, .nearest = true},
                (Fault){"wrong_mipmap_mode",
                        "With mipmap_mode=nearest, each pixel should show one level, unblended.",
                        STEER});
    const Fault bias = {"wrong_bias",
                        "The bias does not shift the levels by its own amount. Give it to the "
                        "sampler or to the shader, but not to both: the two add up.",
                        BIAS};
    expect_lods(check, path, (Steering){.bias = -1.5, .high = 14}, bias);
    expect_lods(check, path, (Steering){.bias = 2, .high = 14, .simulate = "mobile"}, bias);
    draw(check, path, "--set min_lod=5 --set max_lod=2", "discrete"); // for the validation layer
}

static void expect_anisotropy(Check *check, const char *path)
{
    Trial trial = {path, .options = "--set anisotropy=16", .trace = true, .may_refuse = true};
    const Run run = run_trial(check, trial);
    if (run.status == 0 && !trace_find_with(&run, "vkCreateSampler", "anisotropy", 16))
        check_fail(check,
                   (Fault){"anisotropy_off",
                           "Anisotropy stays off. maxAnisotropy counts only with anisotropyEnable.",
                           STEER},
                   "no sampler has an anisotropy of 16");
    trial.simulate = "mobile";
    run_trial(check, trial);
}

static void expect_red_texel(Check *check, const char *path, const Picture *input)
{
    const Run on = draw(check, path, "--set tint=0 --set mipmaps=on", NULL);
    const Picture nearby = crop_picture(check, &on.screenshot, 0, PANE - SIDE, SIDE, SIDE);
    expect_picture(check, (Comparison){&nearby, input, .tolerance = 2, .section = BIAS});

    const uint8_t faded = light_to_srgb(63 / 64.0);
    const Picture calm = crop_picture(check, &on.screenshot, PANE, HORIZON + 2, PANE, 8);
    const Picture pink = flat_picture(check, PANE, 8, (uint8_t[]){255, faded, faded, 255});
    if (share_differing(&calm, &pink, 2) > 0)
        check_fail_showing(check,
                           (Fault){"no_fading",
                                   "Far away, the red texel should fade into the white. Give its "
                                   "texture mipmaps, and draw it untinted in pane 1.",
                                   "Add one red texel"},
                           &calm, &pink);

    // Which pixels hit a red texel is chance, but most must miss it altogether.
    const Run off = draw(check, path, "--set mipmaps=off", NULL);
    const Picture restless = crop_picture(check, &off.screenshot, PANE, HORIZON + 2, PANE, 8);
    const Picture white = flat_picture(check, PANE, 8, (uint8_t[]){255, 255, 255, 255});
    if (share_differing(&restless, &white, 0) > 0.5)
        check_fail(check,
                   (Fault){"control_ignored",
                           "With mipmaps off, the far red texels should flicker: set maxLod to 0.",
                           STEER},
                   "they still fade into the white");
}

int main(int argc, char **argv)
{
    const Hint hints[] = {
        {"anisotropyEnable-0107", NO_ANISOTROPY},
        {"samplerMipLodBias",
         {"bias_unsupported",
          "This device has no sampler LOD bias. Leave mipLodBias at 0 there, and give the bias to "
          "texture() in the shader.",
          BIAS}},
        {"maxLod-01973", {"crossed_lod_range", "minLod must not be above maxLod.", STEER}},
        {0},
    };
    Check *check = check_begin(argc, argv, hints);
    Picture input = flat_picture(check, SIDE, SIDE, (uint8_t[]){200, 120, 60, 255});
    const char *path = save_input(check, &input, 3);
    expect_steering(check, path);
    expect_anisotropy(check, path);
    expect_red_texel(check, path, &input);
    return check_pass(check);
}
