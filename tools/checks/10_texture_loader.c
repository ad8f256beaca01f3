// Each control reaches the loader, and a load that fails is handled.
#include "disk.h"
#include "upload.h"

#include <string.h>

#define SECTION "Say what to load"

static void expect_level_1(Check *check, const Picture *input, const char *path, bool srgb)
{
    const char *options = check_format(check, "--set space=%s --level 1", srgb ? "srgb" : "linear");
    const Run run = run_trial(check, (Trial){path, .options = options, .texture = true});
    const Picture expected = halve_picture(check, input, srgb);
    if (share_differing(&run.texture, &expected, 2) > 0)
        check_fail_showing(check,
                           (Fault){"wrong_colour_space",
                                   "The texture is not in the chosen colour space. Colours are "
                                   "sRGB; set `linear` only for data.",
                                   SECTION},
                           &run.texture, &expected);
}

static void expect_drawn(Check *check)
{
    Picture input = flat_picture(check, 8, 8, (uint8_t[]){200, 120, 60, 255});
    const Run run =
        run_trial(check, (Trial){save_input(check, &input, 3), .width = 64, .height = 64});
    const Picture middle = crop_picture(check, &run.screenshot, 28, 28, 8, 8);
    expect_picture(check,
                   (Comparison){&middle, &input, .tolerance = 2, .section = "Load, show, destroy"});
}

static void expect_refusal(Check *check)
{
    const char *path = check_path(check, "not-a-picture.png");
    file_write_text(path, "This is text.\n");
    const Run run = run_trial(check, (Trial){path, .may_refuse = true});
    if (run.status != 1 || !strstr(run.err, "not-a-picture.png"))
        check_fail(check,
                   (Fault){"failure_ignored",
                           "A load that fails goes unreported. Test what texture_load() gives, and "
                           "hand its problem to app_refuse().",
                           "Load, show, destroy"},
                   "exit status %d\n%s", run.status, run.err);
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, NULL);
    Picture checker = checker_picture(check, 12, 6);
    const char *path = save_input(check, &checker, 1);
    const Run memory =
        run_trial(check, (Trial){path, .options = "--set source=memory", .texture = true});
    if (share_differing(&memory.texture, &checker, 0) == 0)
        check_fail(
            check,
            (Fault){"control_ignored", "With source=memory, the file is still loaded.", SECTION},
            "the texture is the file's");
    expect_exact_upload(check, SECTION);
    expect_drawn(check);
    expect_level_1(check, &checker, path, true);
    expect_level_1(check, &checker, path, false);

    const Run single = run_trial(check, (Trial){path, .options = "--set mipmaps=off"});
    const char *levels = run_fact(check, &single, "image.levels");
    if (!text_equals(levels, "1"))
        check_fail(check,
                   (Fault){"control_ignored", "With mipmaps off, a chain is still made.", SECTION},
                   "the image has %s levels", levels);
    expect_refusal(check);
    return check_pass(check);
}
