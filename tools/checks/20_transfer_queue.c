// Frames are drawn before the tiles arrive, and each image changes owner where there are two.
#include "barriers.h"
#include "mosaic.h"
#include "pictures.h"

#include <vulkan/vulkan.h>

#define OWNER "Hand the image over"
#define STREAM "Once a frame"
#define TIMELINE "A timeline and a second pool"
#define BARRIER "vkCmdPipelineBarrier"
#define COPY "vkCmdCopyBufferToImage"

enum { SIDE = 16, TILE_WIDTH = 13, TILE_HEIGHT = 11 };

#define NOT_ACQUIRED                                                                               \
    {                                                                                              \
        "not_acquired",                                                                            \
            "An image is released but never acquired. Record the same barrier, with the same "     \
            "layouts "                                                                             \
            "and families, on the graphics queue.",                                                \
            OWNER                                                                                  \
    }
#define NOT_RELEASED                                                                               \
    {                                                                                              \
        "not_released",                                                                            \
            "An image is written on the transfer queue and never released, so its texels are "     \
            "undefined "                                                                           \
            "on the graphics queue.",                                                              \
            OWNER                                                                                  \
    }
#define STILL_RUNNING                                                                              \
    {                                                                                              \
        "closed_too_early",                                                                        \
            "Something is destroyed while a batch may still be running. The window can close in "  \
            "mid-load: wait for both queues first.",                                               \
            TIMELINE                                                                               \
    }

static const Hint HINTS[] = {
    {"has no matching release", NOT_RELEASED},
    {"current layout is VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL",
     {"not_acquired",
      "A tile is drawn while it is still in the layout for copies. With two families it needs a "
      "release and a matching acquire, and with one the plain barrier.",
      OWNER}},
    {"current layout is VK_IMAGE_LAYOUT_UNDEFINED",
     {"not_arrived", "A tile is drawn before it has arrived. Until then, draw the placeholder.",
      "Placeholders first"}},
    {"vkDestroySemaphore", STILL_RUNNING},
    {"vkDestroyCommandPool", STILL_RUNNING},
    {"vkDestroyBuffer-buffer-00922", STILL_RUNNING},
    {"commandBuffer-03878",
     {"wrong_family",
      "A command buffer goes to a queue of another family than its pool's. The transfer queue "
      "needs a pool of its own.",
      TIMELINE}},
    {0},
};

// The next barrier that changes the image's owner, recorded on the family under the key `side`.
static const char *find_half(const char *from, uint64_t image, const char *side)
{
    for (const char *line = trace_find(from, BARRIER); line; line = trace_find(line + 1, BARRIER))
        if (trace_value(line, "image") == image &&
            trace_value(line, "src_family") != trace_value(line, "dst_family") &&
            trace_value(line, "family") == trace_value(line, side))
            return line;
    return NULL;
}

static void expect_handed_over(Check *check, const char *creation)
{
    const uint64_t image = trace_value(creation, "image");
    if (trace_value(creation, "sharing") == VK_SHARING_MODE_CONCURRENT)
        return; // it has no owner
    const char *release = find_half(creation, image, "src_family");
    const char *acquire = find_half(creation, image, "dst_family");
    if (!release)
        check_fail(check, (Fault)NOT_RELEASED, "no release barrier names a tile's image");
    if (!acquire || trace_value(acquire, "old_layout") != trace_value(release, "old_layout") ||
        trace_value(acquire, "new_layout") != trace_value(release, "new_layout"))
        check_fail(check, (Fault)NOT_ACQUIRED, "no acquire barrier matches a tile's release");
    const uint64_t writes = VK_ACCESS_2_TRANSFER_WRITE_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT;
    if (!(trace_value(release, "src_access") & writes) || !reaches_fragment_reads(acquire))
        check_fail(check,
                   (Fault){"hazard",
                           "The release must name the copy's write as its source, and the acquire "
                           "the fragment shader's read as its destination.",
                           OWNER},
                   "a mask of a tile's barriers is wrong");
}

static void expect_transfer_family(Check *check, const Run *run)
{
    const char *last_submit = NULL, *call = "vkQueueSubmit"; // the screenshot's, so graphics
    for (const char *line = trace_find(run->trace, call); line; line = trace_find(line + 1, call))
        last_submit = line;
    size_t elsewhere = 0;
    for (const char *line = trace_find(run->trace, COPY); line; line = trace_find(line + 1, COPY))
        elsewhere += trace_value(line, "family") != trace_value(last_submit, "family");
    if (elsewhere < (size_t)SIDE * SIDE)
        check_fail(check,
                   (Fault){"graphics_queue",
                           "This device has a transfer family, but the copies are not made on it.",
                           TIMELINE},
                   "%zu of %d tiles go through it", elsewhere, SIDE * SIDE);
    call = "vkCreateImage";
    for (const char *line = trace_find(run->trace, call); line; line = trace_find(line + 1, call))
        if (trace_value(line, "width") == TILE_WIDTH)
            expect_handed_over(check, line);
}

static void expect_timeline(Check *check, const Run *run)
{
    if (!trace_find_with(run, "vkCreateSemaphore", "timeline", 1))
        check_fail(check,
                   (Fault){"no_timeline", "Count the batches with a timeline semaphore.", TIMELINE},
                   "none is created");
}

static double share_drawn_on(Check *check, const Picture *screenshot)
{
    const Picture empty =
        flat_picture(check, screenshot->width, screenshot->height, texel_at(screenshot, 0, 0));
    return share_differing(screenshot, &empty, 2);
}

// The program ends after three frames, so this is also a close in mid-load.
static void expect_placeholders_first(Check *check, const Mosaic *mosaic, const char *device,
                                      const Run *finished)
{
    const Run early = mosaic_run(check, mosaic, device, "--set pace=1 --frames 3");
    const uint32_t shown = mosaic_tiles_shown(check, mosaic, &early);
    if (shown > SIDE)
        check_fail(check,
                   (Fault){"frames_wait",
                           "No frame is drawn until the tiles are there. Send `pace` tiles, then "
                           "call app_show_frame().",
                           STREAM},
                   "with pace=1, the third frame has %u tiles", shown);
    if (share_drawn_on(check, &early.screenshot) < share_drawn_on(check, &finished->screenshot) / 2)
        check_fail(check,
                   (Fault){"no_placeholder",
                           "A tile that has not arrived should be drawn with the placeholder.",
                           "Placeholders first"},
                   "the third frame is nearly empty");
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    const Mosaic mosaic = mosaic_create(check, SIDE, TILE_WIDTH, TILE_HEIGHT);
    const char *const devices[] = {"discrete", "mobile"};
    for (int i = 0; i < 2; i++) {
        const Run run = mosaic_run(check, &mosaic, devices[i], "--set pace=64");
        expect_timeline(check, &run);
        if (i == 0)
            expect_transfer_family(check, &run);
        expect_every_tile(check, &mosaic, &run, STREAM);
        expect_placeholders_first(check, &mosaic, devices[i], &run);
    }
    expect_single_tile(check, pattern_picture(check, 401, 343), "discrete",
                       (Fault){"incomplete",
                               "A texture of several batches does not arrive whole. It is ready "
                               "only when its last batch has run.",
                               STREAM});
    return check_pass(check);
}
