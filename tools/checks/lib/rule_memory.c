// Memory is of a type and a size that its resource allows, and the CPU's writes reach it.
#include "rule.h"

#include "blame.h"

#include <inttypes.h>
#include <string.h>

#define TYPE_CHOICE ">propertyFlags >return .memoryTypeIndex VkMemoryAllocateInfo"
#define WANTED_FLAGS "VK_MEMORY_PROPERTY_*"

static const char *allowed_types(Rules *rules, uint32_t bits, bool with_properties)
{
    Text text = {0};
    for (uint32_t type = 0; type < rules->record->device.type_count; type++) {
        if (!(bits >> type & 1))
            continue;
        text_add(&text, "%s%u", text.length ? ", " : "", type);
        if (with_properties)
            text_add(&text, " (%s)",
                     memory_property_names(rules->record->device.properties[type]).text);
    }
    return check_own(rules->check, text_take(&text));
}

// The properties that the statement behind that call names.
static VkMemoryPropertyFlags wanted_properties(Check *check, const Call *call)
{
    const Frames frames = frames_of_call(check, call);
    const Place wish = blame(check, &frames, WANTED_FLAGS);
    VkMemoryPropertyFlags wanted = 0;
    for (uint32_t bit = 1; bit <= VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT; bit *= 2)
        if (place_mentions(
                check, wish,
                check_format(check, "VK_MEMORY_PROPERTY_%s_BIT", memory_property_names(bit).text)))
            wanted |= bit;
    return wanted;
}

static void judge_bind(Rules *rules, const Call *bind)
{
    const Call *allocation = call_that_made(rules->record, bind->other);
    const VkMemoryAllocateInfo *memory = &bind->other->info.memory;
    const VkMemoryRequirements *needs = &bind->object->requirements;
    const char *noun = object_noun(bind->object->type);
    if (needs->size == 0)
        breach(rules, (Breach){"requirements_not_asked", bind, "VkMemoryRequirements"},
               "this %s gets memory, but the driver was never asked what it needs\nOnly "
               "vkGet%sMemoryRequirements, for this very %s, gives its size and its memory types.",
               noun, bind->object->type == VK_OBJECT_TYPE_IMAGE ? "Image" : "Buffer", noun);
    else if (memory->memoryTypeIndex < 32 &&
             !(needs->memoryTypeBits >> memory->memoryTypeIndex & 1))
        breach(rules, (Breach){"memory_type_bits", allocation, TYPE_CHOICE, .moment = bind},
               "memory type %u is chosen, but this %s's memoryTypeBits allow only type %s\nThe "
               "types differ from one GPU to the next. Search for one whose bit is set in "
               "memoryTypeBits and that has all the wanted properties.",
               memory->memoryTypeIndex, noun, allowed_types(rules, needs->memoryTypeBits, false));
    else if (needs->alignment && bind->range.offset % needs->alignment)
        breach(rules, (Breach){"misaligned", bind},
               "the %s is bound at offset %" PRIu64 ", which is no multiple of its alignment, "
               "%" PRIu64 "\nRound the offset up to VkMemoryRequirements' alignment.",
               noun, bind->range.offset, needs->alignment);
    else if (bind->range.offset && bind->range.offset + needs->size > memory->allocationSize)
        breach(rules, (Breach){"allocation_too_small", bind},
               "the %s needs %s from offset %" PRIu64 ", but the allocation has only %s", noun,
               byte_count(needs->size).text, bind->range.offset,
               byte_count(memory->allocationSize).text);
    else if (needs->size > memory->allocationSize)
        breach(rules,
               (Breach){"allocation_too_small", allocation, ".allocationSize VkMemoryAllocateInfo",
                        .moment = bind, .topics = topics_of(bind)},
               "allocationSize is %s, but the %s needs %s\nTake the size from "
               "VkMemoryRequirements, never from width and height: a driver may add padding.",
               byte_count(memory->allocationSize).text, noun, byte_count(needs->size).text);
}

