#include "families.h"

#include "faults.h"

static const VkQueueFamilyProperties TRANSFER_ONLY = {
    .queueFlags = VK_QUEUE_TRANSFER_BIT,
    .queueCount = 1,
    .minImageTransferGranularity = {1, 1, 1},
};

// Asked for apart: given an array, SwiftShader leaves the count as it was.
static uint32_t real_family_count(VkPhysicalDevice physical)
{
    uint32_t count = 0;
    instance_of(physical)->real.GetPhysicalDeviceQueueFamilyProperties(physical, &count, NULL);
    return MIN(count, MAX_FAMILIES);
}

// The index of the added family, which comes after the real ones, and the family that does its
// work. NO_FAMILY when the profile has none, or the device a transfer-only family of its own.
static uint32_t added_family(VkPhysicalDevice physical, uint32_t *graphics)
{
    const LayerInstance *instance = instance_of(physical);
    VkQueueFamilyProperties families[MAX_FAMILIES];
    uint32_t count = real_family_count(physical);
    instance->real.GetPhysicalDeviceQueueFamilyProperties(physical, &count, families);
    const VkQueueFlags work = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT;
    bool adds = instance->profile.has_transfer_family;
    *graphics = NO_FAMILY;
    for (uint32_t i = count; i-- > 0;) {
        if (families[i].queueFlags & VK_QUEUE_GRAPHICS_BIT)
            *graphics = i;
        if ((families[i].queueFlags & work) == VK_QUEUE_TRANSFER_BIT &&
            families[i].minImageTransferGranularity.width == 1)
            adds = false;
    }
    return adds && *graphics != NO_FAMILY ? count : NO_FAMILY;
}

// Sets `count` as the call must leave it, and gives how many of those families are real.
static uint32_t count_families(VkPhysicalDevice physical, bool has_array, uint32_t *count)
{
    uint32_t graphics;
    const uint32_t real = real_family_count(physical);
    const uint32_t total = real + (added_family(physical, &graphics) != NO_FAMILY);
    *count = has_array ? MIN(*count, total) : total;
    return MIN(*count, real);
}

HOOKED(void)
get_families(VkPhysicalDevice physical, uint32_t *count, VkQueueFamilyProperties *families)
{
    uint32_t real = count_families(physical, families != NULL, count);
    instance_of(physical)->real.GetPhysicalDeviceQueueFamilyProperties(physical, &real, families);
    if (families && real < *count)
        families[real] = TRANSFER_ONLY;
}

HOOKED(void)
get_families2(VkPhysicalDevice physical, uint32_t *count, VkQueueFamilyProperties2 *list)
{
    uint32_t real = count_families(physical, list != NULL, count);
    instance_of(physical)->real.GetPhysicalDeviceQueueFamilyProperties2(physical, &real, list);
    if (list && real < *count)
        list[real].queueFamilyProperties = TRANSFER_ONLY;
}

HOOKED(VkResult)
get_surface_support(VkPhysicalDevice physical, uint32_t family, VkSurfaceKHR surface,
                    VkBool32 *presents)
{
    uint32_t graphics;
    *presents = VK_FALSE;
    if (family == added_family(physical, &graphics))
        return VK_SUCCESS;
    return instance_of(physical)->real.GetPhysicalDeviceSurfaceSupportKHR(physical, family, surface,
                                                                          presents);
}

uint32_t real_family(const LayerDevice *device, uint32_t family)
{
    return family == device->transfer.family ? device->transfer.real_family : family;
}

bool translate_queue_requests(LayerDevice *device, VkPhysicalDevice physical,
                              VkDeviceCreateInfo *info,
                              VkDeviceQueueCreateInfo storage[MAX_FAMILIES])
{
    Transfer *transfer = &device->transfer;
    transfer->family = added_family(physical, &transfer->real_family);
    const VkDeviceQueueCreateInfo *for_transfer = NULL;
    bool wants_graphics = false;
    uint32_t count = 0;
    for (uint32_t i = 0; i < MIN(info->queueCreateInfoCount, MAX_FAMILIES); i++) {
        const VkDeviceQueueCreateInfo *request = &info->pQueueCreateInfos[i];
        wants_graphics |= request->queueFamilyIndex == transfer->real_family;
        if (request->queueFamilyIndex == transfer->family)
            for_transfer = request;
        else
            storage[count++] = *request;
    }
    if (for_transfer && !wants_graphics) {
        storage[count] = *for_transfer;
        storage[count++].queueFamilyIndex = transfer->real_family;
    }
    info->queueCreateInfoCount = count;
    info->pQueueCreateInfos = storage;
    return for_transfer != NULL;
}

