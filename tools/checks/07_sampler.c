// Each filter, address mode and border gives what the specification's formulas do.
#include "sampler.h"
#include "upload.h"

#include <string.h>

#define SECTION "Make the sampler"

// In the order of their Vulkan values.
static const char *const FILTERS[] = {"nearest", "linear"};
static const char *const ADDRESS_MODES[] = {"repeat", "mirrored_repeat", "clamp_to_edge",
                                            "clamp_to_border", "mirror_clamp_to_edge"};

static const Fault WRONG_FILTER = {
    "wrong_filter", "The filter is not the chosen one. Set both magFilter and minFilter.", SECTION};
static const Fault WRONG_ADDRESS = {
    "wrong_address_mode",
    "Outside 0..1 the picture does not go on as chosen. Set both addressModeU and addressModeV.",
    SECTION};
static const Fault WRONG_BORDER = {"wrong_border", "The border is not the chosen colour.", SECTION};

static const Hint HINTS[] = {
    {"addressModeU-01079",
     {"feature_not_enabled",
      "MIRROR_CLAMP_TO_EDGE is used on a device that lacks it. Mark that choice as unavailable.",
      "Choose what lies outside"}},
    {0},
};

// Sizes at which no pixel's centre falls on the edge of a texel.
typedef struct {
    Picture picture;
    const char *path;
    uint32_t width, height;
} Setting;

typedef struct {
    const Setting *setting;
    CpuSampler sampler;
} Quad;

// The inspector's quad: from -1 to 2, over a chequerboard of 12 pixels.
static Picture draw_quad(Check *check, const Picture *source, const void *context)
{
    const Quad *quad = context;
    const Picture result = blank_picture(check, quad->setting->width, quad->setting->height);
    for (uint32_t y = 0; y < result.height; y++)
        for (uint32_t x = 0; x < result.width; x++) {
            double colour[4];
            cpu_sample(source, &quad->sampler, 3 * (x + 0.5) / result.width - 1,
                       3 * (y + 0.5) / result.height - 1, colour);
            const double ground = (x / 12 + y / 12) % 2 ? 0.2 : 0.1;
            for (int c = 0; c < 3; c++)
                colour[c] = colour[c] * colour[3] + ground * (1 - colour[3]);
            store_light(texel_at(&result, x, y), colour);
        }
    return result;
}

static void expect_quad(Check *check, const Setting *setting, VkFilter filter,
                        VkSamplerAddressMode address, const char *border, Fault fault)
{
    const double shade = strstr(border, "white") ? 1 : 0;
    const Quad quad = {
        setting,
        {filter, address, address, {shade, shade, shade, strstr(border, "opaque") ? 1 : 0}}};
    const Trial trial = {
        setting->path,
        .options = check_format(check, "--set filter=%s --set address=%s --set border=%s",
                                FILTERS[filter], ADDRESS_MODES[address], border),
        .width = setting->width,
        .height = setting->height,
        .may_refuse = address == VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE,
    };
    const Run run = run_trial(check, trial);
    if (run.status == 0)
        expect_picture(check, (Comparison){&run.screenshot, &setting->picture, draw_quad, &quad,
                                           .tolerance = 3, .otherwise = fault});
    else if (!strstr(run.err, "unavailable on this device"))
        check_fail(check, WRONG_ADDRESS, "%s", run.err);
}

static Setting make_setting(Check *check, uint32_t texels, uint32_t pixels)
{
    Setting setting = {pattern_picture(check, 5 * texels, 3 * texels), NULL, 5 * pixels,
                       3 * pixels};
    setting.path = save_input(check, &setting.picture, 4);
    return setting;
}

// No picture can tell while maxLod is 0, but chapter 09 depends on it.
static void expect_min_filter(Check *check, const char *path)
{
    const Run run = run_trial(check, (Trial){path, .options = "--set filter=linear"});
    const char *filter = run_fact(check, &run, "sampler.minify");
    if (!text_equals(filter, "LINEAR"))
        check_fail(check, WRONG_FILTER, "minFilter is %s", filter);
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    expect_fact(check, "sampler.magnify",
                (Fault){"no_sampler",
                        "There is no sampler yet. Make one, and hand it to inspect_sampler().",
                        SECTION});
    expect_exact_upload(check, NULL);

    const Setting magnified = make_setting(check, 1, 24), minified = make_setting(check, 10, 12);
    for (int address = 0; address < 5; address++)
        for (int filter = 0; filter < 2; filter++)
            expect_quad(check, &magnified, filter, address, "opaque_white",
                        address == 0 ? WRONG_FILTER : WRONG_ADDRESS);
    for (int filter = 0; filter < 2; filter++)
        expect_quad(check, &minified, filter, 0, "opaque_white", WRONG_FILTER);
    expect_min_filter(check, minified.path);
    const VkSamplerAddressMode to_border = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    expect_quad(check, &magnified, VK_FILTER_NEAREST, to_border, "opaque_black", WRONG_BORDER);
    expect_quad(check, &magnified, VK_FILTER_NEAREST, to_border, "transparent_black", WRONG_BORDER);

    run_trial(check, (Trial){magnified.path, .options = "--set address=mirror_clamp_to_edge",
                             .variable = "VKT_WITHOUT=mirror_clamp", .may_refuse = true});
    return check_pass(check);
}
