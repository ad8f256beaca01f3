// The simulated transfer queue really works: a picture goes up on it and comes back on the other.
#include "expect.h"
#include "parts.h"
#include "test_gpu.h"

#include <string.h>

enum { GO = 1, UPLOADED = 2, READ_BACK = 3 }; // the timeline's values

typedef struct {
    const char *name;
    bool reader_first; // its wait is submitted before the signal that ends it
    bool gated;        // the upload waits for the host
    bool old_submit;   // vkQueueSubmit rather than vkQueueSubmit2
    bool concurrent;   // shared by both families rather than handed over
} Plan;

static void record_handover(VkCommandBuffer cmd, const Gpu *gpu, VkImage image, bool releases)
{
    const VkImageMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
        .srcStageMask = VK_PIPELINE_STAGE_2_COPY_BIT,
        .srcAccessMask = releases ? VK_ACCESS_2_TRANSFER_WRITE_BIT : 0,
        .dstStageMask = VK_PIPELINE_STAGE_2_COPY_BIT,
        .dstAccessMask = releases ? 0 : VK_ACCESS_2_TRANSFER_READ_BIT,
        .oldLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
        .newLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
        .srcQueueFamilyIndex = gpu->transfer_family,
        .dstQueueFamilyIndex = gpu->queue_family,
        .image = image,
        .subresourceRange = WHOLE_IMAGE,
    };
    vkCmdPipelineBarrier2(cmd, &(VkDependencyInfo){VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                                   .imageMemoryBarrierCount = 1,
                                                   .pImageMemoryBarriers = &barrier});
}

// Runs `cmd` when the timeline is at `value` - 1, and then moves it to `value`.
static void submit_step(const Plan *plan, VkQueue queue, VkCommandBuffer cmd, VkSemaphore timeline,
                        uint64_t value)
{
    VK_CHECK(vkEndCommandBuffer(cmd));
    const uint64_t before = value - 1;
    const VkPipelineStageFlags all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    if (plan->old_submit) {
        const VkTimelineSemaphoreSubmitInfo values = {
            VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, 1, &before, 1, &value};
        const VkSubmitInfo info = {
            VK_STRUCTURE_TYPE_SUBMIT_INFO, &values, 1, &timeline, &all, 1, &cmd, 1, &timeline};
        VK_CHECK(vkQueueSubmit(queue, 1, &info, VK_NULL_HANDLE));
        return;
    }
    const VkStructureType type = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO;
    const VkSemaphoreSubmitInfo wait = {type, NULL, timeline, before, all};
    const VkSemaphoreSubmitInfo signal = {type, NULL, timeline, value, all};
    const VkCommandBufferSubmitInfo run = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, NULL, cmd};
    const VkSubmitInfo2 info = {
        VK_STRUCTURE_TYPE_SUBMIT_INFO_2, NULL, 0, 1, &wait, 1, &run, 1, &signal};
    VK_CHECK(vkQueueSubmit2(queue, 1, &info, VK_NULL_HANDLE));
}

static VkSemaphore create_timeline(const Gpu *gpu, uint64_t value)
{
    const VkSemaphoreTypeCreateInfo type = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, NULL,
                                            VK_SEMAPHORE_TYPE_TIMELINE, value};
    const VkSemaphoreCreateInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, &type};
    VkSemaphore timeline;
    VK_CHECK(vkCreateSemaphore(gpu->device, &info, NULL, &timeline));
    return timeline;
}

static void run_both(const Gpu *gpu, const Plan *plan, VkCommandBuffer upload,
                     VkCommandBuffer download)
{
    VkSemaphore timeline = create_timeline(gpu, plan->gated ? 0 : GO);
    if (plan->reader_first)
        submit_step(plan, gpu->queue, download, timeline, READ_BACK);
    submit_step(plan, gpu->transfer_queue, upload, timeline, UPLOADED);
    if (plan->gated) {
        // The graphics queue goes on while the other waits; one real queue would hang here.
        gpu_submit_and_wait(gpu, gpu_begin_commands(gpu));
        uint64_t value;
        VK_CHECK(vkGetSemaphoreCounterValue(gpu->device, timeline, &value));
        EXPECT(value == 0, "%s: the upload did not wait for the host", plan->name);
        const VkSemaphoreSignalInfo go = {VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, NULL, timeline,
                                          GO};
        VK_CHECK(vkSignalSemaphore(gpu->device, &go));
    }
    if (!plan->reader_first)
        submit_step(plan, gpu->queue, download, timeline, READ_BACK);
    VK_CHECK(vkQueueWaitIdle(gpu->transfer_queue));
    VK_CHECK(vkQueueWaitIdle(gpu->queue));
    vkDestroySemaphore(gpu->device, timeline, NULL);
}

static void follow(const Gpu *gpu, const Gpu *copier, const Plan *plan)
{
    const uint32_t families[] = {gpu->transfer_family, gpu->queue_family};
    VkImageCreateInfo info = picture_image_info();
    info.sharingMode = plan->concurrent ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE;
    info.queueFamilyIndexCount = 2;
    info.pQueueFamilyIndices = families;
    Part image = part_bound_image(gpu, info);
    HostBuffer source = staged_picture(gpu), result = staged_picture(gpu);
    memset(result.mapped, 0, PICTURE_SIZE);
    if (plan->reader_first) { // validation follows layouts in the order of submission
        VkCommandBuffer cmd = gpu_begin_commands(gpu);
        record_layout(cmd, image.image, VK_IMAGE_LAYOUT_UNDEFINED,
                      VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        gpu_submit_and_wait(gpu, cmd);
    }

    VkCommandBuffer upload = gpu_begin_commands(copier), download = gpu_begin_commands(gpu);
    record_upload(upload, source.buffer, image.image);
    if (plan->concurrent) {
        record_layout(upload, image.image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                      VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    } else {
        record_handover(upload, gpu, image.image, true);
        record_handover(download, gpu, image.image, false);
    }
    record_download(download, image.image, result.buffer);
    run_both(gpu, plan, upload, download);
    EXPECT(is_picture(result.mapped), "%s: the picture did not arrive", plan->name);

    host_buffer_destroy(gpu, &source);
    host_buffer_destroy(gpu, &result);
    part_destroy(gpu, &image);
}

static void test_plan(Plan plan)
{
    TestGpu test = test_gpu_open("discrete");
    const Gpu *gpu = &test.gpu;
    if (EXPECT(gpu->transfer_family != gpu->queue_family && gpu->transfer_queue != gpu->queue,
               "there is no transfer queue")) {
        const VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                              .queueFamilyIndex = gpu->transfer_family};
        Gpu copier = *gpu;
        VK_CHECK(vkCreateCommandPool(gpu->device, &pool, NULL, &copier.command_pool));
        follow(gpu, &copier, &plan);
        VK_CHECK(vkDeviceWaitIdle(gpu->device));
        vkDestroyCommandPool(gpu->device, copier.command_pool, NULL);
    }
    EXPECT(test_gpu_close(&test) == 0, "%s: validation reported something", plan.name);
}

int main(void)
{
    test_plan((Plan){"release, then acquire"});
    test_plan((Plan){"concurrent sharing", .concurrent = true});
    test_plan((Plan){"started by the host", .gated = true});
    test_plan((Plan){"wait before signal", .concurrent = true, .reader_first = true});
    test_plan(
        (Plan){"vkQueueSubmit", .concurrent = true, .reader_first = true, .old_submit = true});
    return test_finish();
}
