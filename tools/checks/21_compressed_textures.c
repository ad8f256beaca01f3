// Blocks arrive whole at every level, in the right format, and a device without BC falls back.
#include "chains.h"
#include "own.h"

#include "format.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CHOOSE "Choose a format"
#define COPY "Copy in texels"

#define IN_TEXELS                                                                                  \
    "a region does not end at its level's edge\n"                                                  \
    "imageExtent counts texels, not blocks, and is never rounded up."

// Decoders may be off by 1 and 3% of the distance between a block's endpoints.
enum { DECODER_ERROR = 9 };

// Fills a level with BC1 blocks that use only their two end colours, and gives the
// texels that they stand for.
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

static void judge_blocks(Check *check)
{
    const Ktx2 chain = blank_chain(check, VK_FORMAT_BC1_RGB_SRGB_BLOCK, 13, 6);
    Picture levels[KTX2_MAX_LEVELS];
    for (uint32_t number = 0; number < chain.levels; number++)
        levels[number] = write_blocks(check, &chain, number);
    const Run run = run_trial(check, layer_trial(check, (Trial){save_chain(check, &chain)}, 0));
    for (uint32_t number = 0; number < chain.levels; number++)
        expect_copied(check, &run, 0,
                      (Subresource){number, 0, &levels[number], DECODER_ERROR,
                                    chain.level[number].offset, "wrong_blocks"});
}

static Picture original(Check *check, bool alpha)
{
    const Picture picture = pattern_picture(check, 90, 61);
    for (size_t i = 0; alpha && i < (size_t)90 * 61; i++)
        picture.pixels[4 * i + 3] = (uint8_t)(i % 90 * 2);
    return picture;
}

// One run, with a show for each value of the control. The last picture has alpha.
static Run show_formats(Check *check)
{
    static const char *path, *steps[] = {"format=rgba8", "format=bc3", NULL, NULL};
    if (!path) {
        Picture opaque = original(check, false), fading = original(check, true);
        path = save_input(check, &opaque, 3);
        steps[2] = check_format(check, "+%s", save_input(check, &fading, 4));
    }
    const Run *plain = run_as_far_as_it_goes(check, (Trial){path});
    if (*run_fact(check, plain, "note.fallback"))
        check_give_up(check, "this device lacks the BC formats; lavapipe has them");
    if (plain->finished && !show_control(check, &plain->shows[0], "format"))
        check_fail_at(check, NULL, "demo_source", "no_control", "there is no control `format`");
    return run_trial(check, (Trial){path, .options = "--set format=bc1", .steps = steps});
}

static void judge_format(Check *check)
{
    static const char *const DUE[][2] = {
        {"bc1", "BC1"}, {"rgba8", "R8G8B8A8"}, {"bc3", "BC3"}, {"bc3", "BC3"}};
    const Run run = show_formats(check);
    for (size_t show = 0; show < 4; show++) {
        const Call *image = main_image(check, &run, show);
        const FormatInfo format = format_info(view_of(check, &run, show, image)->info.view.format);
        const char *near = check_format(check, "VK_FORMAT_%s", format.name);
        if (!text_starts_with(format.name, DUE[show][1]))
            check_fail_at(check, NULL, near, "not_compressed",
                          "the texture is %s, but the control says %s\n"
                          "Choose the format from the need, and pass it to the baker.",
                          format.name, DUE[show][0]);
        if (!format.srgb)
            check_fail_at(check, NULL, near, "washed_out",
                          "the format is %s, but the picture's colours are sRGB\n"
                          "It looks washed out. Compression does not change the colour space.",
                          format.name);
        const Picture due = original(check, show == 3);
        expect_picture(check, (Comparison){&run.shows[show].levels[0], &due, .tolerance = 48,
                                           .outliers = 0.05, .section = COPY});
    }
}