void translate_sharing(const LayerDevice *device, VkSharingMode *mode, uint32_t *count,
                       const uint32_t **families, uint32_t storage[MAX_FAMILIES])
{
    if (*mode != VK_SHARING_MODE_CONCURRENT)
        return;
    uint32_t distinct = 0;
    for (uint32_t i = 0; i < MIN(*count, MAX_FAMILIES); i++) {
        storage[distinct] = real_family(device, (*families)[i]);
        uint32_t first = 0;
        while (storage[first] != storage[distinct])
            first++;
        distinct += first == distinct;
    }
    *count = distinct;
    *families = storage;
    if (distinct < 2)
        *mode = VK_SHARING_MODE_EXCLUSIVE;
}

static bool remember_family(LayerDevice *device, Kind kind, uint64_t id, uint32_t family)
{
    Record *record = record_add(&device->records, kind, id);
    if (record)
        record->as.family = family;
    return record != NULL;
}

static uint32_t recall_family(LayerDevice *device, Kind kind, uint64_t id)
{
    const Record *record = record_find(&device->records, kind, id);
    return record ? record->as.family : NO_FAMILY;
}

uint32_t family_of_commands(LayerDevice *device, VkCommandBuffer cmd)
{
    return recall_family(device, OF_COMMANDS, (uintptr_t)cmd);
}

// Its command buffers' records stay until their handles are used again, or the device goes.
HOOKED(void)
destroy_pool(VkDevice handle, VkCommandPool pool, const VkAllocationCallbacks *allocator)
{
    LayerDevice *device = device_of(handle);
    record_remove(&device->records, OF_POOL, ID(pool));
    device->real.DestroyCommandPool(handle, pool, allocator);
}

HOOKED(VkResult)
create_pool(VkDevice handle, const VkCommandPoolCreateInfo *info,
            const VkAllocationCallbacks *allocator, VkCommandPool *pool)
{
    LayerDevice *device = device_of(handle);
    if (must_fail(device, "vkCreateCommandPool"))
        return INJECTED_FAULT;
    VkCommandPoolCreateInfo real = *info;
    real.queueFamilyIndex = real_family(device, info->queueFamilyIndex);
    const VkResult result = device->real.CreateCommandPool(handle, &real, allocator, pool);
    if (result != VK_SUCCESS || remember_family(device, OF_POOL, ID(*pool), info->queueFamilyIndex))
        return result;
    destroy_pool(handle, *pool, allocator);
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

HOOKED(void)
free_commands(VkDevice handle, VkCommandPool pool, uint32_t count, const VkCommandBuffer *cmds)
{
    LayerDevice *device = device_of(handle);
    for (uint32_t i = 0; i < count; i++)
        record_remove(&device->records, OF_COMMANDS, (uintptr_t)cmds[i]);
    device->real.FreeCommandBuffers(handle, pool, count, cmds);
}

HOOKED(VkResult)
allocate_commands(VkDevice handle, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *cmds)
{
    LayerDevice *device = device_of(handle);
    const uint32_t count = info->commandBufferCount;
    const uint32_t family = recall_family(device, OF_POOL, ID(info->commandPool));
    VkResult result = must_fail(device, "vkAllocateCommandBuffers")
                          ? INJECTED_FAULT
                          : device->real.AllocateCommandBuffers(handle, info, cmds);
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++)
        if (!remember_family(device, OF_COMMANDS, (uintptr_t)cmds[i], family)) {
            free_commands(handle, info->commandPool, count, cmds);
            result = VK_ERROR_OUT_OF_HOST_MEMORY;
        }
    for (uint32_t i = 0; i < count && result != VK_SUCCESS; i++)
        cmds[i] = VK_NULL_HANDLE;
    return result;
}

const Hook FAMILY_HOOKS[] = {
    HOOK(AllocateCommandBuffers, allocate_commands),
    HOOK(CreateCommandPool, create_pool),
    HOOK(DestroyCommandPool, destroy_pool),
    HOOK(FreeCommandBuffers, free_commands),
    HOOK(GetPhysicalDeviceQueueFamilyProperties, get_families),
    HOOK(GetPhysicalDeviceQueueFamilyProperties2, get_families2),
    HOOK(GetPhysicalDeviceSurfaceSupportKHR, get_surface_support),
    {0},
};
