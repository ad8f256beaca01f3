// What a simulated device can do with each format.
#include "host_copy.h"
#include "state.h"

enum {
    COPY = VK_FORMAT_FEATURE_TRANSFER_SRC_BIT | VK_FORMAT_FEATURE_TRANSFER_DST_BIT,
    BLIT = VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT,
    READ = VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT | VK_FORMAT_FEATURE_BLIT_SRC_BIT | COPY,
    FILTER = READ | VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT,
    DRAW = READ | VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT,
    BLEND = FILTER | DRAW | VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT,
    STORE = VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT,
    ATOMIC = STORE | VK_FORMAT_FEATURE_STORAGE_IMAGE_ATOMIC_BIT,
    DEPTH = VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT,
};

// The image features of the specification's "Required Format Support" tables.
static const struct {
    VkFormat first, last;
    VkFormatFeatureFlags features;
} REQUIRED[] = {
#define ONE(format, features)                                                                      \
    {                                                                                              \
        VK_FORMAT_##format, VK_FORMAT_##format, features                                           \
    }
#define ALL(first, last, features)                                                                 \
    {                                                                                              \
        VK_FORMAT_##first, VK_FORMAT_##last, features                                              \
    }
    // clang-format off
    ONE(B4G4R4A4_UNORM_PACK16, FILTER),
    ONE(R5G6B5_UNORM_PACK16, BLEND),
    ONE(A1R5G5B5_UNORM_PACK16, BLEND),
    ONE(R8_UNORM, BLEND),
    ONE(R8_SNORM, FILTER),
    ALL(R8_UINT, R8_SINT, DRAW),
    ONE(R8G8_UNORM, BLEND),
    ONE(R8G8_SNORM, FILTER),
    ALL(R8G8_UINT, R8G8_SINT, DRAW),
    ONE(R8G8B8A8_UNORM, BLEND | STORE),
    ONE(R8G8B8A8_SNORM, FILTER | STORE),
    ALL(R8G8B8A8_UINT, R8G8B8A8_SINT, DRAW | STORE),
    ONE(R8G8B8A8_SRGB, BLEND),
    ONE(B8G8R8A8_UNORM, BLEND),
    ONE(B8G8R8A8_SRGB, BLEND),
    ONE(A8B8G8R8_UNORM_PACK32, BLEND),
    ONE(A8B8G8R8_SNORM_PACK32, FILTER),
    ALL(A8B8G8R8_UINT_PACK32, A8B8G8R8_SINT_PACK32, DRAW),
    ONE(A8B8G8R8_SRGB_PACK32, BLEND),
    ONE(A2B10G10R10_UNORM_PACK32, BLEND),
    ONE(A2B10G10R10_UINT_PACK32, DRAW),
    ALL(R16_UINT, R16_SINT, DRAW),
    ONE(R16_SFLOAT, BLEND),
    ALL(R16G16_UINT, R16G16_SINT, DRAW),
    ONE(R16G16_SFLOAT, BLEND),
    ALL(R16G16B16A16_UINT, R16G16B16A16_SINT, DRAW | STORE),
    ONE(R16G16B16A16_SFLOAT, BLEND | STORE),
    ALL(R32_UINT, R32_SINT, DRAW | ATOMIC),
    ALL(R32_SFLOAT, R32G32_SFLOAT, DRAW | STORE),
    ALL(R32G32B32A32_UINT, R32G32B32A32_SFLOAT, DRAW | STORE),
    ALL(B10G11R11_UFLOAT_PACK32, E5B9G9R9_UFLOAT_PACK32, FILTER),
    ONE(D16_UNORM, READ | DEPTH),
    // A device must have one of two depth formats, and one of two with stencil. These we pick.
    ONE(D32_SFLOAT, READ | DEPTH),
    ONE(D32_SFLOAT_S8_UINT, DEPTH),
    // The same goes for compression; the driver may have these or not.
    ALL(ETC2_R8G8B8_UNORM_BLOCK, ASTC_12x12_SRGB_BLOCK, FILTER),
    // clang-format on
};

static VkFormatFeatureFlags2 required_features(VkFormat format)
{
    if (format > VK_FORMAT_ASTC_12x12_SRGB_BLOCK) // an extension's format, with rules of its own
        return UINT64_MAX;
    for (size_t i = 0; i < COUNT_OF(REQUIRED); i++)
        if (format >= REQUIRED[i].first && format <= REQUIRED[i].last)
            return REQUIRED[i].features | // what a sampled depth format must have as well
                   VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT;
    return 0;
}

// A mask for the driver's features.
static VkFormatFeatureFlags2 allowed(const Profile *profile, VkFormat format, VkImageTiling tiling)
{
    const bool is_bc =
        format >= VK_FORMAT_BC1_RGB_UNORM_BLOCK && format <= VK_FORMAT_BC7_SRGB_BLOCK;
    if (is_bc && profile->lacks & LACKS_BC)
        return 0;
    const bool is_minimal = profile->lacks & LACKS_OPTIONAL_FORMATS;
    VkFormatFeatureFlags2 mask = is_minimal ? required_features(format) : UINT64_MAX;
    if (mask & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT) // required of a device with host image copy
        mask |= HOST_TRANSFER_FORMAT_FEATURE;
    if (profile->lacks & LACKS_LINEAR_BLIT)
        mask &= ~(VkFormatFeatureFlags2)BLIT;
    // A padded image is really wider than it seems. Copies cannot tell; a sampler could.
    if (tiling == VK_IMAGE_TILING_LINEAR && (is_minimal || profile->pads_linear_images))
        mask &= format < VK_FORMAT_D16_UNORM ? COPY : 0;
    return mask;
}