static void judge_loss(Check *check)
{
    const Run run = show_formats(check);
    const Picture *decoded = &run.shows[3].levels[0], source = original(check, true);
    const size_t count = (size_t)source.width * source.height;
    double error = 0;
    for (size_t texel = 0; texel < count; texel++)
        for (size_t i = 4 * texel; i < 4 * texel + 3; i++)
            error += pow(decoded->pixels[i] - source.pixels[i], 2) / (3.0 * (double)count);
    const double due = 20 * log10(255 / sqrt(error));
    const char *noted = run_fact(check, &run, "note.PSNR");
    if (!*noted)
        check_fail_at(check, NULL, "demo_show app_show", "no_comparison",
                      "the panel has no PSNR, so the texture is not compared with its original\n"
                      "Call demo_compare() in place of demo_show().");
    if (!(fabs(strtod(noted, NULL) - due) < 0.3)) // the GPU may read the original off by 1
        check_fail_at(
            check, NULL, "log10 demo_compare", "wrong_psnr",
            "the PSNR is %s, but should be %.1f dB\n"
            "It compares red, green and blue of level 0 with the uncompressed original's.",
            noted, due);
}

static void expect_fallback(Check *check, Trial trial, const Picture *due)
{
    trial.simulate = "mobile";
    trial.texture = trial.may_refuse = true;
    const Run run = run_trial(check, trial);
    const char *chosen = strstr(run.err, "BC3") ? "BC3" : "BC1";
    // One format that goes unasked is the fault of its own line, and both that of the question.
    const char *near = trial.options ? check_format(check, "VK_FORMAT_%s*", chosen)
                                     : "bc_compression has_bc cannot VK_FORMAT_BC*";
    if (run.status != 0)
        check_fail_at(check, NULL, near, "no_fallback",
                      "the program chooses %s and gives up on the device `mobile`, which has no BC "
                      "formats\nAsk the device first, whatever the need, and fall back on "
                      "R8G8B8A8_SRGB.",
                      chosen);
    expect_picture(check, (Comparison){&run.texture, due, .tolerance = 1, .section = CHOOSE});
}

static void judge_fallback(Check *check)
{
    Picture due = original(check, false);
    const char *path = save_input(check, &due, 3);
    const Ktx2 twin = blank_chain(check, VK_FORMAT_BC3_SRGB_BLOCK, 90, 61);
    const char *const twins[] = {save_chain(check, &twin), NULL};
    expect_fallback(check, (Trial){path}, &due);
    expect_fallback(check, (Trial){path, twins}, &due);
    if (controls_are_given(check))
        expect_fallback(check, (Trial){path, .options = "--set format=bc3", .variable = OFFER_ALL},
                        &due);
}

static const Goal GOALS[] = {
    {"format", "The picture is baked to the format that it needs", CHOOSE, judge_format,
     .hints =
         {"Which of BC1 and BC3 has room for alpha, and what colour space are the texels in?",
          "load_texture() must pass your choice to demo_read_chain().",
          "NEED_COLOUR is BC1_RGB_SRGB_BLOCK, NEED_ALPHA is BC3_SRGB_BLOCK, and the rest RGBA8."}},
    {"fallback", "A device without BC shows the picture uncompressed", CHOOSE, judge_fallback,
     .needs = "format",
     .hints = {"Run it with --simulate mobile.", "BC is an optional feature, for both formats.",
               "Give VK_FORMAT_R8G8B8A8_SRGB unless gpu->has.bc_compression."}},
    {"blocks", "Each level holds the file's blocks", COPY, judge_blocks, .needs = "format",
     .hints = {"The buffer holds whole blocks. What does a region count?",
               "A level of 6 x 3 takes two blocks, but is still 6 x 3 texels.",
               "Leave chapter 16's regions as they are, with bufferRowLength at 0."}},
    {"loss", "The loss is measured against the original", "Measure the loss", judge_loss,
     .needs = "format",
     .hints = {"The panel should show two panes and a PSNR.",
               "The demo needs your loader, to load the original as well.",
               "Call demo_compare(app, &texture, load_texture) in main()."}},
    {0},
};

static const Hint HINTS[] = {
    {"bufferRowLength-",
     {"wrong_row_length", "bufferRowLength is not a whole number of blocks\nLeave it at 0.", COPY,
      .near = ".bufferRowLength"}},
    {"pRegions-", {"wrong_extent", IN_TEXELS, COPY, .near = ".imageExtent"}},
    {"imageOffset-", {"wrong_extent", IN_TEXELS, COPY, .near = ".imageExtent"}},
    {"imageExtent-", {"wrong_extent", IN_TEXELS, COPY, .near = ".imageExtent"}},
    {"imageSubresource-", {"wrong_extent", IN_TEXELS, COPY, .near = ".imageExtent"}},
    {0},
};

const Plan PLAN = {GOALS, HINTS, .drops = "baking shown"};
