// Light is multiplied by alpha once, before the mips are made, and so a cut-out has no fringe.
#include "chains.h"

#include "base/util.h"

#include <math.h>
#include <string.h>

#define MULTIPLY "Multiply the light"
#define ORDER "Premultiply before the mips"
#define BLEND "Blend with ONE"
#define GROUND "Lay it over two grounds"

enum { STRAIGHT, PREMULTIPLIED };
enum { PANE_WIDTH = 200, HEIGHT = 200, HORIZON = 40 };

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

static void expect_texels(Check *check)
{
    Picture input = pattern_picture(check, 64, 32);
    for (size_t i = 0; i < (size_t)64 * 32; i++)
        input.pixels[4 * i + 3] = (uint8_t)(i * 37);
    const Trial trial = {save_input(check, &input, 4)};
    const Picture yours = read_subresource(check, trial, 0, 0).texture;
    const Picture of_bytes = multiplied(check, &input, false);
    Picture due = multiplied(check, &input, true);
    if (share_differing(&yours, &input, 1) == 0)
        check_fail_showing(check,
                           (Fault){"dark_fringe",
                                   "The inspected texture still has straight alpha, so filtering "
                                   "mixes transparent black into a cut-out's edge.",
                                   ORDER},
                           &yours, &due);
    if (share_differing(&yours, &of_bytes, 1) == 0)
        check_fail_showing(check,
                           (Fault){"multiplied_in_srgb",
                                   "Soft edges are too dark: you multiply sRGB bytes. Decode to "
                                   "light, multiply, and encode again.",
                                   MULTIPLY},
                           &yours, &due);
    expect_picture(check, (Comparison){&yours, &due, .tolerance = 1, .section = MULTIPLY,
                                       .otherwise = {"wrong_product",
                                                     "A texel should hold its light times its "
                                                     "alpha, and the alpha unchanged."}});
    for (uint32_t level = 1; level <= 2; level++) {
        due = halve_picture(check, &due, true);
        const Run run = read_subresource(check, trial, level, 0);
        expect_picture(check,
                       (Comparison){&run.texture, &due, .tolerance = 3, .section = ORDER,
                                    .otherwise = {"wrong_level", "A level is not the mean of the "
                                                                 "premultiplied one before it."}});
    }
}

// The floor of each pane, from near the horizon to the bottom.
static void shoot(Check *check, Picture input, Picture panes[2])
{
    const Run run = run_trial(
        check, (Trial){save_input(check, &input, 4), .width = 2 * PANE_WIDTH, .height = HEIGHT});
    for (uint32_t pane = 0; pane < 2; pane++)
        panes[pane] = crop_picture(check, &run.screenshot, pane * PANE_WIDTH, HORIZON, PANE_WIDTH,
                                   HEIGHT - HORIZON);
}

// The ground under a flat colour whose light counts `weight` times.
static Picture over(Check *check, const Picture *ground, const uint8_t colour[4], double weight)
{
    const Picture result =
        flat_picture(check, ground->width, ground->height, (uint8_t[]){0, 0, 0, 255});
    for (size_t i = 0; i < (size_t)result.width * result.height * 4; i++)
        if (i % 4 != 3)
            result.pixels[i] =
                light_to_srgb(srgb_to_light(colour[i % 4]) * weight +
                              srgb_to_light(ground->pixels[i]) * (1 - colour[3] / 255.0));
    return result;
}

static void expect_blending(Check *check)
{
    Picture grounds[2], panes[2];
    shoot(check, blank_picture(check, 8, 8), grounds);
    for (int pane = 0; pane < 2; pane++)
        if (texel_at(&grounds[pane], 20, 100)[1] < 254 ||
            texel_at(&grounds[pane], 180, 100)[1] > 99)
            check_fail(check,
                       (Fault){"no_ground",
                               "Through a transparent picture each pane should show its ground: "
                               "white on the left, dark on the right. Is blending on?",
                               GROUND},
                       "pane %d does not", pane);

    const uint8_t colour[] = {240, 160, 70, 128};
    const double alpha = colour[3] / 255.0;
    shoot(check, flat_picture(check, 8, 8, colour), panes);
    for (int pane = 0; pane < 2; pane++) {
        const Picture due = over(check, &grounds[pane], colour, alpha);
        const Picture twice = over(check, &grounds[pane], colour, alpha * alpha);
        if (share_differing(&panes[pane], &due, 3) < 0.02)
            continue;
        const Fault dark = {"multiplied_twice",
                            "The colour is multiplied by alpha twice. A premultiplied texture "
                            "needs the source factor ONE.",
                            BLEND};
        const Fault other = {
            "wrong_blend", "Both panes should give colour x alpha + ground x (1 - alpha).", BLEND};
        check_fail_showing(check, share_differing(&panes[pane], &twice, 3) < 0.02 ? dark : other,
                           &panes[pane], &due);
    }
}

// White on white cannot be seen, so whatever is darker than the ground is fringe.
static void expect_no_fringe(Check *check)
{
    const Picture squares = blank_picture(check, 64, 64);
    for (uint32_t y = 0; y < 64; y++)
        for (uint32_t x = 0; x < 64; x++)
            memset(texel_at(&squares, x, y), (x / 8 + y / 8) % 2 ? 255 : 0, 4);
    Picture panes[2];
    shoot(check, squares, panes);
    for (int pane = 0; pane < 2; pane++)
        panes[pane] = crop_picture(check, &panes[pane], 0, 0, PANE_WIDTH / 2 - 4, HEIGHT - HORIZON);
    const Picture white =
        flat_picture(check, panes[0].width, panes[0].height, (uint8_t[]){255, 255, 255, 255});
    if (share_differing(&panes[PREMULTIPLIED], &white, 2) > 0)
        check_fail_showing(check,
                           (Fault){"dark_fringe",
                                   "The right pane has a dark fringe. Does it show the "
                                   "premultiplied texture?",
                                   GROUND},
                           &panes[PREMULTIPLIED], &white);
    // Where alpha is a half, straight filtering leaves 3/4 of the light: 225 in place of 255.
    const double share = share_differing(&panes[STRAIGHT], &white, 20);
    if (share < 0.1)
        check_fail(check,
                   (Fault){"no_comparison",
                           "The left pane should show the straight texture, fringe and all.",
                           GROUND},
                   "only %.0f%% of its white ground is darkened", 100 * share);
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, NULL);
    expect_texels(check);
    expect_blending(check);
    expect_no_fringe(check);
    return check_pass(check);
}
