// A Vulkan layer that makes a device behave like a stricter one; docs/devices.md is its manual.
// This file is its contract with the loader: making instances and devices, and finding functions.
#include "families.h"
#include "faults.h"
#include "features_offered.h"
#include "lag.h"
#include "memory_types.h"
#include "schedule.h"
#include "trace.h"

#include <vulkan/vk_layer.h>

#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

// The loader's entry that leads to the next layer. Both kinds of entry start with the same fields.
static void *find_link(const void *chain, VkStructureType type)
{
    VkLayerInstanceCreateInfo *entry = find_in_chain(chain, type);
    while (entry->function != VK_LAYER_LINK_INFO)
        entry = find_in_chain(entry->pNext, type);
    return entry;
}

static void free_instance(LayerInstance *instance)
{
    if (instance->trace)
        fclose(instance->trace);
    free(instance);
}

HOOKED(VkResult)
create_instance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator,
                VkInstance *handle)
{
    VkLayerInstanceCreateInfo *link =
        find_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    const PFN_vkGetInstanceProcAddr find = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;

    LayerInstance *instance = malloc(sizeof *instance);
    if (!instance)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *instance = (LayerInstance){.lock = LOCK_INITIALIZER, .real.GetInstanceProcAddr = find};
    VkResult result = VK_ERROR_INITIALIZATION_FAILED;
    if (profile_from_environment(&instance->profile) && fault_setting_is_valid() &&
        lag_from_environment(instance) && trace_open(instance))
        result = ((PFN_vkCreateInstance)find(NULL, "vkCreateInstance"))(info, allocator, handle);
    if (result != VK_SUCCESS) {
        free_instance(instance);
        return result;
    }
#define LOAD(name) instance->real.name = (PFN_vk##name)find(*handle, "vk" #name);
    INSTANCE_FUNCTIONS(LOAD)
#undef LOAD
    instance->handle = *handle;
    add_owner(&instance->owner, *handle);
    return VK_SUCCESS;
}

HOOKED(void) destroy_instance(VkInstance handle, const VkAllocationCallbacks *allocator)
{
    LayerInstance *instance = instance_of(handle);
    remove_owner(&instance->owner);
    instance->real.DestroyInstance(handle, allocator);
    free_instance(instance);
}

// A program written for an older Vulkan has a promoted function only under its extension's name.
static PFN_vkVoidFunction find_real(const LayerDevice *device, const char *name, const char *alias)
{
    const PFN_vkVoidFunction function = device->real.GetDeviceProcAddr(device->handle, name);
    return function ? function : device->real.GetDeviceProcAddr(device->handle, alias);
}

