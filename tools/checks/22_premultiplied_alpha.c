// Light is multiplied by alpha once, before the mips are made, and so a cut-out has no fringe.
#include "calls.h"
#include "compare.h"
#include "run.h"

#include "base/util.h"

#include <math.h>
#include <string.h>

#define GROUND "Lay it over two grounds"

enum { STRAIGHT, PREMULTIPLIED };
enum { RAMP, CLEAR, GLASS, SQUARES, INPUTS };
enum { PANE_WIDTH = 160, HEIGHT = 160, HORIZON = 32 };

static const uint8_t TINT[] = {240, 160, 70, 128};

static Picture input(Check *check, int kind)
{
    if (kind == GLASS)
        return flat_picture(check, 8, 8, TINT);
    const Picture picture = (kind == RAMP ? pattern_picture : blank_picture)(check, 64, 32);
    for (size_t i = 0; i < (size_t)64 * 32; i++)
        if (kind == RAMP)
            picture.pixels[4 * i + 3] = (uint8_t)(i * 37);
        else if (kind == SQUARES && (i % 64 / 8 + i / 64 / 8) % 2)
            memset(&picture.pixels[4 * i], 255, 4);
    return picture;
}

// One run, with a show for each input.
static Run show_inputs(Check *check)
{
    static const char *paths[INPUTS + 1];
    for (int kind = 0; kind < INPUTS && !paths[kind]; kind++) {
        Picture picture = input(check, kind);
        paths[kind] = check_format(check, "%s%s", kind ? "+" : "", save_input(check, &picture, 4));
    }
    return run_trial(
        check, (Trial){paths[0], .width = 2 * PANE_WIDTH, .height = HEIGHT, .steps = paths + 1});
}

// A pane's floor, from near the horizon to the bottom.
static Picture floor_of(Check *check, int kind, uint32_t pane, uint32_t width)
{
    const Run run = show_inputs(check);
    return crop_picture(check, &run.shows[kind].screen, pane * PANE_WIDTH, HORIZON, width,
                        HEIGHT - HORIZON);
}

static Picture multiplied(Check *check, const Picture *straight, bool in_light)
{
    const Picture result = blank_picture(check, straight->width, straight->height);
    for (size_t i = 0; i < (size_t)result.width * result.height * 4; i++) {
        const uint8_t value = straight->pixels[i];
        const double alpha = straight->pixels[i | 3] / 255.0;
        result.pixels[i] = i % 4 == 3 ? value
                           : in_light ? light_to_srgb(srgb_to_light(value) * alpha)
                                      : (uint8_t)lround(value * alpha);
    }
    return result;
}

static void judge_product(Check *check)
{
    const Run run = show_inputs(check);
    const Picture *yours = &run.shows[RAMP].levels[0], straight = input(check, RAMP);
    const Picture due = multiplied(check, &straight, true);
    const Picture of_bytes = multiplied(check, &straight, false);
    const Picture twice = multiplied(check, &due, true);
    Fault fault = {"wrong_product",
                   "a texel is not its light times its alpha\n"
                   "Do so for red, green and blue of every texel, and leave alpha as it is.",
                   .near = "alpha premultiply* powf pow"};
    if (share_differing(yours, &straight, 1) == 0)
        fault = (Fault){"dark_fringe",
                        "the texture still has straight alpha\n"
                        "A filter then mixes transparent black into a cut-out's edge. Multiply "
                        "before the loader gets the pixels.",
                        "Premultiply before the mips",
                        call_last(&run.record, run.shows[RAMP].call, CALL_COPY_TO_IMAGE, NULL)};
    else if (share_differing(yours, &of_bytes, 2) == 0)
        fault = (Fault){"multiplied_in_srgb",
                        "the sRGB bytes are multiplied: white at half alpha is 128, not 188\n"
                        "Soft edges are too dark. Decode to light, multiply, and encode again.",
                        .near = "light alpha"};
    else if (share_differing(yours, &twice, 3) == 0)
        fault = (Fault){"multiplied_twice", "the texels are multiplied by alpha twice\nDo it once.",
                        .near = ".premultiply premultiply_picture"};
    if (share_differing(yours, &due, 2) > 0) // 1 for rounding on the CPU, and 1 on the GPU
        check_fail_showing(check, fault, yours, &due);
}

