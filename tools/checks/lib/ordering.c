#include "ordering.h"

#define ALL_STAGES (~(VkPipelineStageFlags2)0)
#define PIPE_ENDS (VK_PIPELINE_STAGE_2_TOP_OF_PIPE_BIT | VK_PIPELINE_STAGE_2_BOTTOM_OF_PIPE_BIT)

VkPipelineStageFlags2 stages_in(VkPipelineStageFlags2 mask)
{
    if (mask & VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT)
        return ALL_STAGES;
    if (mask & VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT)
        mask |= VK_PIPELINE_STAGE_2_COPY_BIT | VK_PIPELINE_STAGE_2_BLIT_BIT |
                VK_PIPELINE_STAGE_2_CLEAR_BIT | VK_PIPELINE_STAGE_2_RESOLVE_BIT;
    return mask & ~PIPE_ENDS;
}

bool accesses_include(VkAccessFlags2 mask, bool writes)
{
    return mask & (writes ? VK_ACCESS_2_TRANSFER_WRITE_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT
                          : VK_ACCESS_2_TRANSFER_READ_BIT | VK_ACCESS_2_MEMORY_READ_BIT);
}

// The far end of the pipe stands for every stage in an execution dependency, but for no access.
static VkPipelineStageFlags2 awaited_by(const VkImageMemoryBarrier2 *barrier)
{
    const VkPipelineStageFlags2 mask = barrier->srcStageMask;
    return mask & VK_PIPELINE_STAGE_2_BOTTOM_OF_PIPE_BIT ? ALL_STAGES : stages_in(mask);
}

static VkPipelineStageFlags2 held_back_by(const VkImageMemoryBarrier2 *barrier)
{
    const VkPipelineStageFlags2 mask = barrier->dstStageMask;
    return mask & VK_PIPELINE_STAGE_2_TOP_OF_PIPE_BIT ? ALL_STAGES : stages_in(mask);
}

static bool follows_read(const Ordering *ordering, const VkImageMemoryBarrier2 *barrier)
{
    return awaited_by(barrier) & (ordering->read | ordering->after_read);
}

// It makes the write available itself, or continues a chain of barriers that has done so.
static bool follows_write(const Ordering *ordering, const VkImageMemoryBarrier2 *barrier)
{
    return ((stages_in(barrier->srcStageMask) & ordering->write) &&
            accesses_include(barrier->srcAccessMask, true)) ||
           (awaited_by(barrier) & ordering->after_write);
}

static void make_visible(Ordering *ordering, const VkImageMemoryBarrier2 *barrier)
{
    ordering->is_available = true;
    ordering->after_write |= held_back_by(barrier);
    if (accesses_include(barrier->dstAccessMask, false))
        ordering->readable |= stages_in(barrier->dstStageMask);
    if (accesses_include(barrier->dstAccessMask, true))
        ordering->writable |= stages_in(barrier->dstStageMask);
}

bool ordering_allows_access(const Ordering *ordering, VkPipelineStageFlags2 stage, bool writes)
{
    if (writes && ordering->read)
        return ordering->after_read & stage;
    return !ordering->is_written || (stage & (writes ? ordering->writable : ordering->readable));
}

// Transitions on one queue keep their order by themselves.
bool ordering_allows_transition(const Ordering *ordering, const VkImageMemoryBarrier2 *barrier)
{
    if (ordering->read)
        return follows_read(ordering, barrier);
    return !ordering->write || follows_write(ordering, barrier);
}

void ordering_add_access(Ordering *ordering, VkPipelineStageFlags2 stage, bool writes)
{
    if (writes) {
        *ordering = (Ordering){.is_written = true, .write = stage};
    } else {
        ordering->read = stage;
        ordering->after_read = 0;
    }
}

void ordering_add_transition(Ordering *ordering, const VkImageMemoryBarrier2 *barrier)
{
    *ordering = (Ordering){.is_written = true};
    make_visible(ordering, barrier);
}

void ordering_add_barrier(Ordering *ordering, const Ordering *before,
                          const VkImageMemoryBarrier2 *barrier)
{
    if (follows_read(before, barrier))
        ordering->after_read |= held_back_by(barrier);
    if (follows_write(before, barrier))
        make_visible(ordering, barrier);
}
