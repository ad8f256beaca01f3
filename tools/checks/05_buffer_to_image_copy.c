// The image holds the picture, and shows it in its true colours.
#include "barriers.h"
#include "upload.h"

#define SECTION "Copy in place of the clear"

static void expect_copy(Check *check)
{
    Picture input = pattern_picture(check, 48, 32);
    const Run run = run_trial(check, (Trial){save_input(check, &input, 4), .texture = true});
    const Picture flat =
        flat_picture(check, run.texture.width, run.texture.height, run.texture.pixels);
    if (!*run_fact(check, &run, "image.size") || share_differing(&run.texture, &flat, 0) == 0)
        check_fail_showing(check,
                           (Fault){"not_copied",
                                   "The picture is not in the image. Copy it there from the "
                                   "staging buffer, and do not clear afterwards.",
                                   SECTION},
                           &run.texture, &input);
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, NULL);
    expect_copy(check);
    expect_exact_upload(check, SECTION);
    expect_true_colours(check, NULL);
    expect_barrier_for_sampling(check, NULL);
    return check_pass(check);
}
