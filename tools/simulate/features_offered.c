#include "features_offered.h"

#include "descriptor_limits.h"
#include "host_copy.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define PORTABILITY VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME
#define PORTABILITY_FEATURES VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR
#define PORTABILITY_PROPERTIES VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR

// The driver's extensions, with room for one more. For free(); NULL when memory has run out.
static VkExtensionProperties *real_extensions(VkPhysicalDevice physical, uint32_t *count)
{
    const PFN_vkEnumerateDeviceExtensionProperties enumerate =
        instance_of(physical)->real.EnumerateDeviceExtensionProperties;
    *count = 0;
    enumerate(physical, NULL, count, NULL);
    VkExtensionProperties *list = calloc(*count + 1, sizeof *list);
    if (!list || enumerate(physical, NULL, count, list) < VK_SUCCESS)
        *count = 0;
    return list;
}

// True when the profile needs the portability subset and the driver, unlike MoltenVK, has none.
static bool adds_portability(VkPhysicalDevice physical)
{
    if (!(instance_of(physical)->profile.lacks & LACKS_IN_PORTABILITY))
        return false;
    uint32_t count;
    VkExtensionProperties *list = real_extensions(physical, &count);
    while (count > 0 && strcmp(list[count - 1].extensionName, PORTABILITY) != 0)
        count--;
    free(list);
    return count == 0;
}

HOOKED(VkResult)
enumerate_extensions(VkPhysicalDevice physical, const char *layer, uint32_t *count,
                     VkExtensionProperties *extensions)
{
    if (layer || !adds_portability(physical))
        return instance_of(physical)->real.EnumerateDeviceExtensionProperties(physical, layer,
                                                                              count, extensions);
    uint32_t total;
    VkExtensionProperties *list = real_extensions(physical, &total);
    if (!list)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    list[total++] = (VkExtensionProperties){PORTABILITY, 1};
    *count = extensions ? MIN(*count, total) : total;
    if (extensions)
        memcpy(extensions, list, *count * sizeof *list);
    free(list);
    return *count < total ? VK_INCOMPLETE : VK_SUCCESS;
}

// A structure taken out of its chain for one call: drivers complain of those they do not know.
typedef struct {
    VkBaseOutStructure *before, *item;
} Hidden;

static Hidden hide_portability(VkPhysicalDevice physical, void *head, VkStructureType type)
{
    for (VkBaseOutStructure *before = head; before->pNext; before = before->pNext)
        if (before->pNext->sType == type && adds_portability(physical)) {
            const Hidden hidden = {before, before->pNext};
            before->pNext = hidden.item->pNext;
            return hidden;
        }
    return (Hidden){0};
}

static void put_back(Hidden hidden)
{
    if (hidden.item)
        hidden.before->pNext = hidden.item;
}

static void restrict_limits(const Profile *profile, VkPhysicalDeviceLimits *limits)
{
    uint32_t *const sides[] = {
        &limits->maxImageDimension1D,   &limits->maxImageDimension2D, &limits->maxImageDimension3D,
        &limits->maxImageDimensionCube, &limits->maxFramebufferWidth, &limits->maxFramebufferHeight,
    };
    for (size_t i = 0; profile->max_image_side && i < COUNT_OF(sides); i++)
        *sides[i] = MIN(*sides[i], profile->max_image_side);
    VkDeviceSize *const alignments[] = {
        &limits->minUniformBufferOffsetAlignment,
        &limits->minStorageBufferOffsetAlignment,
        &limits->optimalBufferCopyOffsetAlignment,
        &limits->optimalBufferCopyRowPitchAlignment,
    };
    for (size_t i = 0; i < COUNT_OF(alignments); i++)
        *alignments[i] = MAX(*alignments[i], profile->buffer_alignment);
    limits->bufferImageGranularity = MAX(limits->bufferImageGranularity, profile->image_alignment);
    limits->nonCoherentAtomSize = MAX(limits->nonCoherentAtomSize, profile->atom_size);
    if (profile->max_allocations)
        limits->maxMemoryAllocationCount = profile->max_allocations;
    if (profile->lacks & LACKS_ANISOTROPY)
        limits->maxSamplerAnisotropy = 1;
}

