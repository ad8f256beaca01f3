// The buffer and the images come from VMA, the images share its blocks, and the pixels arrive.
#include "calls.h"
#include "mosaic.h"

#define RESOURCES "A buffer and an image"
#define TOGETHER "Put it together"

enum { SIDE = 8, TILES = SIDE * SIDE };

static Run run_tiles(Check *check, const char *device, const Object *const **images)
{
    static Mosaic mosaic;
    if (!mosaic.path)
        mosaic = mosaic_create(check, SIDE, 7, 5);
    const Run run = run_trial(check, mosaic_trial(check, &mosaic, device, ""));
    *images = mosaic_images(check, &mosaic, &run);
    expect_every_tile(check, &mosaic, &run, NULL);
    return run;
}

static void expect_from_vma(Check *check, const Run *run, const Object *resource)
{
    const Call *bind = call_last(&run->record, NULL, CALL_BIND_MEMORY, resource);
    if (!bind || !text_starts_with(bind->helper ? bind->helper : bind->function, "vma"))
        check_fail_at(check, bind, NULL, "not_from_vma",
                      "this %s's memory does not come from VMA\n"
                      "vmaCreateBuffer and vmaCreateImage make, allocate and bind in one call.",
                      object_noun(resource->type));
}

static void judge_images(Check *check)
{
    mosaic_run_twice(check, SIDE);
    const Object *const *images;
    const Run run = run_tiles(check, "discrete", &images);
    expect_from_vma(check, &run, images[0]);
    expect_device_local(check, &run, images[0], "VmaAllocationCreateInfo");
    int alone = 0; // VMA grants a driver's wish for dedicated memory, and is right to
    for (int i = 1; i < TILES; i++)
        alone += images[i]->memory != images[i - 1]->memory && !images[i]->prefers_dedicated;
    if (alone >= TILES / 2)
        check_fail_at(check, call_that_made(&run.record, images[0]), "VmaAllocationCreateInfo",
                      "too_many_allocations",
                      "each small image has a block to itself, and a device may allow only 4096\n"
                      "Use one allocator for all, and do not ask for dedicated memory.");
}

static void judge_staging(Check *check)
{
    const Object *const *images;
    const Run run = run_tiles(check, "mobile", &images);
    const Call *copy = call_next(&run.record, NULL, CALL_COPY_TO_IMAGE, images[0]);
    if (copy && copy->other)
        expect_from_vma(check, &run, copy->other);
}

static const Goal GOALS[] = {
    {"images", "The images share VMA's blocks", RESOURCES, judge_images,
     .hints = {"Which steps of chapters 03 and 18 does one call of VMA stand for?",
               "Make one allocator, and give vmaCreateImage the usual VkImageCreateInfo.",
               "Its VmaAllocationCreateInfo needs only .usage = VMA_MEMORY_USAGE_AUTO."}},
    {"staging", "The pixels go through a buffer from VMA", RESOURCES, judge_staging,
     .needs = "images",
     .hints = {"What must VMA know about a buffer to choose memory that the CPU can write?",
               "Add the flag HOST_ACCESS_SEQUENTIAL_WRITE, and mind that it may not be coherent.",
               "vmaCopyMemoryToAllocation maps, copies and flushes."}},
    {0},
};

#define LEAK                                                                                       \
    {                                                                                              \
        "allocation_leak",                                                                         \
            "an allocation is still there when the allocator is destroyed\n"                       \
            "Destroy each buffer and image through VMA, together with its allocation.",            \
            TOGETHER, .near = "vkDestroyImage vkDestroyBuffer vmaDestroyAllocator"                 \
    }

#define NO_HOST_ACCESS                                                                             \
    {                                                                                              \
        "no_host_access",                                                                          \
            "the buffer is mapped, but VMA was not told that the CPU would write it\n"             \
            "Add VMA_ALLOCATION_CREATE_HOST_ACCESS_SEQUENTIAL_WRITE_BIT to its flags.",            \
            RESOURCES, .near = "VmaAllocationCreateInfo"                                           \
    }

static const Hint HINTS[] = {
    {"Mapping is not allowed", NO_HOST_ACCESS},
    {"not_host_visible", NO_HOST_ACCESS},
    {"unflushed",
     {"unflushed", "VMA does not promise coherent memory\nCall vmaFlushAllocation after you write.",
      RESOURCES}},
    {"VK_ERROR_INITIALIZATION_FAILED",
     {"zero_size",
      "VMA refuses this, because a size or a count is 0\nA buffer needs its size, and an image "
      "its extent, mipLevels and arrayLayers.",
      RESOURCES}},
    {"allocations were not freed", LEAK},
    {"Unfreed dedicated", LEAK},
    {0},
};

const Plan PLAN = {GOALS, HINTS, .keeps = ""};
