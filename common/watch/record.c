#include "watch/record.h"

#include "base/util.h"

#include <stdlib.h>

static Object **bucket_of(const Record *record, uint64_t handle)
{
    return &record->buckets[(handle * 0x9E3779B97F4A7C15u >> 32) % record->bucket_count];
}

Object *record_find(const Record *record, VkObjectType type, uint64_t handle)
{
    Object *newest = NULL;
    if (handle && record->bucket_count > 0)
        for (Object *at = *bucket_of(record, handle); at; at = at->next_in_bucket)
            if (at->handle == handle && at->type == type &&
                (!newest || at->serial > newest->serial))
                newest = at;
    return newest;
}

static void insert(Record *record, Object *object)
{
    Object **bucket = bucket_of(record, object->handle);
    object->next_in_bucket = *bucket;
    *bucket = object;
    record->object_count++;
}

// Moves the objects to a table of a size that suits them. Without a history, the dead stay behind.
static void rehash(Record *record)
{
    Object *kept = NULL;
    size_t count = 0;
    for (size_t i = 0; i < record->bucket_count; i++)
        for (Object *object = record->buckets[i], *next; object; object = next) {
            next = object->next_in_bucket;
            if (object->destroyed && !record->keeps_history) {
                free(object);
                continue;
            }
            object->next_in_bucket = kept;
            kept = object;
            count++;
        }
    free((void *)record->buckets);
    record->bucket_count = 2 * count + 64;
    record->buckets = allocate(record->bucket_count, sizeof(void *));
    record->object_count = 0;
    for (Object *next; kept; kept = next) {
        next = kept->next_in_bucket;
        insert(record, kept);
    }
}

static void create(Record *record, const Call *call, size_t index)
{
    if (record->object_count >= record->bucket_count)
        rehash(record);
    Object *object = allocate(1, sizeof *object);
    *object = (Object){
        .type = call->handle.type,
        .handle = call->handle.handle,
        .serial = ++record->last_serial,
        .parent = call->other_handle.handle,
        .info = call->info,
        .made = call->place,
        .helper = call->helper,
        .made_at = index,
    };
    for (int level = 0; object->type == VK_OBJECT_TYPE_IMAGE && level < RECORD_MAX_LEVELS; level++)
        object->layouts[level] = call->info.image.initialLayout;
    insert(record, object);
}

static void mark_destroyed(Object *object, Place place, size_t index)
{
    if (object->destroyed)
        return;
    object->ended = place;
    object->ended_at = index;
    object->destroyed = true;
}

static void destroy(Record *record, Object *object, Place place, size_t index)
{
    mark_destroyed(object, place, index);
    if (object->type != VK_OBJECT_TYPE_DESCRIPTOR_POOL)
        return;
    for (size_t i = 0; i < record->bucket_count; i++)
        for (Object *set = record->buckets[i]; set; set = set->next_in_bucket)
            if (set->type == VK_OBJECT_TYPE_DESCRIPTOR_SET && set->parent == object->handle)
                mark_destroyed(set, place, index);
}

static void change_layouts(Object *image, const VkImageMemoryBarrier2 *barrier)
{
    const VkImageSubresourceRange *range = &barrier->subresourceRange;
    if (range->baseArrayLayer > 0 || range->layerCount == 0)
        return;
    for (uint32_t level = range->baseMipLevel; level < RECORD_MAX_LEVELS; level++)
        if (level - range->baseMipLevel < range->levelCount)
            image->layouts[level] = barrier->newLayout;
}

static void apply(Record *record, Call *call, size_t index)
{
    const bool succeeded = !call->unfinished && call->result >= VK_SUCCESS;
    if (call->kind == CALL_CREATE && succeeded)
        create(record, call, index);
    Object *object = call->object = record_find(record, call->handle.type, call->handle.handle);
    call->other = record_find(record, call->other_handle.type, call->other_handle.handle);
    if (!object || !succeeded)
        return;
    if (call->kind == CALL_DESTROY) {
        destroy(record, object, call->place, index);
    } else if (call->kind == CALL_ASK_REQUIREMENTS) {
        object->requirements = call->requirements;
        object->prefers_dedicated |= call->prefers_dedicated;
    } else if (call->kind == CALL_BIND_MEMORY) {
        object->memory = call->other_handle.handle;
        object->bound_at = index;
        object->memory_offset = call->range.offset;
    } else if (call->kind == CALL_IMAGE_BARRIER) {
        change_layouts(object, &call->barrier);
    } else if (call->kind == CALL_COPY_TO_IMAGE) {
        object->is_staged = true;
    }
}

void record_add(Record *record, Call *call)
{
    apply(record, call, record->count);
    if (!record->keeps_history)
        return;
    record->calls = grow(record->calls, record->count, &record->capacity, sizeof *call);
    record->calls[record->count++] = *call;
}

void record_finish(Record *record, size_t index, Call *call)
{
    apply(record, call, index);
    record->calls[index] = *call;
}

void record_free(Record *record)
{
    for (size_t i = 0; i < record->bucket_count; i++)
        for (Object *object = record->buckets[i], *next; object; object = next) {
            next = object->next_in_bucket;
            free(object);
        }
    free((void *)record->buckets);
    free(record->calls);
    free(record->file_bytes);
    *record = (Record){0};
}
