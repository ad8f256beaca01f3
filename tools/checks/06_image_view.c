// The view shows the picture, and each swizzle moves the channels that its name says.
#include "upload.h"

#include <string.h>

#define SECTION "Choose a swizzle"

static void expect_swizzle(Check *check, const Picture *input, const char *path, const char *name)
{
    const Picture expected = blank_picture(check, input->width, input->height);
    for (size_t i = 0; i < (size_t)input->width * input->height * 4; i++) {
        const char *source = strchr("rgba", name[i % 4]);
        const size_t channel = source ? 4 - strlen(source) : 0;
        const uint8_t value = source ? input->pixels[i - i % 4 + channel] : 255;
        // Alpha is linear, so in a colour's place it is saved with sRGB's curve.
        expected.pixels[i] = channel == 3 && i % 4 < 3 ? light_to_srgb(value / 255.0) : value;
    }
    const Run run =
        run_trial(check, (Trial){path, .texture = true,
                                 .options = check_format(check, "--set swizzle=%s", name)});
    if (share_differing(&run.texture, &expected, 1) > 0)
        check_fail_showing(check,
                           (Fault){"wrong_swizzle",
                                   "The view does not move the channels as the control says. Each "
                                   "member of the mapping names where that channel comes from.",
                                   SECTION},
                           &run.texture, &expected);
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, NULL);
    expect_fact(check, "view.type",
                (Fault){"no_view", "There is no view yet. Make one, and hand it to inspect_view().",
                        "Make the view"});
    expect_exact_upload(check, SECTION);
    expect_true_colours(check, NULL);

    Picture input = pattern_picture(check, 64, 40);
    for (uint32_t i = 0; i < input.width * input.height; i++)
        input.pixels[4 * i + 3] = (uint8_t)(i / 10);
    const char *path = save_input(check, &input, 4);
    const char *const swizzles[] = {"bgra", "rrr1", "aaa1"};
    for (int i = 0; i < 3; i++)
        expect_swizzle(check, &input, path, swizzles[i]);
    return check_pass(check);
}
