// Blocks arrive whole at every level, the loss is measured, and a device without BC falls back.
#include "chains.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CHOOSE "Choose a format"
#define COPY "Copy in texels"
#define PAIR "Load the pair"

#define WHOLE_BLOCKS                                                                               \
    "A region counts texels, not blocks, and ends at its level's edge even inside a block."

static const Hint HINTS[] = {
    {"bufferRowLength-",
     {"wrong_row_length", "bufferRowLength must be a whole number of blocks, or 0.", COPY}},
    {"pRegions-", {"wrong_extent", WHOLE_BLOCKS, COPY}},
    {"imageOffset-", {"wrong_extent", WHOLE_BLOCKS, COPY}},
    {"imageExtent-", {"wrong_extent", WHOLE_BLOCKS, COPY}},
    {"imageSubresource-", {"wrong_extent", WHOLE_BLOCKS, COPY}},
    {0},
};

// Fills a level with BC1 blocks that use only their two end colours, which every GPU decodes
// alike, and gives the texels that they stand for.
static Picture write_blocks(Check *check, const Ktx2 *chain, uint32_t number)
{
    static const uint16_t ENDS[] = {0xffff, 0xffe0, 0xf81f, 0xf800, 0x07ff, 0x07e0, 0x001f};
    const Ktx2Level *level = &chain->level[number];
    const Picture texels = blank_picture(check, level->width, level->height);
    memset(chain->data + level->offset, 0, level->size);
    for (uint32_t y = 0; y < level->height; y++)
        for (uint32_t x = 0; x < level->width; x++) {
            const size_t index = y / 4 * ((level->width + 3) / 4) + x / 4;
            const uint16_t *ends = &ENDS[(index + number) % 6];
            const unsigned choice = (x + y * y) % 3 == 0;
            uint8_t *block = chain->data + level->offset + 8 * index;
            for (int i = 0; i < 4; i++) // both colours, the low byte first
                block[i] = (uint8_t)(ends[i / 2] >> i % 2 * 8);
            block[4 + y % 4] |= (uint8_t)(choice << x % 4 * 2);
            const uint16_t rgb = ends[choice];
            memcpy(texel_at(&texels, x, y),
                   (uint8_t[]){rgb >> 11 ? 255 : 0, rgb & 0x7e0 ? 255 : 0, rgb & 31 ? 255 : 0, 255},
                   4);
        }
    return texels;
}

static void expect_blocks(Check *check)
{
    const Ktx2 chain = blank_chain(check, VK_FORMAT_BC1_RGB_SRGB_BLOCK, 13, 6);
    Picture levels[KTX2_MAX_LEVELS];
    for (uint32_t number = 0; number < chain.levels; number++)
        levels[number] = write_blocks(check, &chain, number);
    const Trial trial = {save_chain(check, &chain), .simulate = "discrete"};
    for (uint32_t number = 0; number < chain.levels; number++) {
        const Run run = read_subresource(check, trial, number, 0);
        expect_picture(check, (Comparison){&run.texture, &levels[number], .tolerance = 1,
                                           .otherwise = {"wrong_blocks",
                                                         "A level does not hold the file's blocks. "
                                                         "Check its region's offset and extent.",
                                                         COPY}});
    }
}

static void expect_psnr(Check *check, const Run *run, const Picture *original)
{
    const size_t count = (size_t)original->width * original->height;
    double error = 0;
    for (size_t texel = 0; texel < count; texel++)
        for (size_t i = 4 * texel; i < 4 * texel + 3; i++)
            error += pow(run->texture.pixels[i] - original->pixels[i], 2) / (3.0 * (double)count);
    const double due = 20 * log10(255 / sqrt(error));
    const char *noted = run_fact(check, run, "note.PSNR");
    if (!(fabs(strtod(noted, NULL) - due) < 0.11))
        check_fail(check,
                   (Fault){"wrong_psnr",
                           "The note PSNR should compare red, green and blue of level 0, as bytes.",
                           "Measure the loss"},
                   "it says \"%s\" where %.1f dB is due", noted, due);
}