static void judge_levels(Check *check)
{
    const Run run = show_inputs(check);
    Picture due = run.shows[RAMP].levels[0];
    for (uint32_t level = 1; level <= 3; level++) {
        due = halve_picture(check, &due, true);
        if (share_differing(&run.shows[RAMP].levels[level], &due, 2 + (int)level) > 0)
            check_fail_at(check, NULL, ".no_mipmaps .linear texture_load", "wrong_level",
                          "level %u is not the mean of the light in the one before it\n"
                          "Let the loader make a full sRGB chain from the multiplied pixels.",
                          level);
    }
}

// The ground under the tint, whose light counts `weight` times.
static Picture over(Check *check, const Picture *ground, double weight)
{
    const Picture result = crop_picture(check, ground, 0, 0, ground->width, ground->height);
    for (size_t i = 0; i < (size_t)result.width * result.height * 4; i++)
        if (i % 4 != 3)
            result.pixels[i] =
                light_to_srgb(srgb_to_light(TINT[i % 4]) * weight +
                              srgb_to_light(ground->pixels[i]) * (1 - TINT[3] / 255.0));
    return result;
}

typedef struct {
    const char *name;
    double value;
} Factor;

// The alpha column of the specification's table "Blend Factors". The scene's constants are 0.
static Factor alpha_factor(VkBlendFactor factor, double source, double destination)
{
    const Factor table[] = {
        {"ZERO", 0},
        {"ONE", 1},
        {"SRC_COLOR", source},
        {"ONE_MINUS_SRC_COLOR", 1 - source},
        {"DST_COLOR", destination},
        {"ONE_MINUS_DST_COLOR", 1 - destination},
        {"SRC_ALPHA", source},
        {"ONE_MINUS_SRC_ALPHA", 1 - source},
        {"DST_ALPHA", destination},
        {"ONE_MINUS_DST_ALPHA", 1 - destination},
        {"CONSTANT_COLOR", 0},
        {"ONE_MINUS_CONSTANT_COLOR", 1},
        {"CONSTANT_ALPHA", 0},
        {"ONE_MINUS_CONSTANT_ALPHA", 1},
        {"SRC_ALPHA_SATURATE", 1},
    };
    return (size_t)factor < COUNT_OF(table) ? table[factor] : (Factor){"another factor", 0};
}

// A window ignores the target's alpha, so no picture shows this. The two alphas are exact in
// binary, and no other pair of factors gives their result.
static void expect_coverage(Check *check)
{
    const double texel = 0.25, ground = 0.625, due = texel + ground * (1 - texel);
    const Run run = show_inputs(check);
    const VkPipelineColorBlendAttachmentState *blend =
        &call_last(&run.record, run.shows[GLASS].call, CALL_SHOW, NULL)->scene.blend;
    const Factor source = alpha_factor(blend->srcAlphaBlendFactor, texel, ground);
    const Factor destination = alpha_factor(blend->dstAlphaBlendFactor, texel, ground);
    const double sum = texel * source.value + ground * destination.value;
    const bool adds = blend->alphaBlendOp == VK_BLEND_OP_ADD;
    if (!(blend->colorWriteMask & VK_COLOR_COMPONENT_A_BIT) || (adds && sum == ground))
        check_advise(check, NULL, ".dstAlphaBlendFactor .colorWriteMask", "alpha_unchanged",
                     "the blend leaves the target's alpha as it is\nThat is right for an opaque "
                     "target. One that is itself laid over something needs the coverage too.");
    else if (!adds)
        check_fail_at(check, NULL, ".alphaBlendOp", "wrong_alpha_blend",
                      "alphaBlendOp is not ADD, but coverage adds up as the colours do");
    else if (sum != due)
        check_fail_at(
            check, NULL,
            source.value == 1 ? ".dstAlphaBlendFactor .srcAlphaBlendFactor"
                              : ".srcAlphaBlendFactor .dstAlphaBlendFactor .dstColorBlendFactor",
            "wrong_alpha_blend",
            "srcAlphaBlendFactor is %s and dstAlphaBlendFactor %s, but over needs ONE and "
            "ONE_MINUS_SRC_ALPHA\nAn alpha of %g over one of %g gives %g, not %g. A "
            "window hides that, but it shows once the target is laid over something "
            "else.",
            source.name, destination.name, texel, ground, sum, due);
}

