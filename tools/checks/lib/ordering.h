// The specification's execution and memory dependencies, for the transfer commands that use one
// level of one layer: whether the barriers so far let a further command or a transition follow.
#ifndef CHECKS_ORDERING_H
#define CHECKS_ORDERING_H

#include <vulkan/vulkan.h>

#include <stdbool.h>

// Starts as {0}, when nothing is under way.
typedef struct {
    bool is_written;   // by a command or a layout transition
    bool is_available; // that write is, so a barrier without a srcAccessMask can pass it on
    VkPipelineStageFlags2 write, after_write; // its stage, 0 for a transition; those that wait
    VkPipelineStageFlags2 readable, writable; // the stages to which it is visible
    VkPipelineStageFlags2 read, after_read;   // the last read since then, and the stages that wait
} Ordering;

// The stages that a mask stands for, with ALL_TRANSFER and ALL_COMMANDS spelt out.
VkPipelineStageFlags2 stages_in(VkPipelineStageFlags2 mask);

// Whether the mask has a transfer's write, or its read.
bool accesses_include(VkAccessFlags2 mask, bool writes);

bool ordering_allows_access(const Ordering *ordering, VkPipelineStageFlags2 stage, bool writes);
bool ordering_allows_transition(const Ordering *ordering, const VkImageMemoryBarrier2 *barrier);

void ordering_add_access(Ordering *ordering, VkPipelineStageFlags2 stage, bool writes);
void ordering_add_transition(Ordering *ordering, const VkImageMemoryBarrier2 *barrier);

// The barriers of one command form no chain, so each goes by the state `before` that command.
void ordering_add_barrier(Ordering *ordering, const Ordering *before,
                          const VkImageMemoryBarrier2 *barrier);

#endif
