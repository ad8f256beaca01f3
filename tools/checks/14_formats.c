// Pictures of one to four channels get a format that the device has, and look right in all four
// pairings of texture and target.
#include "upload.h"

#include "base/util.h"

#include <math.h>
#include <vulkan/vulkan.h>

#define CANDIDATES "List the candidates"
#define ASK "Ask the device"
#define TEXTURE "Widen or swizzle"
#define PAIRINGS "Show the four pairings"

#define NOT_ASKED                                                                                  \
    {                                                                                              \
        "unsupported_format",                                                                      \
            "You use a format that this device cannot sample, filter or blit. Ask for its "        \
            "features with "                                                                       \
            "optimal tiling, and go on to the next candidate.",                                    \
            ASK                                                                                    \
    }

static const Hint HINTS[] = {
    {"imageCreateMaxMipLevels-02251", NOT_ASKED},
    {"FORMAT_NOT_SUPPORTED", NOT_ASKED},
    {"dstImage-02000", NOT_ASKED},
    {"imageViewFormatSwizzle",
     {"swizzle_unsupported", "This device has no swizzles, so grey needs four channels here.",
      ASK}},
    {"lacks a format",
     {"no_candidate",
      "No candidate wins, though every device has R8G8B8A8. End each list with it, and ask for "
      "optimalTilingFeatures: the image is not linear.",
      ASK}},
    {0},
};

enum { WIDTH = 45, HEIGHT = 30, TOLERANCE = 3 };

// The pane's number: 2 for a UNORM texture, plus 1 for a UNORM target.
static Picture pairing(Check *check, const Picture *source, const void *context)
{
    const uint32_t pane = *(const uint32_t *)context;
    const Picture result = flat_picture(check, WIDTH, HEIGHT, (uint8_t[]){0, 0, 0, 255});
    for (uint32_t i = 0; i < WIDTH * HEIGHT; i++) {
        const uint8_t *texel = source->pixels + (size_t)4 * i;
        const double alpha = texel[3] / 255.0, ground[] = {0, 0, 1};
        for (uint32_t c = 0; c < 3; c++) {
            const double sampled = pane < 2 ? srgb_to_light(texel[c]) : texel[c] / 255.0;
            const double output = alpha * sampled + (1 - alpha) * ground[c];
            result.pixels[4 * i + c] =
                pane % 2 ? (uint8_t)lround(255 * output) : light_to_srgb(output);
        }
    }
    return result;
}

// What a shader reads from a format of one or two channels through a view without a swizzle.
static void unswizzle(uint8_t *texel, uint32_t channels)
{
    texel[1] = channels == 2 ? texel[3] : 0;
    texel[2] = 0;
    texel[3] = 255;
}

static void decode_alpha(uint8_t *texel, uint32_t channels)
{
    if (channels == 2)
        texel[3] = (uint8_t)lround(255 * srgb_to_light(texel[3]));
}

static void expect_no_fault_of_grey(Check *check, const Picture *yours, const Picture *input,
                                    uint32_t channels, uint32_t pane)
{
    const struct {
        void (*spoil)(uint8_t *texel, uint32_t channels);
        Fault fault;
    } kinds[] = {
        {unswizzle,
         {"not_swizzled",
          "Grey shows as red. The view must send R to all three colours, and G, if there is one, "
          "to alpha.",
          TEXTURE}},
        {decode_alpha,
         {"alpha_decoded",
          "Your grey picture is too transparent. R8G8_SRGB decodes G as a colour, but here it "
          "holds alpha.",
          CANDIDATES}},
    };
    const Picture expected = pairing(check, input, &pane);
    if (share_differing(yours, &expected, TOLERANCE) == 0)
        return;
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        const Picture spoilt = crop_picture(check, input, 0, 0, WIDTH, HEIGHT);
        for (uint32_t i = 0; i < WIDTH * HEIGHT; i++)
            kinds[k].spoil(texel_at(&spoilt, i % WIDTH, i / WIDTH), channels);
        const Picture candidate = pairing(check, &spoilt, &pane);
        if (share_differing(yours, &candidate, TOLERANCE) < 0.1)
            check_fail_showing(check, kinds[k].fault, yours, &expected);
    }
}

static Run expect_pairings(Check *check, uint32_t channels, const char *simulate,
                           const char *variable)
{
    Picture input = pattern_picture(check, WIDTH, HEIGHT);
    for (uint32_t i = 0; i < WIDTH * HEIGHT; i++)
        input.pixels[4 * i + 3] = (uint8_t)(255 - 7 * (i / WIDTH));
    const Run run =
        run_trial(check, (Trial){save_input(check, &input, channels), .simulate = simulate,
                                 .variable = variable, .width = 2 * WIDTH, .height = 2 * HEIGHT,
                                 .trace = true});
    const Fault texels = {"wrong_texels",
                          "The texels do not fit the format. When a wider format wins, widen each "
                          "pixel, and give it an alpha of 255 if it has none.",
                          TEXTURE};
    const Fault panes = {"wrong_pairing",
                         "A pane does not show its pairing. Panes 0 and 1 have the SRGB texture, "
                         "and panes 1 and 3 stand for a UNORM target.",
                         PAIRINGS};
    for (uint32_t pane = 0; pane < 4; pane++) {
        const Picture yours = crop_picture(check, &run.screenshot, pane % 2 * WIDTH,
                                           pane / 2 * HEIGHT, WIDTH, HEIGHT);
        if (channels < 3)
            expect_no_fault_of_grey(check, &yours, &input, channels, pane);
        const Picture expected = pairing(check, &input, &pane);
        if (pane == 0)
            expect_picture(check, (Comparison){&yours, &input, pairing, &pane, TOLERANCE,
                                               .section = CANDIDATES, .otherwise = texels});
        else if (share_differing(&yours, &expected, TOLERANCE) > 0)
            check_fail_showing(check, panes, &yours, &expected);
    }
    return run;
}

// Every device has these two formats, so there is no excuse for a wider one.
static void expect_narrow(Check *check, uint32_t channels, const char *simulate)
{
    const Run run = expect_pairings(check, channels, simulate, NULL);
    const VkFormat format = channels == 1 ? VK_FORMAT_R8_UNORM : VK_FORMAT_R8G8_UNORM;
    const char *image = trace_find_with(&run, "vkCreateImage", "format", format);
    if (trace_value(image, "width") != WIDTH)
        check_fail(check,
                   (Fault){"format_too_wide",
                           "A grey picture takes more channels than it needs. Decode the file's "
                           "own number, and try the narrowest format first.",
                           CANDIDATES},
                   "no image has the format %s", channels == 1 ? "R8_UNORM" : "R8G8_UNORM");
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    const Fault untold = {"no_candidates",
                          "The panel does not tell what was tried. Give inspect_note() each "
                          "candidate's name, and why it lost or won.",
                          ASK};
    expect_fact(check, "note.R8G8B8A8_UNORM", untold);
    expect_pairings(check, 4, NULL, NULL);
    const Run widened = expect_pairings(check, 3, "mobile", NULL);
    if (!*run_fact(check, &widened, "note.R8G8B8_SRGB"))
        check_fail(check, untold, "R8G8B8_SRGB is not named for a picture of three channels");
    expect_pairings(check, 3, "discrete", NULL);
    expect_narrow(check, 1, NULL);
    expect_narrow(check, 1, "mobile");
    expect_narrow(check, 2, "discrete");
    expect_pairings(check, 2, "mobile", "VKT_WITHOUT=swizzle");
    return check_pass(check);
}
