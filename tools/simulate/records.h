// What the layer remembers about a device's objects, by handle.
#ifndef SIMULATE_RECORDS_H
#define SIMULATE_RECORDS_H

#include "system.h"

#include <vulkan/vulkan.h>

#define ID(handle) ((uint64_t)(handle))

typedef enum {
    OF_MEMORY,
    OF_LINEAR_IMAGE,
    OF_HOST_COPY_IMAGE,
    OF_POOL,
    OF_COMMANDS,
    OF_QUEUE,
    OF_TIMELINE,
    OF_SET_LAYOUT,
    OF_DESCRIPTOR_POOL,
    KIND_COUNT
} Kind;

typedef struct {
    VkMemoryPropertyFlags properties;
    VkDeviceSize size, mapped_end;
    // For non-coherent memory only: what the GPU sees, what the CPU sees, and that block's start.
    uint8_t *device_bytes, *cached_bytes;
    void *cache_block;
} Allocation;

typedef struct {
    int64_t sets, of_type[VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT + 1];
} Descriptors;

typedef struct {
    uint64_t promised; // the highest value that it has, or is sure to reach
    // For VKT_LAG: the last answer, how many there were, and the device's count at the last.
    uint64_t told;
    long questions, idle_waits;
} Timeline;

typedef struct Record {
    struct Record *next;
    Kind kind;
    uint64_t id;
    union {
        Allocation allocation;
        VkDeviceSize texel_offset; // where in its memory a linear image's first row lies
        uint32_t family;           // of a pool, a command buffer or a queue
        Timeline timeline;
        struct {
            Descriptors all, left; // a set layout needs `all`; a pool has `left` of it
        } descriptors;
    } as;
} Record;

typedef struct {
    Lock lock;
    Record *buckets[1 << 12];
    uint32_t counts[KIND_COUNT];
} Records;

// The handle's record, zeroed if it is new. NULL when memory has run out.
Record *record_add(Records *records, Kind kind, uint64_t id);
Record *record_find(Records *records, Kind kind, uint64_t id);
void record_remove(Records *records, Kind kind, uint64_t id);
uint32_t record_count(Records *records, Kind kind);
void records_free(Records *records);

#endif
