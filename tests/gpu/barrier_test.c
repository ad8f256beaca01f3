// Proves that tests can fail: a barrier that orders nothing gives the right pixels on a software
// driver, so only synchronization validation can tell it from a right one.
#include "expect.h"
#include "gpu/commands.h"
#include "gpu/image.h"
#include "test_gpu.h"

static int messages_for_clear_after(VkPipelineStageFlags2 stage, VkAccessFlags2 access)
{
    TestGpu test = test_gpu_open(NULL);
    OwnImage image = own_image_create(&test.gpu, VK_FORMAT_R8G8B8A8_SRGB, (VkExtent2D){8, 8},
                                      VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT);
    const VkImageMemoryBarrier2 barrier = {
        .dstStageMask = stage,
        .dstAccessMask = access,
        .newLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
        .image = image.handle,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1},
    };
    const VkClearColorValue black = {0};
    VkCommandBuffer cmd = gpu_begin_commands(&test.gpu);
    commands_image_barrier(cmd, &barrier);
    vkCmdClearColorImage(cmd, image.handle, barrier.newLayout, &black, 1,
                         &barrier.subresourceRange);
    gpu_submit_and_wait(&test.gpu, cmd);
    own_image_destroy(&test.gpu, &image);
    return test_gpu_close(&test);
}

static int messages_for_leak(void)
{
    TestGpu test = test_gpu_open(NULL);
    const VkFenceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    VkFence fence;
    VK_CHECK(vkCreateFence(test.gpu.device, &info, NULL, &fence));
    return test_gpu_close(&test);
}

int main(void)
{
    EXPECT(!messages_for_clear_after(VK_PIPELINE_STAGE_2_CLEAR_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT),
           "the right barrier was reported");
    EXPECT(messages_for_clear_after(VK_PIPELINE_STAGE_2_TOP_OF_PIPE_BIT, VK_ACCESS_2_NONE) > 0,
           "a barrier to the top of the pipe was not reported");
    EXPECT(messages_for_clear_after(VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_WRITE_BIT) > 0,
           "a barrier to the host was not reported");
    EXPECT(messages_for_leak() > 0, "a leaked fence was not reported");
    return test_finish();
}