// The device's type stays, so that a real GPU still ranks above a software one.
static void restrict_properties(const Profile *profile, VkPhysicalDeviceProperties *properties)
{
    restrict_limits(profile, &properties->limits);
    if (profile->lacks & LACKS_VULKAN_1_3)
        properties->apiVersion = MIN(properties->apiVersion, VK_API_VERSION_1_2);
    const size_t length = strlen(properties->deviceName);
    if (profile->memory_type_count)
        snprintf(properties->deviceName + length, sizeof properties->deviceName - length,
                 ", simulating %s", profile->name);
}

HOOKED(void) get_properties(VkPhysicalDevice physical, VkPhysicalDeviceProperties *properties)
{
    const LayerInstance *instance = instance_of(physical);
    instance->real.GetPhysicalDeviceProperties(physical, properties);
    restrict_properties(&instance->profile, properties);
}

static void deny_identical_types(void *chain)
{
#ifdef VK_VERSION_1_4
    VkPhysicalDeviceHostImageCopyProperties *host =
        find_in_chain(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES);
    VkPhysicalDeviceVulkan14Properties *v14 =
        find_in_chain(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES);
    if (host)
        host->identicalMemoryTypeRequirements = VK_FALSE;
    if (v14)
        v14->identicalMemoryTypeRequirements = VK_FALSE;
#else
    (void)chain;
#endif
}

HOOKED(void) get_properties2(VkPhysicalDevice physical, VkPhysicalDeviceProperties2 *properties)
{
    const LayerInstance *instance = instance_of(physical);
    const Hidden hidden = hide_portability(physical, properties, PORTABILITY_PROPERTIES);
    instance->real.GetPhysicalDeviceProperties2(physical, properties);
    put_back(hidden);
    if (hidden.item)
        ((VkPhysicalDevicePortabilitySubsetPropertiesKHR *)hidden.item)
            ->minVertexInputBindingStrideAlignment = 4;
    restrict_properties(&instance->profile, &properties->properties);
    restrict_descriptor_limits(&instance->profile, properties->pNext);
    if (instance->profile.lacks & LACKS_IDENTICAL_MEMORY_TYPES)
        deny_identical_types(properties->pNext);
}

// Where the features that the profile lacks lie in a chain, to be cleared or checked.
typedef struct {
    VkBool32 *at[16];
    int count;
} Lacking;

static void note_if(uint32_t lacked, Lacking *lacking, VkBool32 *feature)
{
    if (lacked)
        lacking->at[lacking->count++] = feature;
}

