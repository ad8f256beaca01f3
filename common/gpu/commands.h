// One-shot command buffers for callers that return errors rather than exit.
#ifndef VKT_GPU_COMMANDS_H
#define VKT_GPU_COMMANDS_H

#include "gpu.h"

VkResult commands_begin(const Gpu *gpu, VkCommandBuffer *cmd);

// Frees the command buffer whatever the result.
VkResult commands_submit_and_wait(const Gpu *gpu, VkCommandBuffer cmd);

// Records the barrier, with its sType and queue families filled in.
void commands_image_barrier(VkCommandBuffer cmd, const VkImageMemoryBarrier2 *barrier);

void commands_memory_barrier(VkCommandBuffer cmd, VkPipelineStageFlags2 stage,
                             VkAccessFlags2 access, VkPipelineStageFlags2 later_stage,
                             VkAccessFlags2 later_access);

// Makes writes of the given kind visible to the CPU once the submit has been waited for.
void commands_release_to_host(VkCommandBuffer cmd, VkPipelineStageFlags2 stage,
                              VkAccessFlags2 access);

#endif