static void restrict_features(const Profile *profile, VkFormat format, VkFormatProperties *has)
{
    has->linearTilingFeatures &= (uint32_t)allowed(profile, format, VK_IMAGE_TILING_LINEAR);
    has->optimalTilingFeatures &= (uint32_t)allowed(profile, format, VK_IMAGE_TILING_OPTIMAL);
}

HOOKED(void) get_format(VkPhysicalDevice physical, VkFormat format, VkFormatProperties *has)
{
    const LayerInstance *instance = instance_of(physical);
    instance->real.GetPhysicalDeviceFormatProperties(physical, format, has);
    restrict_features(&instance->profile, format, has);
}

HOOKED(void) get_format2(VkPhysicalDevice physical, VkFormat format, VkFormatProperties2 *has)
{
    const LayerInstance *instance = instance_of(physical);
    instance->real.GetPhysicalDeviceFormatProperties2(physical, format, has);
    restrict_features(&instance->profile, format, &has->formatProperties);
    VkFormatProperties3 *wide = find_in_chain(has->pNext, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3);
    if (wide) {
        wide->linearTilingFeatures &= allowed(&instance->profile, format, VK_IMAGE_TILING_LINEAR);
        wide->optimalTilingFeatures &= allowed(&instance->profile, format, VK_IMAGE_TILING_OPTIMAL);
    }
}

static bool allows_usage(VkFormatFeatureFlags2 features, VkImageUsageFlags usage)
{
    static const struct {
        VkImageUsageFlags usage;
        VkFormatFeatureFlags needs_one_of;
    } NEEDS[] = {
        {VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT, COPY},
        {VK_IMAGE_USAGE_SAMPLED_BIT, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT},
        {VK_IMAGE_USAGE_STORAGE_BIT, STORE},
        {VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT},
        {VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, DEPTH},
        {VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | DEPTH},
    };
    for (size_t i = 0; i < COUNT_OF(NEEDS); i++)
        if (usage & NEEDS[i].usage && !(features & NEEDS[i].needs_one_of))
            return false;
    return features != 0;
}

static VkResult restrict_image(const Profile *profile, const VkPhysicalDeviceImageFormatInfo2 *info,
                               VkImageFormatProperties *limits)
{
    // With extended usage, it is the views' formats that need the features.
    const VkImageUsageFlags usage =
        info->flags & VK_IMAGE_CREATE_EXTENDED_USAGE_BIT ? 0 : info->usage;
    if (!allows_usage(allowed(profile, info->format, info->tiling), usage)) {
        *limits = (VkImageFormatProperties){0};
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    VkExtent3D *extent = &limits->maxExtent;
    const uint32_t side = profile->max_image_side;
    if (side) {
        *extent = (VkExtent3D){MIN(extent->width, side), MIN(extent->height, side),
                               MIN(extent->depth, side)};
        while (limits->maxMipLevels > 1 && side >> (limits->maxMipLevels - 1) == 0)
            limits->maxMipLevels--;
    }
    if (info->tiling == VK_IMAGE_TILING_LINEAR && profile->pads_linear_images)
        limits->maxMipLevels = limits->maxArrayLayers = 1;
    return VK_SUCCESS;
}

HOOKED(VkResult)
get_image_format(VkPhysicalDevice physical, VkFormat format, VkImageType type, VkImageTiling tiling,
                 VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *limits)
{
    const LayerInstance *instance = instance_of(physical);
    const VkPhysicalDeviceImageFormatInfo2 info = {
        .format = format, .tiling = tiling, .usage = usage, .flags = flags};
    const VkResult result = instance->real.GetPhysicalDeviceImageFormatProperties(
        physical, format, type, tiling, usage, flags, limits);
    return result == VK_SUCCESS ? restrict_image(&instance->profile, &info, limits) : result;
}

HOOKED(VkResult)
get_image_format2(VkPhysicalDevice physical, const VkPhysicalDeviceImageFormatInfo2 *info,
                  VkImageFormatProperties2 *limits)
{
    const LayerInstance *instance = instance_of(physical);
    const VkResult result =
        instance->real.GetPhysicalDeviceImageFormatProperties2(physical, info, limits);
    if (result != VK_SUCCESS)
        return result;
    return restrict_image(&instance->profile, info, &limits->imageFormatProperties);
}

const Hook FORMAT_HOOKS[] = {
    HOOK(GetPhysicalDeviceFormatProperties, get_format),
    HOOK(GetPhysicalDeviceFormatProperties2, get_format2),
    HOOK(GetPhysicalDeviceImageFormatProperties, get_image_format),
    HOOK(GetPhysicalDeviceImageFormatProperties2, get_image_format2),
    {0},
};