// For a type that lacks a wanted property. Moves the breach to the line that chooses the type.
static const char *explain_choice(Check *check, Breach *what, bool has_some)
{
    const Frames frames = frames_of_call(check, what->call);
    const Place choice = blame(check, &frames, TYPE_CHOICE);
    what->near = TYPE_CHOICE;
    if (!place_mentions(check, choice, "propertyFlags"))
        return "the choice never looks at the type's propertyFlags. A fixed index, or the first "
               "allowed one, is right on one GPU at best: search for a type that has all the "
               "wanted properties.";
    const char *copy = place_copies_to(check, choice);
    if (copy)
        what->near = check_format(check, ">%s " TYPE_CHOICE, copy);
    return has_some ? "this test accepts a type that has only some of the wanted ones. `flags & "
                      "wanted` is true for any one bit; `(flags & wanted) == wanted` asks for all."
                    : "this test accepts a type without it. `(flags & wanted) == wanted` asks for "
                      "all the wanted properties, and must hold as well as the type's bit.";
}

static void lacks_property(Rules *rules, Breach what, VkMemoryPropertyFlags property,
                           const char *result)
{
    if ((!what.is_sure && !rules->in_trouble) ||
        (rules->first.moment && rules->first.moment <= what.moment))
        return; // finding the lines is slow
    Check *check = rules->check;
    const VkMemoryPropertyFlags wanted = wanted_properties(check, what.call);
    const VkMemoryPropertyFlags has = memory_properties(rules->record, what.call->object);
    const Words name = memory_property_names(property);
    what.near = WANTED_FLAGS;
    const char *advice = wanted & property
                             ? check_format(check, "You do ask for that property, but %s",
                                            explain_choice(check, &what, has & wanted))
                             : check_format(check, "Ask for %s.", name.text);
    breach(rules, what, "memory type %u is chosen, which is not %s, %s\nIts properties are %s. %s",
           what.call->info.memory.memoryTypeIndex, name.text, result,
           memory_property_names(has).text, advice);
}

static bool is_filled_by_cpu(const Object *resource)
{
    return resource->type == VK_OBJECT_TYPE_IMAGE
               ? resource->info.image.tiling == VK_IMAGE_TILING_LINEAR
               : resource->info.buffer.usage & VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
}

// What the CPU wrote to a buffer or a linear image must be flushed before the GPU reads it at
// `use`.
static void judge_flush(Rules *rules, const Object *resource, const Call *use)
{
    const Record *record = rules->record;
    const Object *memory = memory_of(record, resource);
    if (!use || !resource || !is_not_coherent(record, memory) || !is_filled_by_cpu(resource) ||
        !call_last(record, use, CALL_MAP, memory) || call_last(record, use, CALL_FLUSH, memory) ||
        call_last(record, use, CALL_INVALIDATE, memory)) // then the GPU is the writer
        return;
    lacks_property(
        rules,
        (Breach){"unflushed", call_that_made(record, memory), .is_sure = true, .moment = use},
        VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, "and your writes to it are never flushed");
}

static void judge_bound(Rules *rules, const Call *use, const Object *resource)
{
    if (!resource ||
        (resource->type != VK_OBJECT_TYPE_BUFFER && resource->type != VK_OBJECT_TYPE_IMAGE) ||
        (resource->memory && &rules->record->calls[resource->bound_at] < use))
        return;
    const bool is_image = resource->type == VK_OBJECT_TYPE_IMAGE;
    breach(rules, (Breach){"not_bound", call_that_made(rules->record, resource), .moment = use},
           "this %s has no memory bound to it when %s uses it\nAllocating is not enough: call %s.",
           object_noun(resource->type), use->function,
           is_image ? "vkBindImageMemory" : "vkBindBufferMemory");
}

