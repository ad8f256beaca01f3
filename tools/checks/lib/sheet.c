// The picture that goes with a fault: yours, the expected and their difference, side by side.
#include "pictures.h"

#include "base/util.h"
#include "files/encode.h"
#include "source.h"
#include "state.h"

#include <string.h>

enum { TILE_WIDTH = 400, TILE_HEIGHT = 300, BORDER = 12 };

// Black where they agree, and the brighter the more they differ.
static Picture difference(Check *check, const Picture *yours, const Picture *expected)
{
    const Picture result = blank_picture(check, MAX(yours->width, expected->width),
                                         MAX(yours->height, expected->height));
    for (uint32_t y = 0; y < result.height; y++)
        for (uint32_t x = 0; x < result.width; x++) {
            const bool in_both =
                x < MIN(yours->width, expected->width) && y < MIN(yours->height, expected->height);
            const int apart =
                in_both ? texel_distance(texel_at(yours, x, y), texel_at(expected, x, y)) : 255;
            const uint8_t shade = (uint8_t)MIN(3 * apart, 255);
            memcpy(texel_at(&result, x, y), (uint8_t[]){shade, shade / 2, 0, 255}, 4);
        }
    return result;
}

static void paste(const Picture *sheet, uint32_t left, const Picture *tile, double scale)
{
    for (uint32_t y = 0; y < tile->height * scale && y < TILE_HEIGHT; y++)
        for (uint32_t x = 0; x < tile->width * scale && x < TILE_WIDTH; x++) {
            const uint8_t *texel = texel_at(tile, MIN((uint32_t)(x / scale), tile->width - 1),
                                            MIN((uint32_t)(y / scale), tile->height - 1));
            memcpy(texel_at(sheet, left + x, BORDER + y), texel, 3);
        }
}

static const char *save_sheet(Check *check, const Picture *yours, const Picture *expected)
{
    const Picture tiles[] = {*yours, *expected, difference(check, yours, expected)};
    const double scale =
        MIN((double)TILE_WIDTH / tiles[2].width, (double)TILE_HEIGHT / tiles[2].height);
    const Picture sheet = flat_picture(check, 3 * TILE_WIDTH + 4 * BORDER,
                                       (uint32_t)(tiles[2].height * scale) + 1 + 2 * BORDER,
                                       (uint8_t[]){70, 78, 92, 255});
    for (uint32_t i = 0; i < 3; i++)
        paste(&sheet, BORDER + i * (TILE_WIDTH + BORDER), &tiles[i], scale);
    const char *path = check_path(check, "comparison.png");
    Problem problem;
    return picture_save_png(path, &sheet, &problem) ? path : NULL;
}

// The shader that `start` hands out reads no texture, so no other cause is worth naming.
static Fault unless_shader_is_untouched(Check *check, Fault fault)
{
    for (size_t i = 0; i < check->sources.count; i++) {
        const SourceFile *file = source_read(check, check->sources.items[i]);
        if (text_ends_with(file->path, ".frag") &&
            source_find(file, 1, file->line_count, "vec4(1.0, 0.0, 1.0, 1.0*") &&
            !source_find(file, 1, file->line_count, "uniform"))
            return (Fault){"untouched_shader",
                           "this is still the shader that `start` made: it draws magenta, and "
                           "reads no texture\nWrite the lesson's shader in its place.",
                           fault.section, .near = "vec4(1.0,*"};
    }
    return fault;
}

void check_fail_showing(Check *check, Fault fault, const Picture *yours, const Picture *expected)
{
    if (check->last_attempt && check->last_attempt->spoilt) {
        check->judging->blocks = true; // the goals that need this picture would only misread it
        check_not_reached(check);
    }
    const bool is_magenta =
        yours->pixels && share_of_colour(yours, (uint8_t[]){255, 0, 255, 255}) > 0.01;
    check_fail_with(
        check,
        (Finding){is_magenta ? unless_shader_is_untouched(check, fault) : fault,
                  .detail = check_format(
                      check, "yours is %u x %u, the expected %u x %u; %.0f%% of the texels differ",
                      yours->width, yours->height, expected->width, expected->height,
                      100 * share_differing(yours, expected, 2)),
                  .picture = check->on_plain_device ? NULL : save_sheet(check, yours, expected),
                  .moment = check->showing, .is_by_picture = true});
}
