// A set comes from a pool with room for it, is written as its layout says, and names what exists.
#include "rule.h"

#include "base/util.h"
#include "scene.h"

#include <string.h>

static const char *type_name(VkDescriptorType type)
{
    static const char *const NAMES[] = {
        "SAMPLER",        "COMBINED_IMAGE_SAMPLER", "SAMPLED_IMAGE",
        "STORAGE_IMAGE",  "UNIFORM_TEXEL_BUFFER",   "STORAGE_TEXEL_BUFFER",
        "UNIFORM_BUFFER", "STORAGE_BUFFER"};
    return (size_t)type < COUNT_OF(NAMES) ? NAMES[type] : "another type";
}

static const Object *layout_of(const Record *record, const Call *set)
{
    const Call *made = set;
    do
        made = call_last(record, made, CALL_CREATE, NULL);
    while (made && (made->handle.type != VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT ||
                    made->handle.handle != set->info.set.layout));
    return made ? made->object : NULL;
}

static uint32_t binding_count(const Object *layout)
{
    return layout ? MIN(layout->info.set_layout.count, RECORD_MAX_BINDINGS) : 0;
}

static void judge_pool(Rules *rules, const Call *set)
{
    const Object *layout = layout_of(rules->record, set);
    const Call *pool = call_that_made(rules->record, set->other);
    uint32_t sets = 1;
    for (const Call *other = pool; other < set; other++)
        sets += other->kind == CALL_CREATE && other->other == set->other &&
                is_alive_at(rules->record, other->object, set);
    if (sets > pool->info.pool.sets)
        breach(
            rules,
            (Breach){"pool_too_small", pool, ".maxSets VkDescriptorPoolCreateInfo", .moment = set},
            "maxSets is %u, but line %d allocates set number %u from this pool\nA set stays in "
            "its pool until that is destroyed. Make room, or write the same set again.",
            pool->info.pool.sets, set->place.line, sets);
    for (uint32_t b = 0; b < binding_count(layout); b++) {
        const VkDescriptorSetLayoutBinding *binding = &layout->info.set_layout.bindings[b];
        const VkDescriptorPoolSize *sizes = pool->info.pool.sizes;
        uint32_t room = 0;
        for (uint32_t i = 0; i < MIN(pool->info.pool.count, RECORD_MAX_BINDINGS); i++)
            room += sizes[i].type == binding->descriptorType ? sizes[i].descriptorCount : 0;
        uint32_t needed = 0;
        for (uint32_t i = 0; i < binding_count(layout); i++) {
            const VkDescriptorSetLayoutBinding *other = &layout->info.set_layout.bindings[i];
            needed += other->descriptorType == binding->descriptorType
                          ? sets * other->descriptorCount
                          : 0;
        }
        if (room < needed)
            breach(rules,
                   (Breach){"pool_too_small", pool,
                            pool->info.pool.count ? "VkDescriptorPoolSize"
                                                  : "VkDescriptorPoolCreateInfo",
                            .moment = set},
                   "the pool has room for %u descriptors of type %s, but the set layout needs %u\n"
                   "A pool must hold every descriptor of every set that comes from it, and the "
                   "types must be the layout's.",
                   room, type_name(binding->descriptorType), needed);
    }
}

static const Call *set_of(const Record *record, const Call *write)
{
    const Object *set = record_find(record, VK_OBJECT_TYPE_DESCRIPTOR_SET, write->descriptor.set);
    return is_alive_at(record, set, write) ? call_that_made(record, set) : NULL;
}

