// Light of any brightness arrives as floats that the device can filter, and is exposed and mapped.
#include "chains.h"

#include "disk.h"
#include "format.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define ASK "Ask the device"
#define HALVES "Convert to halves"

enum { PANE = 16 };

// Flat pictures in Radiance's form: three fractions of 256, times 2 to a power that they share.
enum { BRIGHT, FAINT, SUN, LIGHTS };
static const int POWERS[LIGHTS] = {7, -14, 17};
static const uint8_t FRACTIONS[] = {230, 150, 70};

static const char *save_light(Check *check, int kind)
{
    static const char HEAD[] = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n";
    uint8_t file[sizeof HEAD - 1 + 4];
    memcpy(file, HEAD, sizeof HEAD - 1);
    memcpy(file + sizeof HEAD - 1, FRACTIONS, 3);
    file[sizeof file - 1] = (uint8_t)(128 + POWERS[kind]);
    const char *path = check_path(check, "input.hdr");
    file_write(path, file, sizeof file);
    return path;
}

// The shows of one run. Each light is seen at the exposure that leaves just its fractions.
enum { BRIGHT_MAPPED, BRIGHT_CLIPPED, FAINT_CLIPPED = 3, SUN_CLIPPED = 5, PATTERN, PATTERN_32 = 8 };

static Run show_lights(Check *check)
{
    static const char *first,
        *steps[] = {"tone=clip",      "exposure=14", NULL, "exposure=-17", NULL, NULL,
                    "format=float32", NULL,          NULL};
    if (!first) {
        Picture pattern = pattern_picture(check, 13, 6);
        first = save_light(check, BRIGHT);
        steps[2] = check_format(check, "+%s", save_light(check, FAINT));
        steps[4] = check_format(check, "+%s", save_light(check, SUN));
        steps[5] = steps[7] = check_format(check, "+%s", save_input(check, &pattern, 3));
    }
    return run_trial(check, (Trial){first, .options = "--set exposure=-7", .width = 2 * PANE,
                                    .height = PANE, .steps = steps});
}

static double shown_light(const Run *run, int show, int channel)
{
    return srgb_to_light(texel_at(&run->shows[show].screen, PANE * 3 / 2, PANE / 2)[channel]);
}

// Whether the right pane shows the fractions, through Reinhard's curve if `mapped`.
static bool shows_fractions(const Run *run, int show, bool mapped)
{
    for (int channel = 0; channel < 3; channel++) {
        const double light = FRACTIONS[channel] / 256.0;
        if (fabs(shown_light(run, show, channel) - (mapped ? light / (1 + light) : light)) > 0.015)
            return false;
    }
    return true;
}

static void judge_format(Check *check)
{
    const Run run = show_lights(check);
    const Call *image = first_image(check, &run, PATTERN);
    if (image->info.image.format != VK_FORMAT_R16G16B16A16_SFLOAT)
        check_fail_at(check, image, ".format", "not_floats",
                      "the texture is %s, but the control says float16\n"
                      "Only a float format keeps light that is brighter than 1.",
                      format_info(image->info.image.format).name);
    expect_sides(check, image, 13, 6);
    expect_full_chain(check, image);
}

static void judge_texels(Check *check)
{
    const Run run = show_lights(check);
    const Picture due = pattern_picture(check, 13, 6);
    for (size_t i = 0; i < (size_t)13 * 6 * 4; i++)
        due.pixels[i] = (uint8_t)lround(255 * srgb_to_light(due.pixels[i]));
    for (int show = PATTERN; show <= PATTERN_32; show += PATTERN_32 - PATTERN) {
        const Call *image = first_image(check, &run, show);
        const char *message =
            check_format(check,
                         "the %s texture does not hold the picture's light\n"
                         "A copy converts nothing: the bytes must be in that format.",
                         format_info(image->info.image.format).name);
        if (share_differing(&run.shows[show].levels[0], &due, 1) > 0)
            check_fail_showing(check,
                               (Fault){"wrong_floats", message, .near = "to_half texture_upload"},
                               &run.shows[show].levels[0], &due);
    }
}

// One texel of 16-bit sRGB. Its red is a light of 0.99997, and its green 55 / 255.
static Run fall_back(Check *check)
{
    const char *path = check_path(check, "input.ppm");
    file_write_text(path, "P3 1 1 65535\n65534 32896 0\n");
    return run_trial(check,
                     (Trial){path, .options = "--set format=float32", .simulate = "mobile",
                             .width = 2 * PANE, .height = PANE, .steps = (const char *[]){NULL}});
}

