// Many copies a submit, from a small buffer that stays mapped; a larger texture arrives whole.
#include "mosaic.h"
#include "pictures.h"

#define BATCH "Submit a batch"
#define UPLOADER "The uploader"
#define COPY "vkCmdCopyBufferToImage"

// The mosaic is larger than the largest buffer that passes. Each batch may have its own buffer.
enum { SIDE = 16, LARGEST_BUFFER = 1 << 20, FEWEST_COPIES = 32, COPIES_A_SUBMIT = 4, MAPS = 4 };

#define NOT_WAITED                                                                                 \
    {                                                                                              \
        "not_waited",                                                                              \
            "A batch is used again or destroyed while the GPU may still be running it. Wait for "  \
            "its "                                                                                 \
            "fence first.",                                                                        \
            BATCH                                                                                  \
    }

static const Hint HINTS[] = {
    {"pFences-01123", NOT_WAITED},
    {"pCommandBuffers-00047", NOT_WAITED},
    {"fence-01120", NOT_WAITED},
    {"buffer-00922", NOT_WAITED},
    {0},
};

// What one buffer did in its life.
typedef struct {
    uint64_t size;
    size_t copies;
    const char *first_copy, *last_copy;
} Use;

static Use use_of(const char *creation)
{
    const uint64_t buffer = trace_value(creation, "buffer");
    const char *end = trace_find(creation, "vkDestroyBuffer");
    while (end && trace_value(end, "buffer") != buffer)
        end = trace_find(end + 1, "vkDestroyBuffer");
    Use use = {trace_value(creation, "size")};
    for (const char *line = trace_find(creation, COPY); line && (!end || line < end);
         line = trace_find(line + 1, COPY))
        if (trace_value(line, "src") == buffer) {
            use.first_copy = use.copies++ ? use.first_copy : line;
            use.last_copy = line;
        }
    return use;
}

// The comparison's buffers serve one copy each, so this finds the uploader's.
static Use busiest_buffer(const Run *run)
{
    Use best = {0};
    const char *call = "vkCreateBuffer";
    for (const char *line = trace_find(run->trace, call); line; line = trace_find(line + 1, call)) {
        const Use use = use_of(line);
        best = use.copies > best.copies ? use : best;
    }
    return best;
}

static size_t calls_during(const Use *use, const char *call)
{
    size_t count = 0;
    for (const char *line = trace_find(use->first_copy, call); line && line < use->last_copy;
         line = trace_find(line + 1, call))
        count++;
    return count;
}

static void expect_batches(Check *check, const Run *run)
{
    const Use use = busiest_buffer(run);
    if (use.copies < FEWEST_COPIES)
        check_fail(check,
                   (Fault){"staging_not_reused",
                           "Staging buffers come and go. Make one at the start and keep it.",
                           UPLOADER},
                   "no buffer serves more than %zu copies", use.copies);
    if (use.size > LARGEST_BUFFER)
        check_fail(check,
                   (Fault){"staging_too_large",
                           "The staging buffer should be 1 MiB at most, whatever the picture.",
                           UPLOADER},
                   "it has %.0f bytes", (double)use.size);
    const size_t submits = calls_during(&use, "vkQueueSubmit") + 1;
    if (submits * COPIES_A_SUBMIT > use.copies)
        check_fail(check,
                   (Fault){"not_batched",
                           "There is a submit for nearly every copy. Go on recording until the "
                           "half is full.",
                           BATCH},
                   "%zu submits for %zu copies", submits, use.copies);
    if (calls_during(&use, "vkQueueWaitIdle") + calls_during(&use, "vkDeviceWaitIdle") > 0)
        check_fail(check,
                   (Fault){"stalls",
                           "The CPU waits for the whole queue between batches. Wait only for the "
                           "fence of the half that it is about to fill.",
                           BATCH},
                   "a wait for idle comes between two copies");
    if (calls_during(&use, "vkMapMemory") > MAPS)
        check_fail(check,
                   (Fault){"mapped_again", "Map the buffer once, and keep the pointer.", UPLOADER},
                   "%zu calls of vkMapMemory", calls_during(&use, "vkMapMemory"));
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    const Mosaic mosaic = mosaic_create(check, SIDE, 47, 31);
    const char *const devices[] = {"discrete", "mobile"};
    for (int i = 0; i < 2; i++) {
        const Run run = mosaic_run(check, &mosaic, devices[i], "");
        expect_batches(check, &run);
        expect_every_tile(check, &mosaic, &run, BATCH);
        if (!*run_fact(check, &run, "note.batched"))
            check_fail(
                check,
                (Fault){"not_measured", "Hand your time to app_compare_uploads().", "Measure it"},
                "the output has no line note.batched");
    }
    expect_single_tile(check, pattern_picture(check, 601, 443), NULL,
                       (Fault){"bands_misplaced",
                               "A texture larger than the buffer does not arrive whole. Each band "
                               "must start at the same row in the pixels and in the image.",
                               "Copy as many rows as fit"});
    return check_pass(check);
}