static void expect_baked(Check *check, const char *path, const Picture *original, bool alpha)
{
    const char *options = alpha ? "--set format=bc3" : "--set format=bc1";
    const Run run = run_trial(check, (Trial){path, .options = options, .texture = true});
    expect_fact_starting(check, &run, "image.format", alpha ? "BC3" : "BC1",
                         (Fault){"not_compressed",
                                 "The inspected texture should be the one in the chosen format.",
                                 PAIR});
    const char *format = run_fact(check, &run, "image.format");
    if (!strstr(format, "SRGB"))
        check_fail(check,
                   (Fault){"washed_out",
                           "The compressed picture is washed out: its blocks hold sRGB colours, so "
                           "they need an SRGB format too.",
                           CHOOSE},
                   "the format is %s", format);
    expect_picture(check, (Comparison){&run.texture, original, .tolerance = 48, .outliers = 0.05,
                                       .section = COPY});
    expect_psnr(check, &run, original);
}

static void expect_fallback(Check *check, Trial trial, const Picture *original)
{
    trial.simulate = "mobile";
    trial.texture = trial.may_refuse = true;
    const Run run = run_trial(check, trial);
    if (run.status != 0)
        check_fail(check,
                   (Fault){"no_fallback",
                           "On a device without BC your program gives up, though it has the "
                           "uncompressed picture to show.",
                           trial.pictures ? PAIR : CHOOSE},
                   "%s", run.err);
    expect_picture(check, (Comparison){&run.texture, original, .section = PAIR});
}

static void expect_two_magnifiers(Check *check, const char *path)
{
    Picture panes[2][2];
    for (int moved = 0; moved < 2; moved++) {
        const char *options = moved ? "--set x=0.7 --set y=0.6" : "--set x=0.3 --set y=0.4";
        const Run run =
            run_trial(check, (Trial){path, .options = options, .width = 480, .height = 160});
        for (uint32_t pane = 0; pane < 2; pane++)
            panes[moved][pane] = crop_picture(check, &run.screenshot, 240 * pane, 0, 240, 160);
    }
    if (share_differing(&panes[0][0], &panes[0][1], 2) < 0.05 ||
        share_differing(&panes[0][0], &panes[0][1], 60) > 0.2)
        check_fail_showing(
            check,
            (Fault){"no_comparison",
                    "The two panes should show the original and its compressed twin.",
                    "Magnify both"},
            &panes[0][1], &panes[0][0]);
    if (share_differing(&panes[0][1], &panes[1][1], 2) < 0.02)
        check_fail(check,
                   (Fault){"control_ignored", "The controls x and y should move the magnifier.",
                           "Magnify both"},
                   "the picture stays the same");
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    Picture opaque = pattern_picture(check, 90, 61), fading = pattern_picture(check, 90, 61);
    for (size_t i = 0; i < (size_t)90 * 61; i++)
        fading.pixels[4 * i + 3] = (uint8_t)(i % 90 * 2);
    const char *path = save_input(check, &opaque, 3);
    const Run first =
        run_trial(check, (Trial){path, .options = "--set format=bc1", .may_refuse = true});
    if (strstr(first.err, "unavailable on this device"))
        check_give_up(check, "Your program finds no BC formats on this device, so the check cannot "
                             "be made. lavapipe has them.");
    expect_baked(check, path, &opaque, false);
    expect_baked(check, save_input(check, &fading, 4), &fading, true);
    expect_blocks(check);
    expect_two_magnifiers(check, path);

    const Ktx2 twin = blank_chain(check, VK_FORMAT_BC3_SRGB_BLOCK, 90, 61);
    expect_fallback(check, (Trial){path}, &opaque);
    expect_fallback(check, (Trial){path, (const char *[]){save_chain(check, &twin), NULL}},
                    &opaque);
    expect_refusal_without_bc(check, PAIR);
    return check_pass(check);
}
