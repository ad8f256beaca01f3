#include "own.h"

#include "source.h"

bool call_is_students(const Call *call)
{
    return call->place.file && !text_ends_with(call->place.file, "demo.h");
}

bool call_is_own(const Call *call)
{
    return !call->helper && call_is_students(call);
}

bool controls_are_given(Check *check)
{
    return !sources_find(check, "control_choice").file;
}

const Call *own_next_sampler(const Run *run, size_t show, const Call *after)
{
    const Call *made = after;
    while ((made = call_next_made(&run->record, made, VK_OBJECT_TYPE_SAMPLER)))
        if (call_is_own(made) && is_alive_at(&run->record, made->object, run->shows[show].call))
            break;
    return made;
}

const Call *expect_own_sampler(Check *check, const Run *run, size_t show)
{
    const Call *made = own_next_sampler(run, show, NULL);
    if (!made)
        check_fail_at(
            check, NULL, "demo_show*", "no_sampler",
            "the scene is shown without a sampler of your own\n"
            "Make one with vkCreateSampler(), and keep it until the scene has been shown.");
    return made;
}

void expect_sampler_filter(Check *check, const Call *made, VkFilter filter)
{
    const VkSamplerCreateInfo *info = &made->info.sampler;
    const bool magnifies = info->magFilter == filter;
    if (!magnifies || info->minFilter != filter)
        check_fail_at(
            check, made,
            magnifies ? ".minFilter VkSamplerCreateInfo" : ".magFilter VkSamplerCreateInfo",
            "wrong_filter", "%s is %s, but should be %s\nA filter that is left out is NEAREST.",
            magnifies ? "minFilter" : "magFilter",
            filter_name(magnifies ? info->minFilter : info->magFilter), filter_name(filter));
}

void expect_reads_awaited(Check *check, const Record *record, const Call *write,
                          const Object *image)
{
    // To wait for a stage is also to wait for those that come before it.
    const VkPipelineStageFlags2 enough =
        VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT |
        VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT | VK_PIPELINE_STAGE_2_BOTTOM_OF_PIPE_BIT |
        VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT | VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    const Call *barrier = call_last(record, write, CALL_IMAGE_BARRIER, image);
    const Call *global = call_last(record, write, CALL_MEMORY_BARRIER, NULL);
    if (!barrier || (global && global > barrier))
        barrier = global;
    if (barrier && (barrier->barrier.srcStageMask & enough))
        return;
    if (barrier && barrier < call_last(record, write, CALL_SHOW, NULL))
        barrier = NULL; // it belongs to the upload, not to this write
    check_fail_at(check, barrier ? barrier : write, ".srcStageMask VkImageMemoryBarrier*",
                  "reads_not_awaited",
                  "the write waits for %s, but must wait for FRAGMENT_SHADER\n"
                  "With two frames in flight, the last one may still be sampling the image.",
                  barrier ? stage_names(barrier->barrier.srcStageMask).text : "nothing");
}

void expect_reaches_fragments(Check *check, const Call *barrier)
{
    if (barrier && !barrier_reaches_fragments(&barrier->barrier))
        check_fail_at(check, barrier, ".dstStageMask .dstAccessMask", "not_visible",
                      "the barrier holds back %s with %s, but not the sampling\n"
                      "That reads in FRAGMENT_SHADER, with SHADER_SAMPLED_READ.",
                      stage_names(barrier->barrier.dstStageMask).text,
                      access_names(barrier->barrier.dstAccessMask).text);
}
