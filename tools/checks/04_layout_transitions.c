// The image is cleared between two barriers that order what they should. Any colour will do.
#include "barriers.h"
#include "upload.h"

#define SECTION "Clear between the barriers"

static const Hint HINTS[] = {
    {"in layout UNDEFINED and cannot be sampled",
     {"no_barriers",
      "The image is still UNDEFINED. Record the two barriers, and hand each to inspect_barrier().",
      "Record a barrier"}},
    {"instead, current layout is VK_IMAGE_LAYOUT_UNDEFINED",
     {"wrong_layout",
      "The image is still UNDEFINED when it is used. Record the first barrier before the clear, "
      "and end with gpu_submit_and_wait().",
      SECTION}},
    {0},
};

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    Picture picture = pattern_picture(check, 127, 85);
    const char *input = save_input(check, &picture, 4);

    // New memory is junk on the discrete device, so an image that was never cleared is not flat.
    const char *const devices[] = {"discrete", "mobile", NULL};
    Picture flat = {0};
    for (int i = 0; i < 3; i++) {
        const Run run = run_trial(check, (Trial){input, .simulate = devices[i], .texture = true});
        if (i == 0)
            flat = flat_picture(check, picture.width, picture.height, run.texture.pixels);
        if (share_differing(&run.texture, &flat, 1) > 0)
            check_fail_showing(check,
                               (Fault){"not_cleared",
                                       "The image is not all of one colour: it holds what was in "
                                       "its memory. Clear it between the two barriers.",
                                       SECTION},
                               &run.texture, &flat);
    }
    expect_barrier_for_sampling(check, SECTION);
    return check_pass(check);
}
