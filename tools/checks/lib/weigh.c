#include "weigh.h"

#include "base/util.h"
#include "blame.h"

#include <stdlib.h>
#include <string.h>

// Where Part I teaches each topic, for the chapters that do not have it as a goal.
static const struct {
    const char *id, *chapter, *section;
} TOPICS[] = {
    {"pixels", "01_image_loading", "Decode the file"},
    {"free", "01_image_loading", "Free the pixels"},
    {"memory_type", "02_staging_buffer", "Choose a memory type"},
    {"staging", "02_staging_buffer", "Make the buffer and fill it"},
    {"format", "03_image_creation", "Choose the format"},
    {"image", "03_image_creation", "Make the image"},
    {"barriers", "04_layout_transitions", "Record a barrier"},
    {"clear", "04_layout_transitions", "Clear between the barriers"},
    {"copy", "05_buffer_to_image_copy", "Copy in place of the clear"},
    {"view", "06_image_view", "Make the view"},
    {"sampler", "07_sampler", "Make the sampler"},
    {"shader", "08_descriptors", "Write the shader"},
    {"set", "08_descriptors", "Make the layout, the pool and the set"},
    {"descriptor", "08_descriptors", "Write the descriptor"},
    {"bind", "08_descriptors", "Bind the set"},
    {"levels", "09_mipmaps", "Count the levels"},
    {"chain", "09_mipmaps", "Blit each level into the next"},
};

static Standing *standing_among(Check *check, const char *ids)
{
    Strings words = text_words(ids ? ids : "");
    Standing *found = NULL;
    for (size_t w = 0; w < words.count && !found; w++)
        for (size_t i = 0; i < check->standing_count; i++)
            if (text_equals(check->standings[i].goal->id, words.items[w]))
                found = &check->standings[i];
    strings_free(&words);
    return found;
}

// The goal that a hint's section belongs to.
static Standing *standing_taught_in(Check *check, const Finding *finding)
{
    for (size_t i = check->standing_count; finding->fault.section && i-- > 0;)
        if (text_equals(check->standings[i].chapter, finding->chapter) &&
            text_equals(check->standings[i].goal->section, finding->fault.section))
            return &check->standings[i];
    return NULL;
}

static void assign(Check *check, Finding *finding)
{
    const bool is_part_one = check_chapter(check) < 10; // later goals may have the same ids
    Standing *topic = is_part_one ? standing_among(check, finding->topics) : NULL;
    Standing *hinted = standing_taught_in(check, finding);
    finding->against = finding->general_goal ? standing_among(check, finding->general_goal)
                       : hinted              ? hinted
                       : topic               ? topic
                                             : standing_among(check, GOAL_VALID);
    if (finding->fault.section)
        return;
    const Standing *teacher = topic ? topic : finding->against;
    finding->chapter = teacher->chapter;
    finding->fault.section = teacher->goal->section;
    for (size_t i = 0; !topic && i < COUNT_OF(TOPICS); i++)
        if (words_include(finding->topics, TOPICS[i].id) &&
            atoi(TOPICS[i].chapter) <= check_chapter(check)) {
            finding->chapter = TOPICS[i].chapter;
            finding->fault.section = TOPICS[i].section;
            return;
        }
}

void weigh_assign(Check *check)
{
    for (Finding *finding = check->findings; finding < check->findings + check->finding_count;
         finding++) {
        if (!finding->against)
            assign(check, finding);
        finding->against->state = NOT_MET;
        finding->against->blocks |= !finding->is_vague;
    }
}

static bool is_leak(const Finding *finding)
{
    return text_equals(finding->against->goal->id, GOAL_TIDY);
}

// Runs start alike, so a call's index in its record says roughly when it comes in any of them.
static size_t time_of(const Finding *finding)
{
    const Call *moment = finding->moment ? finding->moment : finding->fault.call;
    if (is_leak(finding))
        return SIZE_MAX;
    if (!moment || !finding->attempt || (finding->is_by_picture && !finding->moment))
        return finding->is_general ? 0 : SIZE_MAX - 1;
    const Record *record = &finding->attempt->run.record;
    size_t time = 0;
    for (const Call *call = record->calls; call <= moment; call++)
        time += call->kind != CALL_MESSAGE;
    // At one call a goal knows best, then a rule, then the validation layer.
    return 4 * time + (finding->is_vague ? 2 : finding->is_general);
}

