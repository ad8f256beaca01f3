// The tints on the floor show the level that the specification's formulas give, under each control.
// Where they do not, the sampler tells why.
#include "own.h"
#include "shader.h"
#include "upload.h"

#include "base/util.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define STEER "Steer the choice"
#define TINTS "Tint the levels"
#define BIAS "Draw two floors"

// The scene's camera at time 0, and each of the two panes.
#define EYE_HEIGHT 0.7
#define PITCH 0.36
#define HALF_VIEW 0.5
enum { PANE = 200, FIRST_ROW = 30, SIDE = 128, LAST_LEVEL = 7, TINT_COUNT = 6 };

// "Scale Factor Operation" allows a step that is too long by a factor of root 2: half a level.
// Beyond that, a LOD may have as few as four bits of fraction, and a screenshot rounds its hue.
#define SCALE_SLACK 0.5
#define ROUNDING 0.1

typedef struct {
    double bias, low, high;
    bool nearest;
} Steering;

// The value that the first `count` steps leave a control at.
static const char *setting(const char *const *steps, size_t count, const char *name,
                           const char *value)
{
    for (size_t i = 0; i < count; i++)
        if (text_starts_with(steps[i], name))
            value = steps[i] + strlen(name);
    return value;
}

static Steering steering_after(const char *const *steps, size_t count)
{
    const bool mipmaps = text_equals(setting(steps, count, "mipmaps=", "on"), "on");
    const double high = mipmaps ? strtod(setting(steps, count, "max_lod=", "14"), NULL) : 0;
    const double low = strtod(setting(steps, count, "min_lod=", "0"), NULL);
    return (Steering){strtod(setting(steps, count, "bias=", "0"), NULL), fmin(low, high), high,
                      text_equals(setting(steps, count, "mipmap_mode=", "linear"), "nearest")};
}

// How far along the line of sight the floor is in that row, and how far ahead of the eye.
static double floor_depth(double row, double *ahead)
{
    const double down = HALF_VIEW * (2 * row / PANE - 1);
    const double depth = EYE_HEIGHT / (sin(PITCH) + down * cos(PITCH));
    *ahead = depth * (cos(PITCH) - down * sin(PITCH));
    return depth;
}

// "LOD Operation" for the pane's middle column, with that error in the logarithm.
static double expected_lod(uint32_t row, const Steering *steering, double error)
{
    const double top = (row & ~1u) + 0.5; // a GPU takes its derivatives from pairs of rows
    double further, nearer;
    const double across = floor_depth(top, &further) * 2 * HALF_VIEW / PANE;
    floor_depth(top + 1, &nearer);
    const double lod = log2(SIDE * MAX(across, further - nearer)) + error + steering->bias;
    const double clamped = CLAMP(lod, steering->low, MIN(steering->high, LAST_LEVEL));
    return steering->nearest ? round(clamped) : clamped;
}

// The tints go round the colour wheel, so the hue is the level, give or take whole turns.
static bool shows_lod(const uint8_t *texel, uint32_t row, const Steering *steering)
{
    const double r = srgb_to_light(texel[0]), g = srgb_to_light(texel[1]);
    const double b = srgb_to_light(texel[2]);
    const double seen = r >= g && r >= b ? g - b : g >= b ? 2 + b - r : 4 + r - g;
    const double least = expected_lod(row, steering, -SCALE_SLACK - ROUNDING);
    const double most = expected_lod(row, steering, SCALE_SLACK + ROUNDING);
    return fmin(fmin(r, g), b) < 0.02 && fmax(fmax(r, g), b) > 0.9 &&
           (!steering->nearest || fabs(remainder(seen, 1)) < 0.02) &&
           fabs(remainder(seen - (least + most) / 2, TINT_COUNT)) <= (most - least) / 2 + ROUNDING;
}

