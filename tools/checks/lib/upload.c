#include "upload.h"

#include "base/util.h"

static const Fault UNFLUSHED = {
    "unflushed", "Your picture arrives on some GPUs only. The CPU's writes to memory that is not "
                 "HOST_COHERENT need a flush: ask for coherent memory."};

void expect_exact_upload(Check *check, const char *section)
{
    static const struct {
        uint32_t width, height, channels;
        const char *simulate;
    } CASES[] = {{127, 85, 3}, {33, 70, 1, "discrete"}, {500, 3, 4, "mobile"}, {1, 1, 2}};

    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Picture input = pattern_picture(check, CASES[i].width, CASES[i].height);
        // Every value in every channel, for a format conversion that is nearly right.
        for (uint32_t byte = 0; CASES[i].channels % 2 == 0 && byte < 4 * input.width; byte++)
            input.pixels[byte] = (uint8_t)(byte / 4 + 85 * (byte % 4));
        Trial trial = {save_input(check, &input, CASES[i].channels), .texture = true,
                       .simulate = CASES[i].simulate};
        const Run run = run_trial(check, trial);
        if (trial.simulate && share_differing(&run.texture, &input, 0) > 0) {
            const char *command = check->command;
            trial.simulate = NULL;
            const Run plain = run_trial(check, trial);
            check->command = command;
            if (share_differing(&plain.texture, &input, 0) == 0)
                check_fail_showing(check, UNFLUSHED, &run.texture, &input);
        }
        expect_picture(check, (Comparison){&run.texture, &input, .section = section});
    }
}

void expect_true_colours(Check *check, const char *section)
{
    Picture input = pattern_picture(check, 96, 64);
    const Run run = run_trial(
        check, (Trial){save_input(check, &input, 4), .width = input.width, .height = input.height});
    expect_picture(check,
                   (Comparison){&run.screenshot, &input, .tolerance = 1, .section = section});
}

void expect_fact(Check *check, const char *name, Fault fault)
{
    Picture input = pattern_picture(check, 16, 8);
    const Run run = run_trial(check, (Trial){save_input(check, &input, 4)});
    if (!*run_fact(check, &run, name))
        check_fail(check, fault, "the program does not print %s", name);
}