static bool is_same_call(const Call *a, const Call *b)
{
    return a->place.line == b->place.line &&
           ((a->helper && b->helper) ||
            (a->kind == b->kind && !memcmp(a->stack, b->stack, sizeof a->stack)));
}

// Whether the call is about an object that `made` makes.
static bool concerns(const Call *call, const Call *made)
{
    const Object *const objects[] = {call->object, call->other};
    for (size_t i = 0; made->kind == CALL_CREATE && i < COUNT_OF(objects); i++)
        if (objects[i] && objects[i]->type == made->handle.type &&
            objects[i]->made.line == made->place.line)
            return true;
    return false;
}

// An earlier fault may spoil the picture in any way, so it takes a known distortion of another kind
// to show a second fault.
static bool spoils_picture(const Check *check, const Finding *cause, const Finding *effect)
{
    const char *kind = effect->fault.diagnosis;
    const Call *call = cause->fault.call;
    if (cause->is_general || text_equals(kind, cause->fault.diagnosis))
        return true;
    // From chapter 10 on, two goals may look at different pictures.
    const bool is_upstream = check->tour || (call && call->handle.type == VK_OBJECT_TYPE_SAMPLER) ||
                             (!cause->is_by_picture && cause->against < effect->against);
    return is_upstream &&
           !words_include("upside_down mirrored red_blue_swapped washed_out too_dark "
                          "untouched_shader wrong_input_location",
                          kind);
}

static bool share_a_line(Check *check, const Finding *a, const Finding *b)
{
    const Place first = place_of_finding(check, a), second = place_of_finding(check, b);
    return first.file && second.file && text_equals(first.file, second.file) &&
           first.line == second.line;
}

static bool explains(Check *check, const Finding *cause, const Finding *effect)
{
    const Call *first = cause->fault.call, *second = effect->fault.call;
    if (cause->against == effect->against)
        return true;
    if (is_leak(effect))
        return (first && first->kind == CALL_DESTROY) ||
               (cause->is_general && first && second && is_same_call(first, second)) ||
               text_equals(cause->fault.diagnosis, "nothing_shown");
    if (effect->is_vague || (effect->is_by_picture && spoils_picture(check, cause, effect)))
        return true;
    // Two goals may each find a wrong member of one struct.
    if (!cause->is_general && !effect->is_general)
        return text_equals(cause->fault.message, effect->fault.message);
    // After a misuse of Vulkan, a goal can trust only what objects are made from.
    if (!effect->is_general && (!second || second->kind != CALL_CREATE))
        return true;
    // A wrong command upsets those that are recorded after it.
    if (!cause->is_general && first && first->cmd && effect->moment &&
        effect->moment->cmd == first->cmd)
        return true;
    return (first && second &&
            (is_same_call(first, second) || (effect->is_general && concerns(second, first)))) ||
           share_a_line(check, cause, effect);
}

void weigh_findings(Check *check)
{
    weigh_assign(check);
    Finding *findings = check->findings;
    for (size_t i = 1; i < check->finding_count; i++)
        for (size_t at = i; at > 0 && time_of(&findings[at]) < time_of(&findings[at - 1]); at--) {
            const Finding later = findings[at - 1];
            findings[at - 1] = findings[at];
            findings[at] = later;
        }
    size_t kept = 0;
    for (size_t i = 0; i < check->finding_count; i++) {
        size_t cause = 0;
        while (cause < kept && !explains(check, &findings[cause], &findings[i]))
            cause++;
        findings[i].against->state = NOT_REACHED;
        if (cause == kept)
            findings[kept++] = findings[i];
        else if (!findings[cause].detail && findings[i].is_general &&
                 findings[cause].attempt == findings[i].attempt)
            findings[cause].detail = findings[i].detail;
    }
    check->finding_count = kept;
    weigh_assign(check);
}