// The program's own search has given up.
static void judge_last_question(Rules *rules)
{
    const Record *record = rules->record;
    const Call *last = record->count ? &record->calls[record->count - 1] : NULL;
    const bool is_resource = last && (last->handle.type == VK_OBJECT_TYPE_BUFFER ||
                                      last->handle.type == VK_OBJECT_TYPE_IMAGE);
    if (is_resource && last->kind == CALL_CREATE && last->object && !last->helper &&
        rules->has_given_up && strstr(rules->errors, "memory type"))
        breach(
            rules, (Breach){"requirements_not_asked", last, "VkMemoryRequirements"},
            "a memory type is sought, but the driver was never asked what this %s needs\nFill in "
            "the VkMemoryRequirements first.",
            object_noun(last->handle.type));
    if (!last || last->kind != CALL_ASK_REQUIREMENTS || last->helper || !rules->has_given_up)
        return;
    const VkMemoryPropertyFlags wanted = wanted_properties(rules->check, last);
    const char *noun = object_noun(last->handle.type);
    for (uint32_t type = 0; type < record->device.type_count; type++)
        if ((last->requirements.memoryTypeBits >> type & 1) &&
            (record->device.properties[type] & wanted) == wanted)
            breach(
                rules, (Breach){"no_memory_type", last, "@propertyFlags", .topics = "memory_type"},
                "the search finds no memory type, though type %u would do for this %s\nA type is "
                "allowed if bit 1 << type is set in memoryTypeBits, and fits if it has all the "
                "wanted properties, whatever others it has.",
                type, noun);
    breach(
        rules, (Breach){"no_memory_type", last, WANTED_FLAGS},
        "%s is asked for, but no memory type that this %s allows has that\nIt may have type %s. %s",
        memory_property_names(wanted).text, noun,
        allowed_types(rules, last->requirements.memoryTypeBits, true),
        last->handle.type == VK_OBJECT_TYPE_IMAGE
            ? "An image that the CPU never maps needs DEVICE_LOCAL alone."
            : "A staging buffer needs HOST_VISIBLE and HOST_COHERENT alone.");
}

void judge_memory(Rules *rules)
{
    const Record *record = rules->record;
    judge_last_question(rules);
    EACH_CALL (call, record) {
        const bool allocates =
            call->kind == CALL_CREATE && call->handle.type == VK_OBJECT_TYPE_DEVICE_MEMORY;
        if (allocates && record->device.type_count &&
            call->info.memory.memoryTypeIndex >= record->device.type_count)
            breach(rules, (Breach){"memory_type_bits", call, TYPE_CHOICE},
                   "memoryTypeIndex is %u, but this device's last type is %u\nIt is an index "
                   "that a search must find, not a mask and not a constant.",
                   call->info.memory.memoryTypeIndex, record->device.type_count - 1);
        if (call->kind == CALL_BIND_MEMORY && call->object && call->other)
            judge_bind(rules, call);
        if (call->kind == CALL_MAP && call->object && record->device.type_count &&
            !(memory_properties(record, call->object) & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT))
            lacks_property(
                rules,
                (Breach){"not_host_visible", call_that_made(record, call->object), .moment = call},
                VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT, "so the CPU cannot map it");
        if (call->kind >= CALL_COPY_BUFFER && call->kind <= CALL_BLIT &&
            call->kind != CALL_COPY_TO_BUFFER &&
            is_not_coherent(record, memory_of(record, call->other)))
            judge_flush(rules, call->other, call_submit_of(record, call));
        if (call->kind == CALL_SHOW && rules->check->tour) // where the panel reads the buffer
        {
            const Call *made = call_newest_alive(record, call, VK_OBJECT_TYPE_BUFFER);
            judge_flush(rules, made ? made->object : NULL, call);
            judge_bound(rules, call, made ? made->object : NULL);
        }
        if (call->kind >= CALL_IMAGE_BARRIER && call->kind <= CALL_BLIT)
            judge_bound(rules, call, call->object);
        if ((call->kind >= CALL_COPY_BUFFER && call->kind <= CALL_BLIT) ||
            call->kind == CALL_CREATE)
            judge_bound(rules, call, call->other);
    }
}