static Lacking find_lacking(uint32_t lacks, VkPhysicalDeviceFeatures *core, const void *chain)
{
    Lacking found = {0};
    if (core) {
        note_if(lacks & LACKS_ANISOTROPY, &found, &core->samplerAnisotropy);
        note_if(lacks & LACKS_BC, &found, &core->textureCompressionBC);
        note_if(lacks & LACKS_OPTIONAL_FORMATS, &found, &core->shaderStorageImageExtendedFormats);
    }
    VkPhysicalDeviceVulkan12Features *v12 =
        find_in_chain(chain, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
    if (v12) {
        note_if(lacks & LACKS_MIRROR_CLAMP, &found, &v12->samplerMirrorClampToEdge);
        const uint32_t indexing = lacks & LACKS_DESCRIPTOR_INDEXING;
        note_if(indexing, &found, &v12->descriptorIndexing);
        note_if(indexing, &found, &v12->runtimeDescriptorArray);
        note_if(indexing, &found, &v12->descriptorBindingPartiallyBound);
        note_if(indexing, &found, &v12->shaderSampledImageArrayNonUniformIndexing);
    }
    HostImageCopyFeatures *host = find_in_chain(chain, HOST_IMAGE_COPY_FEATURES);
    if (host)
        note_if(lacks & LACKS_HOST_IMAGE_COPY, &found, &host->hostImageCopy);
    VkPhysicalDevicePortabilitySubsetFeaturesKHR *subset =
        find_in_chain(chain, PORTABILITY_FEATURES);
    if (subset) {
        note_if(lacks & LACKS_LOD_BIAS, &found, &subset->samplerMipLodBias);
        note_if(lacks & LACKS_SWIZZLE, &found, &subset->imageViewFormatSwizzle);
        note_if(lacks & LACKS_COMPARE_SAMPLERS, &found, &subset->mutableComparisonSamplers);
    }
    return found;
}

static void clear_lacking(const Profile *profile, VkPhysicalDeviceFeatures *core, void *chain)
{
    const Lacking lacking = find_lacking(profile->lacks, core, chain);
    for (int i = 0; i < lacking.count; i++)
        *lacking.at[i] = VK_FALSE;
}

static void offer_whole_subset(void *features)
{
    typedef VkPhysicalDevicePortabilitySubsetFeaturesKHR Subset;
    for (size_t at = offsetof(Subset, constantAlphaColorBlendFactors);
         at <= offsetof(Subset, vertexAttributeAccessBeyondStride); at += sizeof(VkBool32))
        *(VkBool32 *)((char *)features + at) = VK_TRUE;
}

HOOKED(void) get_features(VkPhysicalDevice physical, VkPhysicalDeviceFeatures *features)
{
    const LayerInstance *instance = instance_of(physical);
    instance->real.GetPhysicalDeviceFeatures(physical, features);
    clear_lacking(&instance->profile, features, NULL);
}

HOOKED(void) get_features2(VkPhysicalDevice physical, VkPhysicalDeviceFeatures2 *features)
{
    const LayerInstance *instance = instance_of(physical);
    const Hidden hidden = hide_portability(physical, features, PORTABILITY_FEATURES);
    instance->real.GetPhysicalDeviceFeatures2(physical, features);
    put_back(hidden);
    if (hidden.item)
        offer_whole_subset(hidden.item);
    clear_lacking(&instance->profile, &features->features, features->pNext);
}

static bool asks_for_too_much(const Profile *profile, const VkDeviceCreateInfo *info)
{
    VkPhysicalDeviceFeatures2 *chained =
        find_in_chain(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
    VkPhysicalDeviceFeatures *core =
        chained ? &chained->features : (VkPhysicalDeviceFeatures *)info->pEnabledFeatures;
    const Lacking lacking = find_lacking(profile->lacks, core, info->pNext);
    for (int i = 0; i < lacking.count; i++)
        if (*lacking.at[i])
            return true;
    return false;
}

bool enables_host_copy(const VkDeviceCreateInfo *info)
{
    const HostImageCopyFeatures *host = find_in_chain(info->pNext, HOST_IMAGE_COPY_FEATURES);
    return host && host->hostImageCopy;
}

// The loader itself drops the portability extension's name when the driver does not have it.
VkResult create_with_features(PFN_vkCreateDevice create, VkPhysicalDevice physical,
                              const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkDevice *handle)
{
    if (asks_for_too_much(&instance_of(physical)->profile, info))
        return VK_ERROR_FEATURE_NOT_PRESENT;
    VkDeviceCreateInfo real = *info;
    const Hidden hidden = hide_portability(physical, &real, PORTABILITY_FEATURES);
    const VkResult result = create(physical, &real, allocator, handle);
    put_back(hidden);
    return result;
}

const Hook FEATURE_HOOKS[] = {
    HOOK(EnumerateDeviceExtensionProperties, enumerate_extensions),
    HOOK(GetPhysicalDeviceFeatures, get_features),
    HOOK(GetPhysicalDeviceFeatures2, get_features2),
    HOOK(GetPhysicalDeviceProperties, get_properties),
    HOOK(GetPhysicalDeviceProperties2, get_properties2),
    {0},
};