static void judge_blend(Check *check)
{
    const double alpha = TINT[3] / 255.0;
    for (uint32_t pane = STRAIGHT; pane <= PREMULTIPLIED; pane++) {
        const Picture ground = floor_of(check, CLEAR, pane, PANE_WIDTH);
        if (texel_at(&ground, 16, 80)[1] < 254 || texel_at(&ground, PANE_WIDTH - 16, 80)[1] > 99)
            check_fail_at(check, NULL, ".blendEnable demo_show", "no_ground",
                          "a transparent picture does not let the %s pane's ground through\n"
                          "Blending must be on, and the destination's factor ONE_MINUS_SRC_ALPHA.",
                          pane ? "right" : "left");
        const Picture yours = floor_of(check, GLASS, pane, PANE_WIDTH);
        const Picture due = over(check, &ground, alpha),
                      twice = over(check, &ground, alpha * alpha);
        const Fault dark = {"multiplied_twice",
                            "the blend multiplies the colour by alpha a second time\n"
                            "A premultiplied texture needs the source factor ONE.",
                            .near = ".srcColorBlendFactor"};
        const Fault other = {"wrong_blend",
                             "a half-transparent texel is not drawn as over would draw it\n"
                             "That is texel x ONE + ground x ONE_MINUS_SRC_ALPHA, in all channels.",
                             .near = ".dstColorBlendFactor"};
        if (share_differing(&yours, &due, 3) > 0.02)
            check_fail_showing(check, share_differing(&yours, &twice, 3) < 0.02 ? dark : other,
                               &yours, &due);
    }
    expect_coverage(check);
}

// White on white cannot be seen, so whatever is darker than the ground is fringe.
static void judge_fringe(Check *check)
{
    const Picture left = floor_of(check, SQUARES, STRAIGHT, PANE_WIDTH / 2 - 4);
    const Picture right = floor_of(check, SQUARES, PREMULTIPLIED, left.width);
    const Picture white =
        flat_picture(check, left.width, left.height, (uint8_t[]){255, 255, 255, 255});
    if (share_differing(&right, &white, 3) > 0)
        check_fail_showing(check,
                           (Fault){"dark_fringe",
                                   "the right pane has a dark fringe\n"
                                   "It should show the premultiplied texture, as it is sampled.",
                                   .near = "demo_compare demo_show"},
                           &right, &white);
    // Where alpha is a half, straight filtering leaves 3/4 of the light: 225 in place of 255.
    if (share_differing(&left, &white, 20) < 0.1)
        check_fail_at(check, NULL, "demo_compare demo_show", "no_comparison",
                      "the left pane has no fringe\nIt should show the straight texture.");
}

static const Goal GOALS[] = {
    {"product", "Each texel holds its light times its alpha", "Multiply the light", judge_product,
     .hints = {"Is a byte of 128 half the light of 255?",
               "Decode each colour channel, multiply by alpha, and encode it. Alpha is linear.",
               "Call premultiply_picture() between demo_decode() and texture_load()."}},
    {"levels", "The levels are made from the multiplied texels", "Premultiply before the mips",
     judge_levels, .needs = "product",
     .hints = {"A level is an average. What must happen before any averaging?",
               "The loader makes the chain from the pixels that you hand it.",
               "Give the TextureSource .pixels, and neither .linear nor .no_mipmaps."}},
    {"blend", "The blend adds the texel to what shows of the ground", "Blend with ONE", judge_blend,
     .needs = "product",
     .hints = {"Which multiplication of the over operator has been done already?",
               "result = texel + ground x (1 - alpha). Read the two factors off that.",
               "The source factor is ONE, and the destination's ONE_MINUS_SRC_ALPHA, for colour "
               "and for alpha."}},
    {"fringe", "Only the straight texture has a fringe", GROUND, judge_fringe, .needs = "blend",
     .hints = {"There should be two panes, and yours is on the right.",
               "The shader should pass the sample on unchanged.",
               "Call demo_compare() with your texture and your blend state."}},
    {0},
};

const Plan PLAN = {GOALS, .keeps = "refusal"};