static void judge_write(Rules *rules, const Call *write)
{
    const Call *set = set_of(rules->record, write);
    const Object *layout = set ? layout_of(rules->record, set) : NULL;
    const VkDescriptorSetLayoutBinding *binding = NULL;
    for (uint32_t b = 0; b < binding_count(layout); b++)
        if (layout->info.set_layout.bindings[b].binding == write->descriptor.binding)
            binding = &layout->info.set_layout.bindings[b];
    if (layout && !binding && layout->info.set_layout.count <= RECORD_MAX_BINDINGS) {
        // Binding 0 is the usual one, so whichever differs from it is the likelier slip.
        const Breach what =
            write->descriptor.binding
                ? (Breach){"binding_mismatch", write, ".dstBinding VkWriteDescriptorSet"}
                : (Breach){"binding_mismatch", call_that_made(rules->record, layout),
                           binding_count(layout) ? ".binding VkDescriptorSetLayoutBinding"
                                                 : ".bindingCount VkDescriptorSetLayoutCreateInfo",
                           .moment = write};
        breach(rules, what,
               "dstBinding is %u, but the set layout has %s\nThe layout, the write and the shader "
               "must name the same binding.",
               write->descriptor.binding,
               binding_count(layout) ? check_format(rules->check, "binding %u",
                                                    layout->info.set_layout.bindings[0].binding)
                                     : "a bindingCount of 0");
    } else if (binding && binding->descriptorType != write->descriptor.type) {
        const bool is_usual = write->descriptor.type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
        breach(rules,
               (Breach){"binding_mismatch",
                        is_usual ? call_that_made(rules->record, layout) : write, ".descriptorType",
                        .moment = write},
               "the write's descriptorType is %s, but the set layout's is %s\nThey must be the "
               "same, and a sampler2D is a COMBINED_IMAGE_SAMPLER.",
               type_name(write->descriptor.type), type_name(binding->descriptorType));
    }
    if (write->descriptor.type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER &&
        (!write->handle.handle || !write->other_handle.handle))
        breach(rules, (Breach){"dead_handle", write, ".pImageInfo VkDescriptorImageInfo"},
               "the descriptor is given no %s\nA COMBINED_IMAGE_SAMPLER needs a pImageInfo with "
               "both a view and a sampler.",
               write->handle.handle ? "sampler" : "image view");
}

static void judge_named(Rules *rules, const Call *write, const Object *object, const Call *show)
{
    const Call *end = call_that_destroyed(rules->record, object);
    if (!end || end > show)
        return;
    const Call *shown = call_next(rules->record, write, CALL_SHOW, NULL);
    if (shown < end)
        breach(rules, (Breach){"stale_descriptor", show, .topics = "descriptor"},
               "the set still names the %s that was destroyed at line %d\nA descriptor does not "
               "follow a variable. Write the set again whenever you make a new one.",
               object_noun(object->type), end->place.line);
    else
        breach(rules,
               (Breach){"destroyed_too_early", end, "<", .moment = show, .topics = "descriptor"},
               "this %s is destroyed, but the set names it when %s() draws, at line %d\nA "
               "descriptor holds no copy. Destroy it after the show.",
               object_noun(object->type), show->function, show->place.line);
}

static void judge_layout_named(Rules *rules, const Call *write, const Call *show)
{
    const Call *view = call_that_made(rules->record, write->object);
    const Call *barrier = view && view->other
                              ? call_last(rules->record, show, CALL_IMAGE_BARRIER, view->other)
                              : NULL;
    const VkImageLayout named = write->descriptor.layout;
    if (barrier && layout_can_be_sampled(barrier->barrier.newLayout) &&
        named != barrier->barrier.newLayout)
        breach(rules, (Breach){"wrong_layout", write, ".imageLayout VkDescriptorImageInfo"},
               "the descriptor's imageLayout is %s, but the image is in %s when it is sampled\nIt "
               "moves nothing: it must say where the last barrier left the image.",
               layout_name(named), layout_name(barrier->barrier.newLayout));
}

