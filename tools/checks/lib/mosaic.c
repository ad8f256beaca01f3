#include "mosaic.h"

#include "base/util.h"
#include "compare.h"

#include <string.h>

// Red tells the column and green the row. Blue tells a tile from everything else on screen.
enum { LOWEST = 20, RANGE = 216, BLUE = 201, SCREEN_SIDE = 320 };

Mosaic mosaic_create(Check *check, uint32_t side, uint32_t tile_width, uint32_t tile_height)
{
    Picture picture = blank_picture(check, side * tile_width, side * tile_height);
    const uint32_t step = RANGE / side;
    for (uint32_t y = 0; y < picture.height; y++)
        for (uint32_t x = 0; x < picture.width; x++) {
            const uint8_t colour[] = {(uint8_t)(LOWEST + x / tile_width * step),
                                      (uint8_t)(LOWEST + y / tile_height * step), BLUE, 255};
            memcpy(texel_at(&picture, x, y), colour, sizeof colour);
        }
    return (Mosaic){save_input(check, &picture, 3), side, tile_width, tile_height};
}

Run mosaic_run(Check *check, const Mosaic *mosaic, const char *simulate, const char *options)
{
    const Trial trial = {
        .picture = mosaic->path,
        .options = check_format(check, "--time 0 --set grid=%u %s", mosaic->side, options),
        .simulate = simulate,
        .width = SCREEN_SIDE * 3 / 2,
        .height = SCREEN_SIDE,
        .trace = true,
    };
    return run_trial(check, trial);
}

// The column or row that a channel stands for, give or take 1; `side` when there is none.
static uint32_t place_of(int value, uint32_t side)
{
    const int step = RANGE / (int)side, above = value - LOWEST + 1;
    return above >= 0 && above % step <= 2 ? MIN((uint32_t)(above / step), side) : side;
}

uint32_t mosaic_tiles_shown(Check *check, const Mosaic *mosaic, const Run *run)
{
    const uint32_t side = mosaic->side;
    bool *seen = check_own(check, allocate((size_t)side * side, sizeof *seen));
    uint32_t count = 0;
    for (uint32_t y = 0; y < run->screenshot.height; y++)
        for (uint32_t x = 0; x < run->screenshot.width; x++) {
            const uint8_t *pixel = texel_at(&run->screenshot, x, y);
            const uint32_t column = place_of(pixel[0], side), row = place_of(pixel[1], side);
            if (pixel[2] < BLUE - 1 || pixel[2] > BLUE + 1 || column == side || row == side)
                continue;
            count += !seen[row * side + column];
            seen[row * side + column] = true;
        }
    return count;
}

void expect_every_tile(Check *check, const Mosaic *mosaic, const Run *run, const char *section)
{
    const uint32_t shown = mosaic_tiles_shown(check, mosaic, run);
    if (shown != mosaic->side * mosaic->side)
        check_fail(check,
                   (Fault){"tiles_missing",
                           "Not every tile is on screen in its own colour. Each needs its own "
                           "texels, in an sRGB image, behind its own set.",
                           section},
                   "%u of %u tiles are right", shown, mosaic->side * mosaic->side);
}

void expect_single_tile(Check *check, Picture input, const char *simulate, Fault otherwise)
{
    const Trial trial = {save_input(check, &input, 4), .options = "--set grid=1 --size 64x64",
                         .simulate = simulate, .texture = true};
    const Run run = run_trial(check, trial);
    if (share_differing(&run.texture, &input, 0) == 0)
        return;
    if (run.texture.width == input.width && run.texture.height == input.height)
        check_fail_showing(check, otherwise, &run.texture, &input);
    expect_picture(check, (Comparison){&run.texture, &input, .section = otherwise.section});
}
