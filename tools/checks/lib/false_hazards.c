// Until late 2023, which includes Debian 12's 1.3.239, the validation layer wanted a transition's
// own srcAccessMask to name the last write, even when an earlier barrier had made that write
// available. The specification asks only for a chain of dependencies from that barrier.
#include "ordering.h"
#include "rule.h"

#include "base/util.h"

#include <string.h>

// For a write that the record lacks. The message lists the stages to which it was made visible.
static bool awaits_listed_stage(Check *check, const Call *barrier, const char *text)
{
    const struct {
        const char *name;
        VkPipelineStageFlags2 stage;
    } stages[] = {
        {"SYNC_COPY_", VK_PIPELINE_STAGE_2_COPY_BIT},
        {"SYNC_BLIT_", VK_PIPELINE_STAGE_2_BLIT_BIT},
        {"SYNC_COMPUTE_SHADER_", VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT},
        {"SYNC_FRAGMENT_SHADER_", VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT},
        {"SYNC_COLOR_ATTACHMENT_OUTPUT_", VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT},
    };
    const char *list = strstr(text, "write_barriers: ");
    list = list ? check_own(check, text_slice(list, strcspn(list, ","))) : "";
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        if (strstr(list, stages[i].name) &&
            (stages_in(barrier->barrier.srcStageMask) & stages[i].stage))
            return true;
    return false;
}

bool is_false_hazard(Rules *rules, const Call *message)
{
    const Record *record = rules->record;
    if (!strstr(message->text, "SYNC-HAZARD-WRITE-AFTER-WRITE") ||
        !strstr(message->text, "(usage: SYNC_IMAGE_LAYOUT_TRANSITION"))
        return false;
    if (!rules->transitions)
        rules->transitions = judge_transitions(rules->check, record);
    const Call *last = call_behind(record, message);
    bool is_ordered = false;
    for (const Call *call = last; call > record->calls && calls_are_one_command(call, last);
         call--) {
        const TransitionOrder order = rules->transitions[call - record->calls];
        if (call->kind != CALL_IMAGE_BARRIER || call->object != message->object)
            continue;
        if (order == TRANSITION_UNORDERED)
            return false;
        is_ordered |=
            order == TRANSITION_ORDERED || awaits_listed_stage(rules->check, call, message->text);
    }
    return is_ordered;
}
