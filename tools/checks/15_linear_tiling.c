// The picture goes through a linear image, and arrives whatever its rows' layout.
#include "calls.h"
#include "upload.h"

#include <string.h>

#define IMAGE "Make a linear image"
#define ROWS "Write the rows"
#define COPY "Copy image to image"

// The simulated discrete GPU pads even a width that others leave alone, and starts further in.
static Trial upload(Check *check, const char *simulate, Picture *input)
{
    *input = pattern_picture(check, simulate ? 64 : 127, 40);
    return (Trial){save_input(check, input, 4), .simulate = simulate, .texture = true};
}

static const Call *expect_linear_image(Check *check, const Record *record)
{
    const Call *made = NULL;
    while ((made = call_next_made(record, made, VK_OBJECT_TYPE_IMAGE)))
        if (made->info.image.tiling == VK_IMAGE_TILING_LINEAR)
            return made;
    check_fail_at(
        check, NULL, ".tiling VkImageCreateInfo texture_load", "no_linear_image",
        "every image has optimal tiling\nThe CPU can find the rows of a LINEAR one only.");
}

static void judge_image(Check *check)
{
    Picture input;
    const Call *made = expect_linear_image(
        check, &run_as_far_as_it_goes(check, upload(check, NULL, &input))->record);
    if (made->info.image.imageType != VK_IMAGE_TYPE_2D)
        check_fail_at(check, made, ".imageType VkImageCreateInfo", "not_2d",
                      "imageType is not 2D\nA device need not allow linear tiling for any other.");
}

static void judge_copy(Check *check)
{
    Picture input;
    const Run run = run_trial(check, upload(check, NULL, &input));
    const Object *linear = expect_linear_image(check, &run.record)->object;
    const Call *copy = NULL;
    for (const Call *call = run.record.calls; call < run.record.calls + run.record.count; call++)
        if ((call->kind == CALL_COPY_IMAGE || call->kind == CALL_BLIT) && call->other == linear)
            copy = call;
    if (!copy)
        check_fail_at(
            check, NULL, "vkCmdCopyImage* copy_to_texture", "no_image_copy",
            "the linear image is never copied\nGive it to vkCmdCopyImage() as the source.");

    // Validation cannot tell, since a barrier from UNDEFINED is always allowed. It does no harm if
    // it leads to GENERAL and has run before the copy is submitted: the rows may come in between.
    FOR_CALLS (call, &run.record, CALL_IMAGE_BARRIER, linear) {
        const Call *submit = call_submit_of(&run.record, call);
        const Call *waited = submit ? call_that_waited(&run.record, submit) : NULL;
        const Call *copied = call_submit_of(&run.record, copy);
        const bool comes_first = call->barrier.newLayout == VK_IMAGE_LAYOUT_GENERAL && waited &&
                                 copied && waited < copied;
        if (call->barrier.oldLayout == VK_IMAGE_LAYOUT_UNDEFINED && !comes_first)
            check_fail_at(check, call, ".oldLayout VkImageMemoryBarrier*", "contents_discarded",
                          "oldLayout is UNDEFINED, but the image holds your rows\nThis driver may "
                          "keep them; another need not. Both initialLayout and the first oldLayout "
                          "should be PREINITIALIZED.");
    }
}

// The same rows have arrived in coherent memory, so here the flush is at fault.
static void expect_flushed(Check *check)
{
    Picture input;
    const Run run = run_trial(check, upload(check, "mobile", &input));
    const Object *memory = memory_of(&run.record, expect_linear_image(check, &run.record)->object);
    const Call *flush = call_last(&run.record, NULL, CALL_FLUSH, memory);
    if (flush && is_not_coherent(&run.record, memory) &&
        share_differing(&run.texture, &input, 0) > 0)
        check_fail_showing(check, flush_fault(check, flush, (size_t)4 * input.width * input.height),
                           &run.texture, &input);
}

static void judge_rows(Check *check)
{
    const char *const devices[] = {NULL, "discrete"};
    for (int i = 0; i < 2; i++) {
        Picture input;
        const Run run = run_trial(check, upload(check, devices[i], &input));
        const Call *asked = call_next(&run.record, NULL, CALL_ASK_ROWS, NULL);
        if (share_differing(&run.texture, &input, 0) == 0)
            continue;
        const VkSubresourceLayout rows = asked ? asked->rows : (VkSubresourceLayout){0};
        const size_t row_bytes = (size_t)input.width * 4;
        const bool has_first_row = run.texture.width == input.width &&
                                   memcmp(run.texture.pixels, input.pixels, row_bytes) == 0;
        if (!has_first_row && rows.offset != 0)
            check_fail_at(check, NULL, "offset first_row memcpy", "offset_ignored",
                          "the first row is not at the driver's offset, which is %zu here\n"
                          "Add VkSubresourceLayout's offset to the mapped pointer.",
                          (size_t)rows.offset);
        const Fault sheared = {
            "sheared",
            check_format(check,
                         "the rows are not %zu bytes apart, as the driver wants\n"
                         "Step by rowPitch, but copy only each row's %zu bytes.",
                         (size_t)rows.rowPitch, row_bytes),
            .near = "memcpy rowPitch"};
        if (has_first_row && rows.rowPitch > row_bytes)
            check_fail_showing(check, sheared, &run.texture, &input);
        expect_picture(check, (Comparison){&run.texture, &input});
    }
    expect_flushed(check);
}

static void judge_upload(Check *check)
{
    expect_exact_upload(check, ROWS);
}

static const Goal GOALS[] = {
    {"linear", "An image has linear tiling", IMAGE, judge_image,
     .hints = {"Start from chapter 03's image. What must change for the CPU to write it?",
               "Its tiling, its usage, its first layout and its memory's properties.",
               "LINEAR, TRANSFER_SRC, PREINITIALIZED, and HOST_VISIBLE with HOST_COHERENT."}},
    {"copy", "The linear image is copied with its rows kept", COPY, judge_copy, .needs = "linear",
     .hints = {"Which layout is the image in when you have written it, and which does a copy need?",
               "A barrier from UNDEFINED lets the driver drop what the image holds.",
               "Go from PREINITIALIZED to TRANSFER_SRC_OPTIMAL, then call vkCmdCopyImage()."}},
    {"rows", "Each row lies where the driver wants it", ROWS, judge_rows, .needs = "copy",
     .hints = {"Who decides where row 1 starts: you, or the driver?",
               "vkGetImageSubresourceLayout() gives two numbers that you need, both in bytes.",
               "Copy each row to mapped + offset + y * rowPitch."}},
    {"sizes", "Pictures of any size arrive unchanged", ROWS, judge_upload, .needs = "rows",
     .hints = {"Try a picture of 1 x 1, and one that is taller than it is wide.",
               "The image's extent, the rows and the copy's extent must all agree.",
               "Copy `height` rows of width * 4 bytes; the copy's extent is {width, height, 1}."}},
    {0},
};

const Plan PLAN = {GOALS, .keeps = "refusal"};