static void blame_sampler(Check *check, const Call *made, const Steering *wanted)
{
    const VkSamplerCreateInfo *info = &made->info.sampler;
    const char *const modes[] = {"NEAREST", "LINEAR"};
    if (fmin(info->maxLod, LAST_LEVEL) != fmin(wanted->high, LAST_LEVEL))
        check_fail_at(check, made, ".maxLod VkSamplerCreateInfo", "wrong_lod_range",
                      "maxLod is %g, but the controls say %g\n"
                      "It follows max_lod, fraction and all, and is 0 with mipmaps off.",
                      info->maxLod, wanted->high);
    if (info->minLod != wanted->low)
        check_fail_at(check, made, ".minLod VkSamplerCreateInfo", "wrong_lod_range",
                      "minLod is %g, but the controls say %g\n"
                      "It follows min_lod, fraction and all, as far as maxLod.",
                      info->minLod, wanted->low);
    if (wanted->nearest != !info->mipmapMode)
        check_fail_at(check, made, ".mipmapMode VkSamplerCreateInfo", "wrong_mipmap_mode",
                      "mipmapMode is %s, but the control says %s\n"
                      "NEAREST reads one level, and LINEAR blends two.",
                      modes[!!info->mipmapMode], modes[!wanted->nearest]);
    if (info->anisotropyEnable && info->maxAnisotropy > 1)
        check_fail_at(check, made, ".anisotropyEnable .maxAnisotropy", "anisotropy_on",
                      "the anisotropy is %g, but the control says off\nThat lowers the LOD.",
                      info->maxAnisotropy);
}

_Noreturn static void blame_shader(Check *check, const char *symptom)
{
    const char *sampler;
    const Place place = shader_unbiased_sample(check, &sampler);
    if (place.file)
        check_fail_in(check, place, "wrong_bias",
                      "`%s` is sampled without the bias, so %s\nWhere the sampler cannot have a "
                      "bias, every texture() needs it as its third argument.",
                      sampler, symptom);
    check_fail_at(check, NULL, "texture* sampler2D", "wrong_bias",
                  "the shader is given the right bias, but %s\nIt is the first push constant. Pass "
                  "it unchanged to every texture(), as the third argument.",
                  symptom);
}

static void blame_bias(Check *check, const Run *run, size_t show, const Call *made, double wanted,
                       bool sampler_can)
{
    const float in_sampler = made->info.sampler.mipLodBias;
    const Call *shown = call_last(&run->record, run->shows[show].call, CALL_SHOW, NULL);
    const float in_shader = shown->scene.values[0];
    const bool is_samplers = sampler_can && in_sampler != wanted && in_shader != wanted;
    if (in_sampler + in_shader != wanted)
        check_fail_at(check, is_samplers ? made : shown,
                      is_samplers ? ".mipLodBias VkSamplerCreateInfo" : "@shader_bias demo_show*",
                      "wrong_bias",
                      "mipLodBias is %g and the shader is given %g, but the control says %g\n"
                      "The sampler's bias and the shader's add up, so give it to exactly one.",
                      in_sampler, in_shader, wanted);
    if (in_shader != 0)
        blame_shader(check, "the levels are not shifted as the control says");
}

static Run draw(Check *check, const char *options, const char *simulate, const char *const *steps)
{
    Picture input = checker_picture(check, SIDE, SIDE);
    return run_trial(check,
                     (Trial){save_input(check, &input, 3), .options = options, .simulate = simulate,
                             .width = 2 * PANE, .height = PANE, .steps = steps});
}

static void expect_lods(Check *check, const char *simulate, const char *const *steps)
{
    const Run run = draw(check, "--set tint=1", simulate, steps);
    for (size_t i = 0; i < run.show_count; i++) {
        const Steering wanted = steering_after(steps, i);
        const Call *made = expect_own_sampler(check, &run, i);
        expect_sampler_filter(check, made, VK_FILTER_LINEAR);
        for (uint32_t row = FIRST_ROW; row < PANE; row++) {
            if (shows_lod(texel_at(&run.shows[i].screen, PANE / 2, row), row, &wanted))
                continue;
            blame_sampler(check, made, &wanted);
            blame_bias(check, &run, i, made, wanted.bias, simulate == NULL);
            check_fail_at(check, NULL, "tints sampler2D", "wrong_tints",
                          "row %u of the floor lacks the tint of LOD %.1f\nSample the tints at "
                          "binding 1 through your sampler, and mix them in by `tint`.",
                          row, expected_lod(row, &wanted, 0));
        }
    }
}

static void judge_tints(Check *check)
{
    expect_lods(check, NULL, (const char *[]){NULL});
    const Run run = draw(check, "--set tint=0", NULL, NULL);
    const Picture distant = crop_picture(check, &run.screenshot, 0, FIRST_ROW, PANE, 8);
    const Picture grey = flat_picture(check, PANE, 8, (uint8_t[]){188, 188, 188, 255});
    expect_picture(check, (Comparison){&distant, &grey, .tolerance = 3,
                                       .otherwise = {"wrong_tints",
                                                     "with tint at 0, the floor is not the picture",
                                                     .near = "mix sampler2D"}});
}

static void judge_range(Check *check)
{
    expect_lods(check, NULL,
                (const char *[]){"min_lod=2.5", "max_lod=2.5", "max_lod=4", "mipmaps=off",
                                 "mipmaps=on", "min_lod=1", "mipmap_mode=nearest", NULL});
}

