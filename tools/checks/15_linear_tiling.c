// The picture goes through a preinitialized linear image, and arrives whatever its rows' layout.
#include "upload.h"

#include <string.h>
#include <vulkan/vulkan.h>

#define IMAGE "Make a linear image"
#define ROWS "Write the rows"
#define COPY "Copy image to image"

// The validation layer cannot tell: a barrier from UNDEFINED is always allowed.
static void expect_rows_kept(Check *check, const Run *run, const char *linear)
{
    const char *barrier =
        trace_find_with(run, "vkCmdPipelineBarrier", "image", trace_value(linear, "image"));
    if (trace_value(linear, "layout") != VK_IMAGE_LAYOUT_PREINITIALIZED ||
        trace_value(barrier, "old_layout") != VK_IMAGE_LAYOUT_PREINITIALIZED)
        check_fail(check,
                   (Fault){"contents_discarded",
                           "A barrier from UNDEFINED lets the driver throw your rows away. Both "
                           "initialLayout and the first oldLayout must be PREINITIALIZED.",
                           COPY},
                   "this driver may keep them; another need not");
}

static void expect_linear_route(Check *check)
{
    Picture input = pattern_picture(check, 127, 85);
    const Run run =
        run_trial(check, (Trial){save_input(check, &input, 4), .texture = true, .trace = true});
    const char *linear = trace_find_with(&run, "vkCreateImage", "tiling", VK_IMAGE_TILING_LINEAR);
    if (!linear)
        check_fail(check, (Fault){"no_linear_image", "There is no linear image yet.", IMAGE},
                   "every image has optimal tiling");
    if (!trace_find_with(&run, "vkCmdCopyImage", "src", trace_value(linear, "image")))
        check_fail(check,
                   (Fault){"no_image_copy",
                           "The linear image is never copied. Use vkCmdCopyImage().", COPY},
                   "no copy has it as its source");
    expect_rows_kept(check, &run, linear);
    expect_picture(check, (Comparison){&run.texture, &input, .section = ROWS});
}

// The simulated discrete GPU pads even a width that others leave alone, and starts further in.
static void expect_drivers_layout(Check *check)
{
    Picture input = pattern_picture(check, 64, 40);
    const Run run = run_trial(
        check, (Trial){save_input(check, &input, 4), .simulate = "discrete", .texture = true});
    if (run.texture.width == input.width &&
        memcmp(run.texture.pixels, input.pixels, (size_t)input.width * 4) != 0)
        check_fail_showing(check,
                           (Fault){"offset_ignored",
                                   "On some GPUs your rows land in the wrong place. The first one "
                                   "starts at VkSubresourceLayout's offset, which need not be 0.",
                                   ROWS},
                           &run.texture, &input);
    expect_picture(
        check,
        (Comparison){&run.texture, &input, .section = ROWS,
                     .otherwise = {
                         "sheared",
                         "Rows are sheared: step from one to the next by the driver's rowPitch."}});
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, NULL);
    expect_linear_route(check);
    expect_drivers_layout(check);
    expect_exact_upload(check, ROWS);
    return check_pass(check);
}
