// The picture arrives with no copy command where the device allows that, and by one where not.
#include "calls.h"
#include "compare.h"
#include "run.h"

#define COPY "Copy on the host"
#define ASK "Ask, and fall back"

// Gives the run, once its texture is the picture. HOST_TRANSFER usage may change an image's memory
// types, so it does here.
static Run expect_upload(Check *check, bool on_host)
{
    const char *simulate = on_host ? "discrete" : "mobile";
    const char *variable =
        on_host ? "VKT_WITHOUT=identical_memory_types" : "VKT_WITHOUT=host_image_copy";
    Picture input = pattern_picture(check, 127, 85);
    const Run run =
        run_trial(check, (Trial){save_input(check, &input, 4), .simulate = simulate,
                                 .variable = variable, .texture = true, .width = 64, .height = 64});
    if (on_host && text_equals(run_fact(check, &run, "note.host copy"), "no"))
        check_give_up(check, "this device lacks host image copy. A current lavapipe has it, as do "
                             "many drivers for Vulkan 1.4; docs/devices.md says how to choose one");
    expect_picture(
        check, (Comparison){&run.texture, &input, .tolerance = 1, .section = on_host ? COPY : ASK});
    return run;
}

static void judge_host_copy(Check *check)
{
    const Run run = expect_upload(check, true);
    const Call *image = call_next_made(&run.record, NULL, VK_OBJECT_TYPE_IMAGE);
    const Call *copy =
        image ? call_next(&run.record, NULL, CALL_COPY_TO_IMAGE, image->object) : NULL;
    if (!image || copy)
        check_fail_at(check, copy ? copy : image, NULL, "still_staged",
                      "the device has host image copy, but the pixels go through a staging buffer\n"
                      "Make the image with HOST_TRANSFER usage, and fill it by "
                      "vkCopyMemoryToImage.");
    if (image->info.image.format != VK_FORMAT_R8G8B8A8_SRGB)
        check_fail_at(check, image, "TextureShape", "wrong_format",
                      "the image's format is not R8G8B8A8_SRGB, which the pixels are in");
}

static void judge_fallback(Check *check)
{
    expect_upload(check, false);
}

static const Goal GOALS[] = {
    {"host_copy", "The CPU writes the image itself", COPY, judge_host_copy,
     .hints = {"Part I needed a usage, a transition and a copy. What is each one on the host?",
               "Make the image with HOST_TRANSFER usage, and move it from UNDEFINED to GENERAL.",
               "Then copy one VkMemoryToImageCopy, whose pHostPointer is the pixels."}},
    {"fallback", "A device without the feature gets a staged upload", ASK, judge_fallback,
     .needs = "host_copy",
     .hints = {"Which of your lines are valid only on a device with the feature?",
               "Test gpu->has.host_image_copy for the usage, the upload and the layout.",
               "Without it, call texture_upload(), which leaves SHADER_READ_ONLY_OPTIMAL."}},
    {0},
};

static const Hint HINTS[] = {
    {"image-09055",
     {"no_host_usage",
      "the image is written on the host, but was made without HOST_TRANSFER usage\n"
      "The driver must know that when it chooses the image's layout and memory.",
      ASK, .near = ".usage TextureShape"}},
    {0},
};

const Plan PLAN = {GOALS, HINTS, .keeps = ""};
