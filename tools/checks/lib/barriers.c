#include "barriers.h"

#include "pictures.h"

#include <vulkan/vulkan.h>

enum { WIDTH = 24, HEIGHT = 16 };

bool reaches_fragment_reads(const char *barrier)
{
    const VkPipelineStageFlags2 stages = VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT |
                                         VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT |
                                         VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    const VkAccessFlags2 reads = VK_ACCESS_2_SHADER_SAMPLED_READ_BIT | VK_ACCESS_2_SHADER_READ_BIT |
                                 VK_ACCESS_2_MEMORY_READ_BIT;
    return (trace_value(barrier, "dst_stage") & stages) &&
           (trace_value(barrier, "dst_access") & reads);
}

void expect_barrier_for_sampling(Check *check, const char *section)
{
    Picture input = pattern_picture(check, WIDTH, HEIGHT);
    const Run run = run_trial(check, (Trial){save_input(check, &input, 4), .trace = true});
    const uint64_t image =
        trace_value(trace_find_with(&run, "vkCreateImage", "width", WIDTH), "image");
    const char *call = "vkCmdPipelineBarrier";
    for (const char *line = trace_find(run.trace, call); line; line = trace_find(line + 1, call)) {
        if (trace_value(line, "image") != image ||
            trace_value(line, "new_layout") != VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL)
            continue;
        if (trace_value(line, "old_layout") == VK_IMAGE_LAYOUT_UNDEFINED)
            check_fail(check,
                       (Fault){"contents_discarded",
                               "Your last barrier lets the driver throw the texels away. Its "
                               "oldLayout must be the layout that the image is in.",
                               section},
                       "oldLayout is UNDEFINED");
        if (!reaches_fragment_reads(line))
            check_fail(check,
                       (Fault){"hazard",
                               "Your last barrier does not make the texels visible to fragment "
                               "shaders. Name their stage and their reads as its destination.",
                               section},
                       "dstStageMask is 0x%llx and dstAccessMask 0x%llx",
                       (unsigned long long)trace_value(line, "dst_stage"),
                       (unsigned long long)trace_value(line, "dst_access"));
    }
}