static void judge_bias(Check *check)
{
    const char *const steps[] = {"bias=-1.5", "bias=2", NULL};
    expect_lods(check, NULL, steps);
    expect_lods(check, "mobile", steps);
    const Run run = draw(check, "--set tint=0", "mobile", steps);
    const Picture sharp = crop_picture(check, &run.shows[1].screen, 0, 0, PANE, PANE);
    const Picture blurred = crop_picture(check, &run.shows[2].screen, 0, 0, PANE, PANE);
    if (share_differing(&sharp, &blurred, 3) == 0)
        blame_shader(check, "the bias moves the tints, but not the picture");
}

static void judge_anisotropy(Check *check)
{
    const char *const ratios[] = {"4", "16"};
    // Tiny, since lavapipe can take seconds to filter a large picture at the horizon.
    Picture tiny = checker_picture(check, 2, 2);
    const char *path = save_input(check, &tiny, 3);
    for (size_t i = 0; i < COUNT_OF(ratios); i++) {
        Trial trial = {path, .options = check_format(check, "--set anisotropy=%s", ratios[i]),
                       .width = 32, .height = 32, .may_refuse = true};
        const Run run = run_trial(check, trial);
        if (run.status != 0)
            break; // this machine's own device has none
        const Call *made = expect_own_sampler(check, &run, 0);
        const VkSamplerCreateInfo *info = &made->info.sampler;
        if (!info->anisotropyEnable || info->maxAnisotropy != strtof(ratios[i], NULL))
            check_fail_at(check, made,
                          info->anisotropyEnable ? ".maxAnisotropy VkSamplerCreateInfo"
                                                 : ".anisotropyEnable .maxAnisotropy",
                          "anisotropy_off",
                          "anisotropyEnable is %s and maxAnisotropy %g, but the control says %s\n"
                          "The second counts only when the first is true.",
                          info->anisotropyEnable ? "true" : "false", info->maxAnisotropy,
                          ratios[i]);
    }
    run_trial(check, (Trial){path, .options = "--set anisotropy=16", .simulate = "mobile",
                             .variable = controls_are_given(check) ? OFFER_ALL : NULL,
                             .may_refuse = true});
}

static const Hint HINTS[] = {
    {"anisotropyEnable-0107",
     {"feature_not_enabled",
      "anisotropy is turned on, but this device lacks it\nAsk gpu->has.anisotropy first.", STEER,
      .near = ".anisotropyEnable"}},
    {"samplerMipLodBias",
     {"bias_unsupported",
      "mipLodBias is not 0, but this device has no sampler LOD bias\n"
      "Where gpu->has.lod_bias is false, give the bias to the shader instead.",
      BIAS, .near = ".mipLodBias"}},
    {"maxLod-01973",
     {"crossed_lod_range", "minLod is above maxLod\nLower it to maxLod where the controls cross.",
      STEER, .near = ".minLod"}},
    {0},
};

static const Goal GOALS[] = {
    {"tints", "The tints show which level is read", TINTS, judge_tints,
     .hints = {"Two things are needed: a sampler that reaches every level, and a shader that reads "
               "the tints.",
               "The tints are at binding 1, and `bias` and `tint` are push constants.",
               "colour = mix(texture(picture, st, bias), texture(tints, st, bias), tint);"}},
    {"range", "The LOD range and the mipmap mode follow their controls", STEER, judge_range,
     .needs = "tints",
     .hints = {"A sampler cannot be changed. When is yours made?",
               "Set minLod, maxLod and mipmapMode. Mipmaps are off when maxLod is 0.",
               "maxLod is `mipmaps ? max_lod : 0`, and minLod the smaller of that and min_lod."}},
    {"bias", "The bias shifts the level by its own amount", BIAS, judge_bias, .needs = "tints",
     .hints =
         {"There are two places to put a bias. What happens when both have it?",
          "gpu->has.lod_bias says whether the sampler can take it.",
          "mipLodBias is `has.lod_bias ? bias : 0`, and the shader's is the other way round."}},
    {"anisotropy", "Anisotropy is on where it is asked for and allowed", STEER, judge_anisotropy,
     .hints = {"Anisotropy takes two fields, and one question to the device.",
               "maxAnisotropy is ignored unless anisotropyEnable is true.",
               ".anisotropyEnable = gpu->has.anisotropy && wanted->anisotropy > 1"}},
    {0},
};

const Plan PLAN = {GOALS, HINTS, .keeps = "upload refusal"};
