// Descriptor pools that run out, which lavapipe's never do.
#include "faults.h"

static void add_descriptors(Descriptors *total, VkDescriptorType type, uint32_t count)
{
    if ((size_t)type < COUNT_OF(total->of_type))
        total->of_type[type] += count;
}

HOOKED(VkResult)
create_layout(VkDevice handle, const VkDescriptorSetLayoutCreateInfo *info,
              const VkAllocationCallbacks *allocator, VkDescriptorSetLayout *layout)
{
    const VkResult result =
        PASS_ON(CreateDescriptorSetLayout, handle, handle, info, allocator, layout);
    Record *record = result == VK_SUCCESS
                         ? record_add(&device_of(handle)->records, OF_SET_LAYOUT, ID(*layout))
                         : NULL;
    if (!record)
        return result;
    Descriptors needs = {.sets = 1};
    // An extension may make a binding's count a mere upper bound.
    for (uint32_t i = 0; i < info->bindingCount && !info->pNext; i++)
        add_descriptors(&needs, info->pBindings[i].descriptorType,
                        info->pBindings[i].descriptorCount);
    record->as.descriptors.all = needs;
    return result;
}

HOOKED(VkResult)
create_pool(VkDevice handle, const VkDescriptorPoolCreateInfo *info,
            const VkAllocationCallbacks *allocator, VkDescriptorPool *pool)
{
    LayerDevice *device = device_of(handle);
    const VkResult result = PASS_ON(CreateDescriptorPool, handle, handle, info, allocator, pool);
    if (result != VK_SUCCESS)
        return result;
    record_remove(&device->records, OF_DESCRIPTOR_POOL, ID(*pool)); // a destroyed pool's handle
    if (!device->profile->counts_descriptors ||
        info->flags & VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT)
        return result;
    Descriptors room = {.sets = info->maxSets};
    for (uint32_t i = 0; i < info->poolSizeCount; i++)
        add_descriptors(&room, info->pPoolSizes[i].type, info->pPoolSizes[i].descriptorCount);
    Record *record = record_add(&device->records, OF_DESCRIPTOR_POOL, ID(*pool));
    if (record)
        record->as.descriptors.all = record->as.descriptors.left = room;
    return result;
}

static bool take(Descriptors *left, const Descriptors *needs)
{
    bool fits = (left->sets -= needs->sets) >= 0;
    for (size_t type = 0; type < COUNT_OF(left->of_type); type++)
        fits &= (left->of_type[type] -= needs->of_type[type]) >= 0;
    return fits;
}

HOOKED(VkResult)
allocate_sets(VkDevice handle, const VkDescriptorSetAllocateInfo *info, VkDescriptorSet *sets)
{
    Records *records = &device_of(handle)->records;
    Record *pool = record_find(records, OF_DESCRIPTOR_POOL, ID(info->descriptorPool));
    Descriptors left = pool ? pool->as.descriptors.left : (Descriptors){0};
    bool fits = true;
    for (uint32_t i = 0; i < info->descriptorSetCount; i++) {
        sets[i] = VK_NULL_HANDLE;
        const Record *layout = record_find(records, OF_SET_LAYOUT, ID(info->pSetLayouts[i]));
        if (pool && layout)
            fits &= take(&left, &layout->as.descriptors.all);
    }
    if (!fits)
        return VK_ERROR_OUT_OF_POOL_MEMORY;
    const VkResult result = PASS_ON(AllocateDescriptorSets, handle, handle, info, sets);
    if (pool && result == VK_SUCCESS)
        pool->as.descriptors.left = left;
    return result;
}

HOOKED(VkResult)
reset_pool(VkDevice handle, VkDescriptorPool pool, VkDescriptorPoolResetFlags flags)
{
    LayerDevice *device = device_of(handle);
    Record *record = record_find(&device->records, OF_DESCRIPTOR_POOL, ID(pool));
    if (record)
        record->as.descriptors.left = record->as.descriptors.all;
    return device->real.ResetDescriptorPool(handle, pool, flags);
}

const Hook DESCRIPTOR_HOOKS[] = {
    HOOK(AllocateDescriptorSets, allocate_sets),
    HOOK(CreateDescriptorPool, create_pool),
    HOOK(CreateDescriptorSetLayout, create_layout),
    HOOK(ResetDescriptorPool, reset_pool),
    {0},
};
