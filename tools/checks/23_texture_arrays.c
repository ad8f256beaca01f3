// Each picture has a layer and a chain of its own, each instance shows one, and the atlas bleeds.
#include "chains.h"
#include "sampler.h"

#include <string.h>

#define MAKE "Make the layers"
#define COPY "Copy a region to each layer"
#define DRAW "Pick a layer for each instance"

#define NEEDS_ARRAY_VIEW "Several layers, and a sampler2DArray, need a view of the type 2D_ARRAY."

enum { SIDE = 256, COUNT = 5, PANE = 192, CELL = PANE / 2, LEVEL = 4 };

static const Hint HINTS[] = {
    {"imageViewType-04973", {"wrong_view_type", NEEDS_ARRAY_VIEW, MAKE}},
    {"viewType-", {"wrong_view_type", NEEDS_ARRAY_VIEW, MAKE}},
    {"takes one picture",
     {"one_picture", "Your program should take several pictures: see app_pictures().",
      "Gather the pictures"}},
    {0},
};

// Flat along its edges, so that the address mode does not matter, with a white mark off centre.
static Picture tile(Check *check, uint32_t number)
{
    static const uint8_t COLOURS[COUNT][4] = {{220, 50, 40, 255},
                                              {40, 190, 80, 255},
                                              {50, 80, 220, 255},
                                              {230, 200, 40, 255},
                                              {150, 60, 180, 255}};
    const Picture picture = flat_picture(check, SIDE, SIDE, COLOURS[number]);
    for (uint32_t y = 37; y < 101; y++)
        memset(texel_at(&picture, 43, y), 255, (size_t)4 * (50 + 9 * number));
    return picture;
}

static Picture shrunk(Check *check, Picture picture, uint32_t level)
{
    while (level-- > 0)
        picture = halve_picture(check, &picture, true);
    return picture;
}

static void expect_layers(Check *check, const Picture *tiles, Trial trial)
{
    const Run run = run_trial(check, trial);
    expect_fact_starting(check, &run, "image.layers", "5",
                         (Fault){"wrong_layer_count",
                                 "The inspected texture needs a layer for each picture.", MAKE});
    expect_fact_starting(
        check, &run, "image.levels", "9",
        (Fault){"wrong_level_count", "Layers of 256 x 256 need a chain of nine levels.", MAKE});
    static const uint32_t READS[][2] = {{0, 0}, {0, 1}, {0, 4}, {3, 2}, {8, 3}};
    for (size_t i = 0; i < sizeof READS / sizeof *READS; i++) {
        const uint32_t level = READS[i][0], layer = READS[i][1];
        const Picture yours = read_subresource(check, trial, level, layer).texture;
        const Picture due = shrunk(check, tiles[layer], level);
        const Fault layer_fault = {"wrong_layer",
                                   "A layer does not hold its picture. Each region needs its own "
                                   "bufferOffset and baseArrayLayer."};
        const Fault level_fault = {"wrong_level", "A layer lacks its chain. Blits and barriers "
                                                  "must cover every layer."};
        expect_picture(check,
                       (Comparison){&yours, &due, .tolerance = level ? 4 : 1, .section = COPY,
                                    .otherwise = level ? level_fault : layer_fault});
    }
}

// Four tiles as the array's pane should show them.
static Picture grid(Check *check, const Picture *tiles)
{
    const Picture result = blank_picture(check, PANE, PANE);
    for (uint32_t number = 0; number < 4; number++) {
        const Picture level = shrunk(check, tiles[number], LEVEL);
        for (uint32_t y = 0; y < CELL; y++)
            for (uint32_t x = 0; x < CELL; x++) {
                double light[4];
                cpu_sample(&level, &(CpuSampler){VK_FILTER_LINEAR}, (x + 0.5) / CELL,
                           (y + 0.5) / CELL, light);
                store_light(texel_at(&result, number % 2 * CELL + x, number / 2 * CELL + y), light);
            }
    }
    return result;
}

static void expect_panes(Check *check, const Picture *tiles, Trial trial)
{
    trial.options = check_format(check, "--set level=%d", LEVEL);
    trial.width = 2 * PANE;
    trial.height = PANE;
    const Run run = run_trial(check, trial);
    const Picture array = crop_picture(check, &run.screenshot, 0, 0, PANE, PANE);
    const Picture atlas = crop_picture(check, &run.screenshot, PANE, 0, PANE, PANE);
    const Picture due = grid(check, tiles);
    expect_picture(check,
                   (Comparison){&array, &due, .tolerance = 12, .outliers = 0.01, .section = DRAW,
                                .otherwise = {"wrong_layer_drawn",
                                              "Instance n should show layer n at the chosen "
                                              "level. The third coordinate is the layer's "
                                              "number, and the view must reach it."}});
    // The two differ by the bleeding alone: half a texel of 16 along each edge, or less.
    const double bled = share_differing(&atlas, &due, 12);
    if (bled < 0.02 || bled > 0.2)
        check_fail_showing(check,
                           (Fault){"wrong_atlas",
                                   "The right pane should show the same tiles from an atlas, alike "
                                   "but for their neighbours' colours along the edges.",
                                   DRAW},
                           &atlas, &due);
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    Picture tiles[COUNT];
    const char *paths[COUNT + 1] = {0};
    for (uint32_t i = 0; i < COUNT; i++) {
        tiles[i] = tile(check, i);
        paths[i] = save_input(check, &tiles[i], 3);
    }
    const Trial trial = {.pictures = paths};
    expect_layers(check, tiles, trial);
    paths[4] = NULL;
    expect_panes(check, tiles, trial);

    Picture odd = pattern_picture(check, 301, 7);
    run_trial(check, (Trial){save_input(check, &odd, 3), .simulate = "mobile"});
    return check_pass(check);
}
