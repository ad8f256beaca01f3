#include "gpu/commands.h"

#include "base/util.h"

static SpareCommands *spares_of(const Gpu *gpu)
{
    SpareCommands *spares = gpu->spare_commands;
    return spares && spares->pool == gpu->command_pool ? spares : NULL;
}

static VkResult acquire(const Gpu *gpu, VkCommandBuffer *cmd)
{
    SpareCommands *spares = spares_of(gpu);
    if (spares && spares->count > 0) {
        *cmd = spares->list[--spares->count];
        return VK_SUCCESS;
    }
    const VkCommandBufferAllocateInfo allocation = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = gpu->command_pool,
        .commandBufferCount = 1,
    };
    return vkAllocateCommandBuffers(gpu->device, &allocation, cmd);
}

void commands_release(const Gpu *gpu, VkCommandBuffer cmd)
{
    SpareCommands *spares = spares_of(gpu);
    if (spares && spares->count < COUNT_OF(spares->list) &&
        vkResetCommandBuffer(cmd, 0) == VK_SUCCESS)
        spares->list[spares->count++] = cmd;
    else
        vkFreeCommandBuffers(gpu->device, gpu->command_pool, 1, &cmd);
}

VkResult commands_begin(const Gpu *gpu, VkCommandBuffer *cmd)
{
    VkResult result = acquire(gpu, cmd);
    if (result != VK_SUCCESS)
        return result;

    const VkCommandBufferBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    result = vkBeginCommandBuffer(*cmd, &begin);
    if (result != VK_SUCCESS)
        vkFreeCommandBuffers(gpu->device, gpu->command_pool, 1, cmd);
    return result;
}

static VkResult submit_behind_fence(const Gpu *gpu, VkCommandBuffer cmd, VkFence fence)
{
    const VkCommandBufferSubmitInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
        .commandBuffer = cmd,
    };
    const VkSubmitInfo2 submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos = &commands,
    };
    VkResult result = vkQueueSubmit2(gpu->queue, 1, &submit, fence);
    if (result == VK_SUCCESS)
        result = vkWaitForFences(gpu->device, 1, &fence, VK_TRUE, UINT64_MAX);
    // The caller is about to destroy what the commands use. The validation layer takes even a
    // failed submit to be running.
    if (result != VK_SUCCESS)
        vkQueueWaitIdle(gpu->queue);
    return result;
}

VkResult commands_submit_and_wait(const Gpu *gpu, VkCommandBuffer cmd)
{
    const VkFenceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    VkFence fence;
    VkResult result = vkEndCommandBuffer(cmd);
    if (result == VK_SUCCESS)
        result = vkCreateFence(gpu->device, &info, NULL, &fence);
    if (result == VK_SUCCESS) {
        result = submit_behind_fence(gpu, cmd, fence);
        vkDestroyFence(gpu->device, fence, NULL);
    }
    commands_release(gpu, cmd);
    return result;
}

VkCommandBuffer gpu_begin_commands(const Gpu *gpu)
{
    VkCommandBuffer cmd;
    VK_CHECK(commands_begin(gpu, &cmd));
    return cmd;
}

void gpu_submit_and_wait(const Gpu *gpu, VkCommandBuffer cmd)
{
    VK_CHECK(commands_submit_and_wait(gpu, cmd));
}

void commands_image_barrier(VkCommandBuffer cmd, const VkImageMemoryBarrier2 *barrier)
{
    VkImageMemoryBarrier2 complete = *barrier;
    complete.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2;
    complete.srcQueueFamilyIndex = complete.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    const VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .imageMemoryBarrierCount = 1,
        .pImageMemoryBarriers = &complete,
    };
    vkCmdPipelineBarrier2(cmd, &dependency);
}

void commands_memory_barrier(VkCommandBuffer cmd, VkPipelineStageFlags2 stage,
                             VkAccessFlags2 access, VkPipelineStageFlags2 later_stage,
                             VkAccessFlags2 later_access)
{
    const VkMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
        .srcStageMask = stage,
        .srcAccessMask = access,
        .dstStageMask = later_stage,
        .dstAccessMask = later_access,
    };
    const VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .memoryBarrierCount = 1,
        .pMemoryBarriers = &barrier,
    };
    vkCmdPipelineBarrier2(cmd, &dependency);
}

void commands_release_to_host(VkCommandBuffer cmd, VkPipelineStageFlags2 stage,
                              VkAccessFlags2 access)
{
    commands_memory_barrier(cmd, stage, access, VK_PIPELINE_STAGE_2_HOST_BIT,
                            VK_ACCESS_2_HOST_READ_BIT);
}
