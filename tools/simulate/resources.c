// Making buffers, images, views and samplers on a simulated device.
#include "families.h"
#include "faults.h"
#include "requirements.h"
#include "trace.h"

HOOKED(VkResult)
create_buffer(VkDevice handle, const VkBufferCreateInfo *info,
              const VkAllocationCallbacks *allocator, VkBuffer *buffer)
{
    const LayerDevice *device = device_of(handle);
    if (must_fail(device, "vkCreateBuffer"))
        return INJECTED_FAULT;
    VkBufferCreateInfo real = *info;
    uint32_t families[MAX_FAMILIES];
    translate_sharing(device, &real.sharingMode, &real.queueFamilyIndexCount,
                      &real.pQueueFamilyIndices, families);
    const VkResult result = device->real.CreateBuffer(handle, &real, allocator, buffer);
    if (result == VK_SUCCESS)
        trace(device, "vkCreateBuffer buffer=" HEX " size=" BYTES " usage=0x%x sharing=%d",
              ID(*buffer), info->size, info->usage, info->sharingMode);
    return result;
}

HOOKED(void)
destroy_buffer(VkDevice handle, VkBuffer buffer, const VkAllocationCallbacks *allocator)
{
    const LayerDevice *device = device_of(handle);
    if (buffer)
        trace(device, "vkDestroyBuffer buffer=" HEX, ID(buffer));
    device->real.DestroyBuffer(handle, buffer, allocator);
}

static bool is_too_large(const Profile *profile, VkExtent3D extent)
{
    return profile->max_image_side &&
           MAX(MAX(extent.width, extent.height), extent.depth) > profile->max_image_side;
}

HOOKED(VkResult)
create_image(VkDevice handle, const VkImageCreateInfo *info, const VkAllocationCallbacks *allocator,
             VkImage *image)
{
    LayerDevice *device = device_of(handle);
    if (must_fail(device, "vkCreateImage") || is_too_large(device->profile, info->extent))
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    VkImageCreateInfo real = *info;
    real.extent.width = real_image_width(device, info);
    uint32_t families[MAX_FAMILIES];
    translate_sharing(device, &real.sharingMode, &real.queueFamilyIndexCount,
                      &real.pQueueFamilyIndices, families);
    const VkResult result = device->real.CreateImage(handle, &real, allocator, image);
    if (result != VK_SUCCESS)
        return result;
    if (!remember_image(device, *image, info)) {
        device->real.DestroyImage(handle, *image, allocator);
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    trace(device,
          "vkCreateImage image=" HEX " width=%u height=%u levels=%u layers=%u format=%d tiling=%d "
          "usage=0x%x flags=0x%x layout=%d sharing=%d",
          ID(*image), info->extent.width, info->extent.height, info->mipLevels, info->arrayLayers,
          info->format, info->tiling, info->usage, info->flags, info->initialLayout,
          info->sharingMode);
    return VK_SUCCESS;
}

HOOKED(void) destroy_image(VkDevice handle, VkImage image, const VkAllocationCallbacks *allocator)
{
    LayerDevice *device = device_of(handle);
    if (image)
        trace(device, "vkDestroyImage image=" HEX, ID(image));
    record_remove(&device->records, OF_LINEAR_IMAGE, ID(image));
    record_remove(&device->records, OF_HOST_COPY_IMAGE, ID(image));
    device->real.DestroyImage(handle, image, allocator);
}

HOOKED(VkResult)
create_view(VkDevice handle, const VkImageViewCreateInfo *info,
            const VkAllocationCallbacks *allocator, VkImageView *view)
{
    const LayerDevice *device = device_of(handle);
    if (must_fail(device, "vkCreateImageView"))
        return INJECTED_FAULT;
    const VkImageSubresourceRange *range = &info->subresourceRange;
    trace(device,
          "vkCreateImageView image=" HEX " type=%d format=%d level=%u levels=%u layer=%u layers=%u "
          "r=%d g=%d b=%d a=%d",
          ID(info->image), info->viewType, info->format, range->baseMipLevel, range->levelCount,
          range->baseArrayLayer, range->layerCount, info->components.r, info->components.g,
          info->components.b, info->components.a);
    VkImageViewCreateInfo real = *info;
    if (device->profile->lacks & LACKS_SWIZZLE)
        real.components = (VkComponentMapping){VK_COMPONENT_SWIZZLE_IDENTITY};
    return device->real.CreateImageView(handle, &real, allocator, view);
}

HOOKED(VkResult)
create_sampler(VkDevice handle, const VkSamplerCreateInfo *info,
               const VkAllocationCallbacks *allocator, VkSampler *sampler)
{
    const LayerDevice *device = device_of(handle);
    if (must_fail(device, "vkCreateSampler"))
        return INJECTED_FAULT;
    trace(device,
          "vkCreateSampler mag=%d min=%d mipmap=%d address_u=%d address_v=%d border=%d bias=%g "
          "min_lod=%g max_lod=%g anisotropy=%g compare=%d unnormalized=%u",
          info->magFilter, info->minFilter, info->mipmapMode, info->addressModeU,
          info->addressModeV, info->borderColor, info->mipLodBias, info->minLod, info->maxLod,
          info->anisotropyEnable ? info->maxAnisotropy : 0,
          info->compareEnable ? (int)info->compareOp : -1, info->unnormalizedCoordinates);
    VkSamplerCreateInfo real = *info;
    if (device->profile->lacks & LACKS_ANISOTROPY)
        real.anisotropyEnable = VK_FALSE;
    if (device->profile->lacks & LACKS_LOD_BIAS)
        real.mipLodBias = 0;
    return device->real.CreateSampler(handle, &real, allocator, sampler);
}

const Hook RESOURCE_HOOKS[] = {
    HOOK(CreateBuffer, create_buffer),
    HOOK(CreateImage, create_image),
    HOOK(CreateImageView, create_view),
    HOOK(CreateSampler, create_sampler),
    HOOK(DestroyBuffer, destroy_buffer),
    HOOK(DestroyImage, destroy_image),
    {0},
};
