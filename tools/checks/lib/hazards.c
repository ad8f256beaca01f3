#include "hazards.h"

#include <string.h>

static VkPipelineStageFlags2 stage_of(const Call *command)
{
    return command->kind == CALL_CLEAR  ? VK_PIPELINE_STAGE_2_CLEAR_BIT
           : command->kind == CALL_BLIT ? VK_PIPELINE_STAGE_2_BLIT_BIT
                                        : VK_PIPELINE_STAGE_2_COPY_BIT;
}

static bool is_transition(const Call *barrier)
{
    return barrier->barrier.oldLayout != barrier->barrier.newLayout;
}

// One side of a barrier must name the command on that side. False if it does.
static bool blame_masks(Hazards *hazards, const Call *barrier, const Call *command, bool writes,
                        bool is_source)
{
    const VkImageMemoryBarrier2 *masks = &barrier->barrier;
    const VkPipelineStageFlags2 stages = is_source ? masks->srcStageMask : masks->dstStageMask;
    const VkAccessFlags2 accesses = is_source ? masks->srcAccessMask : masks->dstAccessMask;
    const VkPipelineStageFlags2 all =
        is_source ? VK_PIPELINE_STAGE_2_BOTTOM_OF_PIPE_BIT : VK_PIPELINE_STAGE_2_TOP_OF_PIPE_BIT;
    const bool after_read = is_source && !writes; // which needs no access
    const bool has_stage =
        (stages_in(stages) & stage_of(command)) || (after_read && (stages & all));
    if (has_stage && (after_read || accesses_include(accesses, writes)))
        return false;
    const bool is_sure =
        hazards->is_plain && !after_read && !(stages & all) && is_transition(barrier);
    if (!is_sure && !hazards->rules->has_hazard)
        return true;
    const char *side = is_source ? "src" : "dst", *mask = has_stage ? "Access" : "Stage";
    const VkAccessFlags2 needed =
        writes ? VK_ACCESS_2_TRANSFER_WRITE_BIT : VK_ACCESS_2_TRANSFER_READ_BIT;
    const char *near = check_format(hazards->rules->check, ".%s%sMask Vk%sMemoryBarrier*", side,
                                    mask, barrier->kind == CALL_IMAGE_BARRIER ? "Image" : "");
    breach(
        hazards->rules, (Breach){"hazard", barrier, near, is_sure, is_source ? barrier : command},
        "%s%sMask is %s, but the %s %s this barrier, at line %d, needs %s\nAs it is, the barrier "
        "does not order the two, and the GPU may overlap them. The source masks name the "
        "command before it, the destination masks the one after.",
        side, mask, (has_stage ? access_names(accesses) : stage_names(stages)).text,
        command->function, is_source ? "before" : "after", command->place.line,
        (has_stage ? access_names(needed) : stage_names(stage_of(command))).text);
    return true;
}

// The first barrier after a command is the one that should have waited for it, unless some has.
static bool blame_source(Hazards *hazards, const Uses *uses)
{
    const Ordering *ordering = &uses->ordering;
    const Call *barrier = uses->first_barrier ? uses->first_barrier : uses->any_barrier;
    const bool is_awaited = uses->wrote ? ordering->is_available : ordering->after_read != 0;
    return uses->access && !is_awaited &&
           blame_masks(hazards, barrier, uses->access, uses->wrote, true);
}

static void judge_transition(Hazards *hazards, const Uses *uses, const Call *barrier)
{
    const Ordering *before = &uses->before_command;
    const bool is_ordered = ordering_allows_transition(before, &barrier->barrier);
    if (!is_ordered && !blame_source(hazards, uses))
        blame_masks(hazards, barrier, uses->access, uses->wrote, true);
    if (!hazards->transitions)
        return;
    TransitionOrder *order = &hazards->transitions[barrier - hazards->rules->record->calls];
    if (!is_ordered)
        *order = TRANSITION_UNORDERED;
    else if (before->write && *order == TRANSITION_UNKNOWN)
        *order = TRANSITION_ORDERED;
}

void hazards_add_barrier(Hazards *hazards, Uses *uses, const Call *barrier)
{
    if (!uses->any_barrier || !calls_are_one_command(uses->any_barrier, barrier))
        uses->before_command = uses->ordering;
    uses->any_barrier = barrier;
    if (barrier->kind == CALL_IMAGE_BARRIER) {
        uses->first_barrier = uses->first_barrier ? uses->first_barrier : barrier;
        uses->last_barrier = barrier;
    }
    if (is_transition(barrier)) {
        judge_transition(hazards, uses, barrier);
        ordering_add_transition(&uses->ordering, &barrier->barrier);
        uses->access = NULL;
    } else {
        ordering_add_barrier(&uses->ordering, &uses->before_command, &barrier->barrier);
    }
}

// Two writes may be to different texels, so there the validation layer must have named this call.
static bool may_overlap(const Rules *rules, const Uses *uses, const Call *command, bool writes)
{
    const Call *next = command + 1;
    return !uses->access || !uses->wrote || !writes ||
           (uses->access->place.line != command->place.line &&
            next < rules->record->calls + rules->record->count && next->kind == CALL_MESSAGE &&
            strstr(next->text, "SYNC-HAZARD"));
}

static void blame_access(Hazards *hazards, const Uses *uses, const Call *command, bool writes,
                         uint32_t level)
{
    if (uses->any_barrier) {
        if (!blame_source(hazards, uses))
            blame_masks(hazards, uses->last_barrier ? uses->last_barrier : uses->any_barrier,
                        command, writes, false);
    } else if (hazards->rules->has_hazard && (uses->wrote || writes)) {
        breach(hazards->rules, (Breach){"hazard", command},
               "no barrier orders this command after the %s at line %d, which %s level %u\n"
               "The GPU may overlap them, unless one between them names both stages and both "
               "accesses.",
               uses->access->function, uses->access->place.line, uses->wrote ? "writes" : "reads",
               level);
    }
}

void hazards_add_access(Hazards *hazards, Uses *uses, const Call *command, bool writes,
                        uint32_t level)
{
    if (!ordering_allows_access(&uses->ordering, stage_of(command), writes) &&
        may_overlap(hazards->rules, uses, command, writes))
        blame_access(hazards, uses, command, writes, level);
    ordering_add_access(&uses->ordering, stage_of(command), writes);
    *uses = (Uses){uses->ordering, .access = command, .wrote = writes};
}