// The newest set stands for all: a program with thousands treats them alike.
static void judge_show(Rules *rules, const Call *show)
{
    const Call *set = call_newest_alive(rules->record, show, VK_OBJECT_TYPE_DESCRIPTOR_SET);
    if (!set)
        return;
    uint32_t seen = 0; // a bit a binding
    for (const Call *write = show; write > set; write--) {
        const uint32_t bit = 1u << write->descriptor.binding % 32;
        if (write->kind != CALL_WRITE_DESCRIPTOR || write->descriptor.set != set->handle.handle ||
            (seen & bit))
            continue;
        seen |= bit;
        judge_named(rules, write, write->object, show);
        judge_named(rules, write, write->other, show);
        judge_layout_named(rules, write, show);
    }
    const Object *layout = layout_of(rules->record, set);
    for (uint32_t b = 0; seen && b < binding_count(layout); b++) {
        const VkDescriptorSetLayoutBinding *binding = &layout->info.set_layout.bindings[b];
        if (!(seen >> binding->binding % 32 & 1) && !binding->pImmutableSamplers &&
            !layout->info.set_layout.flags[b])
            breach(rules,
                   (Breach){"not_written",
                            call_last(rules->record, show, CALL_WRITE_DESCRIPTOR, NULL),
                            ".dstBinding VkWriteDescriptorSet", .moment = show},
                   "the set has a binding %u, but no write has that dstBinding\nEach binding that "
                   "the shader reads needs a write of its own.",
                   binding->binding);
    }
    if (!seen)
        breach(rules, (Breach){"not_written", show, .topics = "descriptor"},
               "the set that is allocated at line %d is drawn with, but nothing was written to it\n"
               "A new set is empty. Call vkUpdateDescriptorSets, with a write count of 1, before "
               "each show.",
               set->place.line);
}

static void judge_push_range(Rules *rules, const Call *layout, const Call *message)
{
    const VkPushConstantRange range = layout->info.pipeline_layout.first_push;
    const VkPushConstantRange needed = SCENE_PUSH_CONSTANTS;
    const uint32_t count = layout->info.pipeline_layout.push_count;
    const VkShaderStageFlags lacking = needed.stageFlags & ~range.stageFlags;
    const char *found =
        count == 0 ? "pushConstantRangeCount is 0"
        : lacking  ? check_format(rules->check, "the push constant range leaves out the %s stage",
                                 lacking & VK_SHADER_STAGE_VERTEX_BIT ? "vertex" : "fragment")
                   : check_format(rules->check, "the push constant range is %u bytes from byte %u",
                                  range.size, range.offset);
    if (count > 1 || (count == 1 && !lacking && range.offset == 0 && range.size >= needed.size))
        return;
    breach(rules,
           (Breach){"push_constants_missing", layout,
                    count ? "VkPushConstantRange .pPushConstantRanges"
                          : ".pushConstantRangeCount VkPipelineLayoutCreateInfo",
                    .moment = message, .topics = "bind"},
           "%s, but the scene pushes %u bytes to the vertex and fragment stages\nThey carry its "
           "camera. Give the pipeline layout the one range SCENE_PUSH_CONSTANTS.",
           found, needed.size);
}

// The validation layer objects only once the scene makes its pipeline with the layout, or draws.
static void judge_pipeline_layout(Rules *rules, const Call *message)
{
    const Call *layout = call_newest_alive(rules->record, message, VK_OBJECT_TYPE_PIPELINE_LAYOUT);
    if (!layout || !message->helper)
        return;
    if (strstr(message->text, "ush constant"))
        judge_push_range(rules, layout, message);
    else if (layout->info.pipeline_layout.set_count == 0 && strstr(message->text, "-layout-0"))
        breach(rules,
               (Breach){"binding_mismatch", layout, ".setLayoutCount VkPipelineLayoutCreateInfo",
                        .moment = message, .topics = "bind"},
               "setLayoutCount is 0, but the shader reads set 0\nA pipeline layout lists the "
               "layout of every set that its shaders use.");
}

void judge_descriptors(Rules *rules)
{
    if (!rules->in_trouble)
        return;
    EACH_CALL (call, rules->record) {
        if (rules->first.moment && call > rules->first.moment)
            return;
        if (call->kind == CALL_CREATE && call->handle.type == VK_OBJECT_TYPE_DESCRIPTOR_SET &&
            call->other)
            judge_pool(rules, call);
        else if (call->kind == CALL_WRITE_DESCRIPTOR)
            judge_write(rules, call);
        else if (call->kind == CALL_SHOW)
            judge_show(rules, call);
        else if (call->kind == CALL_MESSAGE)
            judge_pipeline_layout(rules, call);
    }
}
