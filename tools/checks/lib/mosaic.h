// For chapters that cut their picture into tiles, as many a side as the control `grid` says.
#ifndef CHECKS_MOSAIC_H
#define CHECKS_MOSAIC_H

#include "run.h"

// Every tile is flat, in a colour of its own.
typedef struct {
    const char *path;
    uint32_t side, tile_width, tile_height;
} Mosaic;

// `side` is 72 at most.
Mosaic mosaic_create(Check *check, uint32_t side, uint32_t tile_width, uint32_t tile_height);

// A traced run on the mosaic, with a screenshot. `simulate` may be NULL.
Run mosaic_run(Check *check, const Mosaic *mosaic, const char *simulate, const char *options);

// How many tiles have their colour somewhere in the screenshot.
uint32_t mosaic_tiles_shown(Check *check, const Mosaic *mosaic, const Run *run);

void expect_every_tile(Check *check, const Mosaic *mosaic, const Run *run, const char *section);

// With grid=1, --save-texture gives `input` byte for byte.
void expect_single_tile(Check *check, Picture input, const char *simulate, Fault otherwise);

#endif
