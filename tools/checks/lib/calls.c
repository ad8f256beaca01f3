#include "calls.h"

#include <string.h>

static bool fits(const Call *call, CallKind kind, const Object *object)
{
    return call->kind == kind && (!object || call->object == object);
}

const Call *call_next(const Record *record, const Call *after, CallKind kind, const Object *object)
{
    for (size_t i = after ? (size_t)(after - record->calls) + 1 : 0; i < record->count; i++)
        if (fits(&record->calls[i], kind, object))
            return &record->calls[i];
    return NULL;
}

const Call *call_last(const Record *record, const Call *before, CallKind kind, const Object *object)
{
    for (size_t i = before ? (size_t)(before - record->calls) : record->count; i-- > 0;)
        if (fits(&record->calls[i], kind, object))
            return &record->calls[i];
    return NULL;
}

size_t call_count(const Record *record, CallKind kind, const Object *object)
{
    size_t count = 0;
    for (size_t i = 0; i < record->count; i++)
        count += fits(&record->calls[i], kind, object);
    return count;
}

const Call *call_next_made(const Record *record, const Call *after, VkObjectType type)
{
    do
        after = call_next(record, after, CALL_CREATE, NULL);
    while (after && after->handle.type != type);
    return after;
}

const Call *call_that_made(const Record *record, const Object *object)
{
    return object ? &record->calls[object->made_at] : NULL;
}

const Call *call_that_destroyed(const Record *record, const Object *object)
{
    return object && object->destroyed ? &record->calls[object->ended_at] : NULL;
}

bool is_alive_at(const Record *record, const Object *object, const Call *at)
{
    return object && call_that_made(record, object) <= at &&
           (!object->destroyed || call_that_destroyed(record, object) >= at);
}

const Call *call_newest_alive(const Record *record, const Call *at, VkObjectType type)
{
    const Call *made = at;
    do
        made = call_last(record, made, CALL_CREATE, NULL);
    while (made && (made->handle.type != type || !is_alive_at(record, made->object, at)));
    return made;
}

const Object *memory_of(const Record *record, const Object *resource)
{
    return resource && resource->memory ? record->calls[resource->bound_at].other : NULL;
}

VkMemoryPropertyFlags memory_properties(const Record *record, const Object *memory)
{
    const uint32_t type = memory ? memory->info.memory.memoryTypeIndex : UINT32_MAX;
    return type < record->device.type_count ? record->device.properties[type] : 0;
}

