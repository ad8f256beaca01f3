// One-shot command buffers for callers that return errors rather than exit.
#ifndef VKT_GPU_COMMANDS_H
#define VKT_GPU_COMMANDS_H

#include "gpu.h"

// Command buffers that have run, kept to be recorded again. With synchronization checks on, version
// 1.3.239 of the validation layer leaks over 3 kB for each one that is ever allocated.
typedef struct SpareCommands {
    VkCommandPool pool; // a copy of the Gpu may have another
    VkCommandBuffer list[4];
    uint32_t count;
} SpareCommands;

VkResult commands_begin(const Gpu *gpu, VkCommandBuffer *cmd);

// Frees a command buffer that has run, or keeps it as a spare.
void commands_release(const Gpu *gpu, VkCommandBuffer cmd);

// Releases the command buffer whatever the result.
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
