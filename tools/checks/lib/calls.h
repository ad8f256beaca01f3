// Searching a run's record. Where a function takes an object, NULL stands for any.
#ifndef CHECKS_CALLS_H
#define CHECKS_CALLS_H

#include "inspector/names.h"
#include "watch/record.h"

// The first call of that kind on that object after `after`, or given NULL from the start.
const Call *call_next(const Record *record, const Call *after, CallKind kind, const Object *object);

// The last such call before `before`, or given NULL of all.
const Call *call_last(const Record *record, const Call *before, CallKind kind,
                      const Object *object);

#define FOR_CALLS(call, record, kind, object)                                                      \
    for (const Call *(call) = call_next(record, NULL, kind, object); (call);                       \
         (call) = call_next(record, call, kind, object))

size_t call_count(const Record *record, CallKind kind, const Object *object);

// The next call after `after`, which may be NULL, that made an object of that type.
const Call *call_next_made(const Record *record, const Call *after, VkObjectType type);

// The call that made the newest object of that type which still exists at `at`, or NULL.
const Call *call_newest_alive(const Record *record, const Call *at, VkObjectType type);

const Call *call_that_made(const Record *record, const Object *object);
const Call *call_that_destroyed(const Record *record, const Object *object); // or NULL
bool is_alive_at(const Record *record, const Object *object, const Call *at);

// The memory that a buffer or an image is bound to, or NULL; and the properties of its type.
const Object *memory_of(const Record *record, const Object *resource);
VkMemoryPropertyFlags memory_properties(const Record *record, const Object *memory);

// Whether the memory, which may be NULL, can be mapped but needs flushing.
bool is_not_coherent(const Record *record, const Object *memory);

// The submit that ran a recorded command, or NULL.
const Call *call_submit_of(const Record *record, const Call *command);

// The call by which the CPU first learnt that a submit had run, or NULL if it never did.
const Call *call_that_waited(const Record *record, const Call *submit);

// Whether both are barriers of one command. `first` is no later than `last`.
bool calls_are_one_command(const Call *first, const Call *last);

// Whether the barrier's range holds that level of that layer.
bool range_holds(const VkImageSubresourceRange *range, uint32_t level, uint32_t layer);

bool layout_can_be_sampled(VkImageLayout layout);

// Whether its destination masks name fragment shaders and their reads.
bool barrier_reaches_fragments(const VkImageMemoryBarrier2 *barrier);

// "image view", "sampler" and so on.
const char *object_noun(VkObjectType type);

#endif