bool is_not_coherent(const Record *record, const Object *memory)
{
    const VkMemoryPropertyFlags has = memory_properties(record, memory);
    return (has & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) &&
           !(has & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
}

const Call *call_submit_of(const Record *record, const Call *command)
{
    for (const Call *call = command + 1; call < record->calls + record->count; call++)
        if (call->cmd == command->cmd &&
            (call->kind == CALL_SUBMIT || call->kind == CALL_BEGIN_COMMANDS))
            return call->kind == CALL_SUBMIT ? call : NULL;
    return NULL;
}

// A fence or a semaphore's value that is signalled only after a submit has run.
typedef struct {
    uint64_t handle, value;
} Signal;

enum { MOST_SIGNALS = 64, MOST_QUEUES = 4 };

// All that is known to come after a submit: later work on its queue, and on queues that wait for
// it.
typedef struct {
    Signal signals[MOST_SIGNALS];
    VkQueue queues[MOST_QUEUES];
    size_t signal_count, queue_count;
} Sequel;

static bool has_queue(const Sequel *sequel, VkQueue queue)
{
    for (size_t i = 0; i < sequel->queue_count; i++)
        if (sequel->queues[i] == queue)
            return true;
    return false;
}

static bool has_signal(const Sequel *sequel, const Call *call)
{
    for (size_t i = 0; i < sequel->signal_count; i++)
        if (sequel->signals[i].handle == call->handle.handle &&
            sequel->signals[i].value <= call->sync.value)
            return true;
    return false;
}

const Call *call_that_waited(const Record *record, const Call *submit)
{
    Sequel sequel = {.queues = {submit->sync.queue}, .queue_count = 1};
    for (const Call *call = submit; call < record->calls + record->count; call++) {
        const bool named = call->handle.handle != 0;
        if (call->kind == CALL_HOST_KNOWS &&
            (named ? has_signal(&sequel, call)
                   : !call->sync.queue || has_queue(&sequel, call->sync.queue)))
            return call;
        if (call->kind == CALL_QUEUE_WAIT && has_signal(&sequel, call) &&
            !has_queue(&sequel, call->sync.queue) && sequel.queue_count < MOST_QUEUES)
            sequel.queues[sequel.queue_count++] = call->sync.queue;
        if ((call->kind == CALL_SUBMIT || call->kind == CALL_QUEUE_SIGNAL) && named &&
            has_queue(&sequel, call->sync.queue) && !has_signal(&sequel, call)) {
            // With too many to keep, the newest is the likeliest to be waited for.
            sequel.signal_count -= sequel.signal_count == MOST_SIGNALS;
            sequel.signals[sequel.signal_count++] = (Signal){call->handle.handle, call->sync.value};
        }
    }
    return NULL;
}

bool calls_are_one_command(const Call *first, const Call *last)
{
    for (const Call *call = first; call <= last; call++)
        if ((call->kind != CALL_IMAGE_BARRIER && call->kind != CALL_MEMORY_BARRIER) ||
            call->place.line != last->place.line ||
            memcmp(call->stack, last->stack, sizeof call->stack) != 0)
            return false;
    return true;
}

bool range_holds(const VkImageSubresourceRange *range, uint32_t level, uint32_t layer)
{
    return level >= range->baseMipLevel && level - range->baseMipLevel < range->levelCount &&
           layer >= range->baseArrayLayer && layer - range->baseArrayLayer < range->layerCount;
}

bool layout_can_be_sampled(VkImageLayout layout)
{
    return layout == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL ||
           layout == VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL || layout == VK_IMAGE_LAYOUT_GENERAL;
}

bool barrier_reaches_fragments(const VkImageMemoryBarrier2 *barrier)
{
    const VkPipelineStageFlags2 stages = VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT |
                                         VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT |
                                         VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    const VkAccessFlags2 reads = VK_ACCESS_2_SHADER_SAMPLED_READ_BIT | VK_ACCESS_2_SHADER_READ_BIT |
                                 VK_ACCESS_2_MEMORY_READ_BIT;
    return (barrier->dstStageMask & stages) && (barrier->dstAccessMask & reads);
}

const char *object_noun(VkObjectType type)
{
    static const char *const NOUNS[] = {
        [VK_OBJECT_TYPE_SEMAPHORE] = "semaphore",
        [VK_OBJECT_TYPE_FENCE] = "fence",
        [VK_OBJECT_TYPE_DEVICE_MEMORY] = "memory",
        [VK_OBJECT_TYPE_BUFFER] = "buffer",
        [VK_OBJECT_TYPE_IMAGE] = "image",
        [VK_OBJECT_TYPE_IMAGE_VIEW] = "image view",
        [VK_OBJECT_TYPE_SHADER_MODULE] = "shader module",
        [VK_OBJECT_TYPE_PIPELINE_LAYOUT] = "pipeline layout",
        [VK_OBJECT_TYPE_PIPELINE] = "pipeline",
        [VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT] = "descriptor set layout",
        [VK_OBJECT_TYPE_SAMPLER] = "sampler",
        [VK_OBJECT_TYPE_DESCRIPTOR_POOL] = "descriptor pool",
        [VK_OBJECT_TYPE_DESCRIPTOR_SET] = "descriptor set",
        [VK_OBJECT_TYPE_COMMAND_POOL] = "command pool",
    };
    return (unsigned)type <= VK_OBJECT_TYPE_COMMAND_POOL && NOUNS[type] ? NOUNS[type] : "object";
}
