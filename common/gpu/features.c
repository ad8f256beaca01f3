#include "gpu/features.h"

#include "base/util.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_TABLE_SLOTS = 1024 }; // the least maxPerSetDescriptors that Vulkan allows

static bool has_extension(VkPhysicalDevice device, const char *name)
{
    uint32_t count = 0;
    VK_CHECK(vkEnumerateDeviceExtensionProperties(device, NULL, &count, NULL));
    VkExtensionProperties *extensions = allocate(count, sizeof *extensions);
    VK_CHECK(vkEnumerateDeviceExtensionProperties(device, NULL, &count, extensions));
    bool found = false;
    while (count-- > 0 && !found)
        found = !strcmp(extensions[count].extensionName, name);
    free(extensions);
    return found;
}

static void add_to_chain(Features *chain, void *structure, VkStructureType type)
{
    VkBaseOutStructure *link = structure;
    link->sType = type;
    link->pNext = chain->v10.pNext;
    chain->v10.pNext = link;
}

static bool add_extension(VkPhysicalDevice device, Features *chain, const char *name,
                          void *structure, VkStructureType type)
{
    if (!has_extension(device, name))
        return false;
    chain->extensions[chain->extension_count++] = name;
    add_to_chain(chain, structure, type);
    return true;
}

// Leaves each extension's features as the device offers them. True for a portability device.
static bool query(VkPhysicalDevice device, Features *chain)
{
    *chain = (Features){.v10.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    add_to_chain(chain, &chain->v12, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
    add_to_chain(chain, &chain->v13, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES);
#ifdef VK_VERSION_1_4 // as an extension, since the instance is 1.3
    add_extension(device, chain, VK_EXT_HOST_IMAGE_COPY_EXTENSION_NAME, &chain->host_copy,
                  VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_FEATURES);
#endif
    const bool portability = // a device that offers this extension demands it
        add_extension(device, chain, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, &chain->portability,
                      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR);
    vkGetPhysicalDeviceFeatures2(device, &chain->v10);
    return portability;
}

static bool limits_allow(VkPhysicalDevice device, uint32_t slots)
{
    VkPhysicalDeviceVulkan12Properties v12 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES};
    VkPhysicalDeviceProperties2 properties = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &v12};
    vkGetPhysicalDeviceProperties2(device, &properties);
    const uint32_t limits[] = {
        v12.maxPerStageDescriptorUpdateAfterBindSamplers,
        v12.maxPerStageDescriptorUpdateAfterBindSampledImages,
        v12.maxDescriptorSetUpdateAfterBindSamplers,
        v12.maxDescriptorSetUpdateAfterBindSampledImages,
        v12.maxPerStageUpdateAfterBindResources - 1, // the colour attachment counts too
        v12.maxUpdateAfterBindDescriptorsInAllPools,
    };
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        if (limits[i] < slots)
            return false;
    return true;
}

static bool offers_indexing(VkPhysicalDevice device, const Features *offered)
{
    const VkPhysicalDeviceVulkan12Features *v12 = &offered->v12;
    return offered->v10.features.shaderSampledImageArrayDynamicIndexing &&
           v12->runtimeDescriptorArray && v12->shaderSampledImageArrayNonUniformIndexing &&
           v12->descriptorBindingPartiallyBound &&
           v12->descriptorBindingSampledImageUpdateAfterBind &&
           v12->descriptorBindingUpdateUnusedWhilePending &&
           limits_allow(device, LEAST_TABLE_SLOTS);
}

// Switches off every core feature that the course has no use for.
static void narrow(Features *chain, const GpuFeatures *has)
{
    const VkPhysicalDeviceFeatures offered = chain->v10.features;
    chain->v10.features = (VkPhysicalDeviceFeatures){
        .samplerAnisotropy = has->anisotropy,
        .textureCompressionBC = has->bc_compression,
        // A student's KTX2 file may hold these, and the loader asks only the format's features.
        .textureCompressionETC2 = offered.textureCompressionETC2,
        .textureCompressionASTC_LDR = offered.textureCompressionASTC_LDR,
        .shaderSampledImageArrayDynamicIndexing = has->bindless,
    };
    chain->v12 = (VkPhysicalDeviceVulkan12Features){
        .sType = chain->v12.sType,
        .pNext = chain->v12.pNext,
        .samplerMirrorClampToEdge = has->mirror_clamp_to_edge,
        .timelineSemaphore = VK_TRUE,
        .runtimeDescriptorArray = has->bindless,
        .shaderSampledImageArrayNonUniformIndexing = has->bindless,
        .descriptorBindingPartiallyBound = has->bindless,
        .descriptorBindingSampledImageUpdateAfterBind = has->bindless,
        .descriptorBindingUpdateUnusedWhilePending = has->bindless,
        .descriptorBindingVariableDescriptorCount =
            has->bindless && chain->v12.descriptorBindingVariableDescriptorCount,
    };
    chain->v13 = (VkPhysicalDeviceVulkan13Features){
        .sType = chain->v13.sType,
        .pNext = chain->v13.pNext,
        .synchronization2 = VK_TRUE,
        .dynamicRendering = VK_TRUE,
        .maintenance4 = VK_TRUE, // a fragment shader may ignore what the scene passes it
    };
}

GpuFeatures features_choose(VkPhysicalDevice device, Features *enabled)
{
    const bool portability = query(device, enabled);
    const GpuFeatures has = {
        .anisotropy = enabled->v10.features.samplerAnisotropy,
        .bc_compression = enabled->v10.features.textureCompressionBC,
        .mirror_clamp_to_edge = enabled->v12.samplerMirrorClampToEdge,
        .compare_samplers = !portability || enabled->portability.mutableComparisonSamplers,
        .lod_bias = !portability || enabled->portability.samplerMipLodBias,
        .view_swizzle = !portability || enabled->portability.imageViewFormatSwizzle,
        .bindless = offers_indexing(device, enabled),
#ifdef VK_VERSION_1_4
        .host_image_copy = enabled->host_copy.hostImageCopy,
#endif
    };
    narrow(enabled, &has);
    return has;
}

bool features_hold_full_table(const Gpu *gpu)
{
    if (!gpu->has.bindless || !limits_allow(gpu->physical_device, GPU_TABLE_SLOTS))
        return false;
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                                  GPU_TABLE_SLOTS, VK_SHADER_STAGE_FRAGMENT_BIT};
    const VkDescriptorSetLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .flags = VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT,
        .bindingCount = 1,
        .pBindings = &binding,
    };
    VkDescriptorSetLayoutSupport support = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT};
    vkGetDescriptorSetLayoutSupport(gpu->device, &info, &support);
    return support.supported;
}
