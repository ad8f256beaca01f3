// What the layer keeps for each instance and device, and how its files list their hooks.
// The layer sits between validation and the driver. "Real" is what the driver says or is told.
#ifndef SIMULATE_STATE_H
#define SIMULATE_STATE_H

#include "base/util.h"
#include "dispatch.h"
#include "profile.h"
#include "records.h"
#include "system.h"

#include <stdio.h>

#define NO_FAMILY (UINT32_MAX - 8) // unlike every index and every VK_QUEUE_FAMILY_ value

// A dispatchable handle points at the loader's table, which an instance shares with its physical
// devices, and a device with its queues and command buffers. That table identifies the owner.
typedef struct Owner {
    struct Owner *next;
    void *loader_table;
} Owner;

typedef struct {
    Owner owner;
    VkInstance handle;
    InstanceDispatch real;
    Profile profile;
    FILE *trace;
    long lag;           // VKT_LAG
    Lock lock;          // guards the trace, what VKT_LAG keeps, and the two fields below
    Setting fault;      // VKT_FAIL when it was last read
    long calls_counted; // since then
} LayerInstance;

typedef struct Batch Batch;

// The transfer-only family. Its one queue shares the first real graphics queue.
typedef struct {
    uint32_t family; // NO_FAMILY when none is simulated
    uint32_t real_family;
    VkQueue real_queue; // VK_NULL_HANDLE unless the program asked for the transfer queue
    void *queue_object; // its address is the simulated VkQueue; it holds the loader's table
    Lock lock;          // guards the real queue, `held` and what timelines have been promised
    Batch *held[2];     // what waits to be submitted, for the graphics and the transfer queue
} Transfer;

typedef struct {
    Owner owner;
    VkDevice handle;
    DeviceDispatch real;
    LayerInstance *instance;
    const Profile *profile;
    VkPhysicalDeviceLimits real_limits;
    VkPhysicalDeviceMemoryProperties real_memory;
    uint32_t real_types[MAX_SIMULATED_TYPES]; // the one behind each simulated memory type
    Records records;
    Transfer transfer;
    long idle_waits;
} LayerDevice;

void add_owner(Owner *owner, const void *handle);
void remove_owner(const Owner *owner);
LayerInstance *instance_of(const void *instance_or_physical_device);
LayerDevice *device_of(const void *device_queue_or_command_buffer);

// The first structure of a pNext chain with that type, or NULL.
void *find_in_chain(const void *chain, VkStructureType type);

static inline VkDeviceSize round_up(VkDeviceSize value, VkDeviceSize step)
{
    return (value + step - 1) / step * step;
}

// Each file lists the functions that it replaces, and ends the list with {0}.
typedef struct {
    const char *name;
    PFN_vkVoidFunction function;
} Hook;

// _Generic turns a wrong signature into a compile error.
// clang-format off
#define HOOK(name, hook) {"vk" #name, (PFN_vkVoidFunction)_Generic(&(hook), PFN_vk##name: (hook))}
// clang-format on
#define HOOKED(type) static VKAPI_ATTR type VKAPI_CALL

extern const Hook BARRIER_HOOKS[], COPY_HOOKS[], DESCRIPTOR_HOOKS[], DESCRIPTOR_LIMIT_HOOKS[],
    FAMILY_HOOKS[], FAULT_HOOKS[], FEATURE_HOOKS[], FORMAT_HOOKS[], LAG_HOOKS[], MEMORY_HOOKS[],
    QUEUE_HOOKS[], REQUIREMENT_HOOKS[], RESOURCE_HOOKS[];

#endif