static void set_up_device(LayerDevice *device, VkPhysicalDevice physical, bool copies_on_host)
{
#define LOAD(name)                                                                                 \
    device->real.name = (PFN_vk##name)find_real(device, "vk" #name, "vk" #name "KHR");
    DEVICE_FUNCTIONS(LOAD)
#undef LOAD
    VkPhysicalDeviceProperties properties;
    device->instance->real.GetPhysicalDeviceProperties(physical, &properties);
    device->real_limits = properties.limits;
    device->instance->real.GetPhysicalDeviceMemoryProperties(physical, &device->real_memory);
    choose_real_types(device, physical, copies_on_host);
    add_owner(&device->owner, device->handle);
}

HOOKED(VkResult)
create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
              const VkAllocationCallbacks *allocator, VkDevice *handle)
{
    LayerInstance *instance = instance_of(physical);
    VkLayerDeviceCreateInfo *link =
        find_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    const VkLayerDeviceLink next = *link->u.pLayerInfo;
    link->u.pLayerInfo = next.pNext;

    LayerDevice *device = malloc(sizeof *device);
    if (!device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *device = (LayerDevice){
        .real.GetDeviceProcAddr = next.pfnNextGetDeviceProcAddr,
        .instance = instance,
        .profile = &instance->profile,
        .records.lock = LOCK_INITIALIZER,
        .transfer.lock = LOCK_INITIALIZER,
    };
    VkDeviceQueueCreateInfo queues[MAX_FAMILIES];
    VkDeviceCreateInfo real = *info;
    const bool wants_transfer = translate_queue_requests(device, physical, &real, queues);
    const PFN_vkCreateDevice create =
        (PFN_vkCreateDevice)next.pfnNextGetInstanceProcAddr(instance->handle, "vkCreateDevice");
    const VkResult result = create_with_features(create, physical, &real, allocator, handle);
    if (result != VK_SUCCESS) {
        free(device);
        return result;
    }
    device->handle = *handle;
    set_up_device(device, physical, enables_host_copy(info));
    if (wants_transfer)
        schedule_open(device);
    return VK_SUCCESS;
}

HOOKED(void) destroy_device(VkDevice handle, const VkAllocationCallbacks *allocator)
{
    LayerDevice *device = device_of(handle);
    remove_owner(&device->owner);
    device->real.DestroyDevice(handle, allocator);
    schedule_close(device);
    records_free(&device->records);
    free(device);
}

static PFN_vkVoidFunction hook_or(PFN_vkVoidFunction real, const char *name);

HOOKED(PFN_vkVoidFunction) get_device_function(VkDevice handle, const char *name)
{
    return hook_or(device_of(handle)->real.GetDeviceProcAddr(handle, name), name);
}

HOOKED(PFN_vkVoidFunction) get_instance_function(VkInstance handle, const char *name)
{
    if (!strcmp(name, "vkCreateInstance"))
        return (PFN_vkVoidFunction)create_instance;
    if (!strcmp(name, "vkCreateDevice")) // some layers ask for it without an instance
        return (PFN_vkVoidFunction)create_device;
    return handle ? hook_or(instance_of(handle)->real.GetInstanceProcAddr(handle, name), name)
                  : NULL;
}

static const Hook LAYER_HOOKS[] = {
    HOOK(DestroyDevice, destroy_device),
    HOOK(DestroyInstance, destroy_instance),
    HOOK(GetDeviceProcAddr, get_device_function),
    HOOK(GetInstanceProcAddr, get_instance_function),
    {0},
};

// Our function of that name, with or without KHR, provided that the driver has one too.
static PFN_vkVoidFunction hook_or(PFN_vkVoidFunction real, const char *name)
{
    static const Hook *const LISTS[] = {
        LAYER_HOOKS,  BARRIER_HOOKS, COPY_HOOKS,        DESCRIPTOR_HOOKS, DESCRIPTOR_LIMIT_HOOKS,
        FAMILY_HOOKS, FAULT_HOOKS,   FEATURE_HOOKS,     FORMAT_HOOKS,     LAG_HOOKS,
        MEMORY_HOOKS, QUEUE_HOOKS,   REQUIREMENT_HOOKS, RESOURCE_HOOKS,
    };
    for (size_t i = 0; real && i < COUNT_OF(LISTS); i++)
        for (const Hook *hook = LISTS[i]; hook->name; hook++) {
            const size_t length = strlen(hook->name);
            if (!strncmp(name, hook->name, length) &&
                (!name[length] || !strcmp(name + length, "KHR")))
                return hook->function;
        }
    return real;
}

// vk_layer.h declares the function without exporting it, so ours has a name of its own, which the
// manifest gives to the loader.
EXPORTED VKAPI_ATTR VkResult VKAPI_CALL vkt_negotiate(VkNegotiateLayerInterface *contract)
{
    if (contract->loaderLayerInterfaceVersion < 2)
        return VK_ERROR_INITIALIZATION_FAILED;
    contract->loaderLayerInterfaceVersion = 2;
    contract->pfnGetInstanceProcAddr = get_instance_function;
    contract->pfnGetDeviceProcAddr = get_device_function;
    contract->pfnGetPhysicalDeviceProcAddr = NULL;
    return VK_SUCCESS;
}
