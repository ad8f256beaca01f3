#include "descriptor_limits.h"

// MoltenVK's, on Apple's GPUs. SwiftShader promises sets of only 1,024, but supports far larger
// ones.
enum { SET_DESCRIPTORS = 1212, SAMPLERS = 1024 };

static void restrict_samplers(uint32_t *per_stage, uint32_t *per_set)
{
    *per_stage = MIN(*per_stage, SAMPLERS);
    *per_set = MIN(*per_set, SAMPLERS);
}

void restrict_descriptor_limits(const Profile *profile, void *chain)
{
    VkPhysicalDeviceVulkan11Properties *v11 =
        find_in_chain(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES);
    VkPhysicalDeviceMaintenance3Properties *maintenance3 =
        find_in_chain(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES);
    VkPhysicalDeviceVulkan12Properties *v12 =
        find_in_chain(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES);
    VkPhysicalDeviceDescriptorIndexingProperties *indexing =
        find_in_chain(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES);
    if (v11 && (profile->lacks & LACKS_LARGE_SETS))
        v11->maxPerSetDescriptors = SET_DESCRIPTORS;
    if (maintenance3 && (profile->lacks & LACKS_LARGE_SETS))
        maintenance3->maxPerSetDescriptors = SET_DESCRIPTORS;
    if (v12 && (profile->lacks & LACKS_MANY_SAMPLERS))
        restrict_samplers(&v12->maxPerStageDescriptorUpdateAfterBindSamplers,
                          &v12->maxDescriptorSetUpdateAfterBindSamplers);
    if (indexing && (profile->lacks & LACKS_MANY_SAMPLERS))
        restrict_samplers(&indexing->maxPerStageDescriptorUpdateAfterBindSamplers,
                          &indexing->maxDescriptorSetUpdateAfterBindSamplers);
}

HOOKED(void)
get_support(VkDevice handle, const VkDescriptorSetLayoutCreateInfo *info,
            VkDescriptorSetLayoutSupport *support)
{
    const LayerDevice *device = device_of(handle);
    device->real.GetDescriptorSetLayoutSupport(handle, info, support);
    uint64_t count = 0;
    for (uint32_t i = 0; i < info->bindingCount; i++)
        count += info->pBindings[i].descriptorCount;
    // MoltenVK refuses even a set that is just at its limit, though the specification allows that.
    if ((device->profile->lacks & LACKS_LARGE_SETS) && count >= SET_DESCRIPTORS)
        support->supported = VK_FALSE;
}

const Hook DESCRIPTOR_LIMIT_HOOKS[] = {
    HOOK(GetDescriptorSetLayoutSupport, get_support),
    {0},
};