static void judge_fallback(Check *check)
{
    const Run plain = show_lights(check);
    const Call *image = first_image(check, &plain, PATTERN_32), *asked = NULL;
    FOR_CALLS (call, &plain.record, CALL_ASK_FORMAT, NULL) {
        if (call->format.format == VK_FORMAT_R32G32B32A32_SFLOAT)
            asked = call;
    }
    if (!asked)
        check_fail_at(
            check, image, "@properties .format", "no_fallback",
            "the device is never asked about R32G32B32A32_SFLOAT\n"
            "Call vkGetPhysicalDeviceFormatProperties(): not every device can filter it.");
    const bool filters = asked->format.properties.optimalTilingFeatures &
                         VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
    if (filters && image->info.image.format != VK_FORMAT_R32G32B32A32_SFLOAT)
        check_fail_at(check, image, "optimalTilingFeatures .format", "control_ignored",
                      "the texture is %s, but the control says float32, which this device filters\n"
                      "Fall back only where it does not.",
                      format_info(image->info.image.format).name);
    const Run run = fall_back(check);
    const uint8_t *texel = run.shows[0].levels[0].pixels;
    if (texel && (abs(texel[1] - 55) > 1 || texel[2] > 0))
        check_fail_at(
            check, first_image(check, &run, 0), "halves to_half texture_upload", "wrong_floats",
            "after the fall back from float32, the texture does not hold the picture's light\n"
            "Convert to the format that was chosen, not the one that was wanted.");
}

static void judge_tone(Check *check)
{
    const Run run = show_lights(check);
    if (!shows_fractions(&run, BRIGHT_CLIPPED, false))
        check_fail_at(check, NULL, "exp2 texture", "wrong_exposure",
                      "a light of 115 at -7 stops is shown as %.2f, but should be 0.90\n"
                      "Keep it above 1 in the texture, and multiply it by exp2(exposure).",
                      shown_light(&run, BRIGHT_CLIPPED, 0));
    if (!shows_fractions(&run, BRIGHT_MAPPED, true))
        check_fail_at(check, NULL, "tone_map",
                      shown_light(&run, BRIGHT_MAPPED, 0) < 0.02 ? "exposed_last" : "wrong_curve",
                      "a light of 115 at -7 stops is mapped to %.2f, but should be 0.47\n"
                      "Expose first, and then take x / (1 + x).",
                      shown_light(&run, BRIGHT_MAPPED, 0));
}

static void judge_ends(Check *check)
{
    const Run run = show_lights(check);
    if (fabs(shown_light(&run, SUN_CLIPPED, 0) - 0.5) > 0.05)
        check_fail_at(check, NULL, "65504 fmaxf to_half", "half_overflow",
                      "a light of 117,760 is not stored as 65,504, the largest half\n"
                      "Past that come infinity and NaN, which turn a sun black. Limit it first.");
    // A device may read a half below 1 / 16384 as 0.
    if (!shows_fractions(&run, FAINT_CLIPPED, false) && shown_light(&run, FAINT_CLIPPED, 0) > 0)
        check_fail_at(check, NULL, "16384 to_half", "half_underflow",
                      "a light of 0.000055 is stored as another value\n"
                      "Below 1 / 16384 the exponent is 0, and the fraction counts steps of 2^-24.");
    const uint8_t *texel = fall_back(check).shows[0].levels[0].pixels;
    if (texel && texel[0] < 254)
        check_fail_at(check, NULL, "1024 1023 to_half", "carry_lost",
                      "a light of 0.99997 is stored as %.2f\n"
                      "A fraction that rounds up to 1024 must carry into the exponent.",
                      texel[0] / 255.0);
}

static const Goal GOALS[] = {
    {"format", "The texture has a float format and a full chain", "Upload the floats", judge_format,
     .hints = {"The loader clips to bytes, so make the texture step by step.",
               "demo_wanted_format() gives the control's format.",
               "Put choose_format()'s answer into a TextureShape, for texture_create()."}},
    {"texels", "Its texels are the picture's light, in either format", HALVES, judge_texels,
     .needs = "format",
     .hints = {"A copy moves bytes. Who turns 32 bits into 16?",
               "Convert all four channels of every texel, and only for the 16-bit format.",
               "A half is (exponent + 15) x 1024 + (light / 2^exponent - 1) x 1024."}},
    {"fallback", "32-bit floats are used only where they can be filtered", ASK, judge_fallback,
     .needs = "texels",
     .hints = {"Run it with --simulate mobile --set format=float32.",
               "Sampling a format and filtering it are two features.",
               "Test optimalTilingFeatures for SAMPLED_IMAGE_FILTER_LINEAR_BIT."}},
    {"tone", "The light is exposed, and then tone mapped", "Expose and tone map", judge_tone,
     .needs = "texels",
     .hints = {"The push constants are the exposure, in stops, and whether to tone map.",
               "Each stop is a factor of 2, and it comes before the curve.",
               "light = texel * exp2(exposure); then light / (1 + light) where tone_map is 1."}},
    {"ends", "Light beyond a half's range does no harm", HALVES, judge_ends,
     .needs = "tone fallback",
     .hints = {"Look at the sun.", "Which exponents does a half have no room for?",
               "Start to_half() with fminf(fmaxf(light, 0), 65504)."}},
    {0},
};

#define NO_FILTER                                                                                  \
    "the texture is filtered, but this device cannot filter its format\n"                          \
    "Ask for SAMPLED_IMAGE_FILTER_LINEAR, and fall back on half floats."

static const Hint HINTS[] = {
    {"filter-02001", {"no_fallback", NO_FILTER, ASK, .near = "optimalTilingFeatures .format"}},
    {"magFilter-04553", {"no_fallback", NO_FILTER, ASK, .near = "optimalTilingFeatures .format"}},
    {0},
};

const Plan PLAN = {GOALS, HINTS, .keeps = "refusal"};
