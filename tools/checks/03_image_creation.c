// The image has the picture's size and format, and enough memory of the right kind.
#include "upload.h"

#include <string.h>

#define SECTION "Make the image"

enum { WIDTH = 301, HEIGHT = 203 };

static void require(Check *check, bool holds, const char *diagnosis, const char *message,
                    const char *found)
{
    if (!holds)
        check_fail(check, (Fault){diagnosis, message, SECTION}, "found: %s", found);
}

// On the simulated discrete device, whose memory types docs/devices.md lists.
static bool is_device_local(const Run *run, uint64_t memory)
{
    const char *allocation = trace_find_with(run, "vkAllocateMemory", "memory", memory);
    const uint64_t type = trace_value(allocation, "type");
    return type == 1 || type == 4 || type == 5;
}

static void check_image(Check *check, const char *input, const char *device)
{
    const Run run = run_trial(check, (Trial){input, .simulate = device, .trace = true});
    const char *size = run_fact(check, &run, "image.size");
    const char *format = run_fact(check, &run, "image.format");
    const char *usage = run_fact(check, &run, "image.usage");
    require(check, *size, "no_image",
            "There is no image yet. Make one, and hand it to inspect_image().", "no image");
    require(check, text_equals(size, check_format(check, "%d x %d", WIDTH, HEIGHT)), "wrong_size",
            "The image is not as large as the picture. Is the width used for the height?", size);
    require(check, text_equals(format, "R8G8B8A8_SRGB"), "wrong_format",
            "The pixels are R, G, B and A in sRGB, and the format must say so.", format);
    require(check, strstr(usage, "TRANSFER_DST") && strstr(usage, "SAMPLED"), "wrong_usage",
            "The image will be copied to and sampled, so it needs both usages.", usage);
    require(check, text_equals(run_fact(check, &run, "image.tiling"), "OPTIMAL"), "linear_tiling",
            "A texture should have OPTIMAL tiling.", "LINEAR");

    const uint64_t image =
        trace_value(trace_find_with(&run, "vkCreateImage", "width", WIDTH), "image");
    const char *binding = trace_find_with(&run, "vkBindImageMemory", "image", image);
    require(check, binding != NULL, "not_bound", "The image has no memory: bind some to it.",
            "no vkBindImageMemory");
    if (text_equals(device, "discrete"))
        require(check, is_device_local(&run, trace_value(binding, "memory")), "not_device_local",
                "The image is not in the GPU's own memory. Ask for DEVICE_LOCAL.",
                "a memory type without it");
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, NULL);
    Picture picture = pattern_picture(check, WIDTH, HEIGHT);
    const char *input = save_input(check, &picture, 3);
    const char *const devices[] = {"plain", "discrete", "mobile"};
    for (int i = 0; i < 3; i++)
        check_image(check, input, devices[i]);
    return check_pass(check);
}
