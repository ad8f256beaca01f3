#include "requirements.h"

#include "faults.h"
#include "host_copy.h"
#include "trace.h"

enum { ROW_STEP_IN_TEXELS = 64, LINEAR_HEADER_SIZE = 1024, LARGE_IMAGE_SIZE = 1 << 18 };

uint32_t real_image_width(const LayerDevice *device, const VkImageCreateInfo *info)
{
    const uint32_t width = info->extent.width;
    if (!device->profile->pads_linear_images || info->tiling != VK_IMAGE_TILING_LINEAR ||
        info->imageType != VK_IMAGE_TYPE_2D)
        return width;
    const uint32_t padded = (uint32_t)round_up(width + 1, ROW_STEP_IN_TEXELS);
    return padded <= device->real_limits.maxImageDimension2D ? padded : width;
}

static VkDeviceSize header_size(const LayerDevice *device, const VkMemoryRequirements *real)
{
    return device->profile->pads_linear_images ? round_up(LINEAR_HEADER_SIZE, real->alignment) : 0;
}

typedef enum { OPTIMAL_IMAGE, HOST_COPY_IMAGE, LINEAR_IMAGE } ImageKind;

static ImageKind kind_by_info(const VkImageCreateInfo *info)
{
    if (info->tiling == VK_IMAGE_TILING_LINEAR)
        return LINEAR_IMAGE;
    return info->usage & HOST_TRANSFER_USAGE ? HOST_COPY_IMAGE : OPTIMAL_IMAGE;
}

bool remember_image(LayerDevice *device, VkImage image, const VkImageCreateInfo *info)
{
    const ImageKind kind = kind_by_info(info);
    if (kind != LINEAR_IMAGE)
        return kind == OPTIMAL_IMAGE || record_add(&device->records, OF_HOST_COPY_IMAGE, ID(image));
    VkMemoryRequirements real;
    device->real.GetImageMemoryRequirements(device->handle, image, &real);
    Record *record = record_add(&device->records, OF_LINEAR_IMAGE, ID(image));
    if (record)
        record->as.texel_offset = header_size(device, &real);
    return record != NULL;
}

static ImageKind kind_of(LayerDevice *device, VkImage image)
{
    if (record_find(&device->records, OF_LINEAR_IMAGE, ID(image)))
        return LINEAR_IMAGE;
    return record_find(&device->records, OF_HOST_COPY_IMAGE, ID(image)) ? HOST_COPY_IMAGE
                                                                        : OPTIMAL_IMAGE;
}

static VkDeviceSize texel_offset(LayerDevice *device, VkImage image)
{
    const Record *record = record_find(&device->records, OF_LINEAR_IMAGE, ID(image));
    return record ? record->as.texel_offset : 0;
}

// Those of the simulated `types` whose real type the driver allows.
static uint32_t backed_types(const LayerDevice *device, uint32_t types, uint32_t real_bits)
{
    for (uint32_t i = 0; i < device->profile->memory_type_count; i++)
        if (!(real_bits >> device->real_types[i] & 1))
            types &= ~(1U << i);
    return types;
}

// The driver may have other types for an image that the CPU writes, whatever the profile says.
static uint32_t image_types(const LayerDevice *device, ImageKind kind, uint32_t real_bits)
{
    const Profile *profile = device->profile;
    if (kind == LINEAR_IMAGE)
        return profile->linear_types;
    const bool differs = (profile->lacks & LACKS_IDENTICAL_MEMORY_TYPES) ||
                         !backed_types(device, profile->optimal_types, real_bits);
    if (kind == HOST_COPY_IMAGE && differs &&
        backed_types(device, profile->host_copy_types, real_bits))
        return profile->host_copy_types;
    return profile->optimal_types;
}

static void tighten(const LayerDevice *device, uint32_t types, VkDeviceSize alignment,
                    VkMemoryRequirements *needs)
{
    if (!device->profile->memory_type_count)
        return;
    needs->memoryTypeBits = backed_types(device, types, needs->memoryTypeBits);
    needs->alignment = MAX(needs->alignment, alignment);
}

static void tighten_buffer(const LayerDevice *device, VkMemoryRequirements *needs)
{
    if (device->profile->atom_size) // so that a flush of the buffer's own size ends within an atom
        needs->size = round_up(needs->size, device->profile->atom_size);
    tighten(device, device->profile->buffer_types, device->profile->buffer_alignment, needs);
}

static void tighten_image(const LayerDevice *device, ImageKind kind, VkMemoryRequirements *needs)
{
    const Profile *profile = device->profile;
    const VkDeviceSize alignment =
        needs->size >= LARGE_IMAGE_SIZE ? profile->large_image_alignment : profile->image_alignment;
    needs->size += kind == LINEAR_IMAGE ? header_size(device, needs) : profile->image_overhead;
    tighten(device, image_types(device, kind, needs->memoryTypeBits), alignment, needs);
}

static void tighten_image2(const LayerDevice *device, ImageKind kind, VkMemoryRequirements2 *needs)
{
    tighten_image(device, kind, &needs->memoryRequirements);
    VkMemoryDedicatedRequirements *dedicated =
        find_in_chain(needs->pNext, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS);
    if (dedicated && (device->profile->lacks & LACKS_SHARED_ALLOCATIONS))
        dedicated->prefersDedicatedAllocation = VK_TRUE;
}

HOOKED(void) buffer_needs(VkDevice handle, VkBuffer buffer, VkMemoryRequirements *needs)
{
    const LayerDevice *device = device_of(handle);
    device->real.GetBufferMemoryRequirements(handle, buffer, needs);
    tighten_buffer(device, needs);
}

HOOKED(void)
buffer_needs2(VkDevice handle, const VkBufferMemoryRequirementsInfo2 *info,
              VkMemoryRequirements2 *needs)
{
    device_of(handle)->real.GetBufferMemoryRequirements2(handle, info, needs);
    tighten_buffer(device_of(handle), &needs->memoryRequirements);
}

HOOKED(void)
future_buffer_needs(VkDevice handle, const VkDeviceBufferMemoryRequirements *info,
                    VkMemoryRequirements2 *needs)
{
    const LayerDevice *device = device_of(handle);
    device->real.GetDeviceBufferMemoryRequirements(handle, info, needs);
    tighten_buffer(device, &needs->memoryRequirements);
}

HOOKED(void) image_needs(VkDevice handle, VkImage image, VkMemoryRequirements *needs)
{
    LayerDevice *device = device_of(handle);
    device->real.GetImageMemoryRequirements(handle, image, needs);
    tighten_image(device, kind_of(device, image), needs);
}

HOOKED(void)
image_needs2(VkDevice handle, const VkImageMemoryRequirementsInfo2 *info,
             VkMemoryRequirements2 *needs)
{
    LayerDevice *device = device_of(handle);
    device->real.GetImageMemoryRequirements2(handle, info, needs);
    tighten_image2(device, kind_of(device, info->image), needs);
}

HOOKED(void)
future_image_needs(VkDevice handle, const VkDeviceImageMemoryRequirements *info,
                   VkMemoryRequirements2 *needs)
{
    const LayerDevice *device = device_of(handle);
    VkImageCreateInfo image = *info->pCreateInfo;
    image.extent.width = real_image_width(device, &image);
    VkDeviceImageMemoryRequirements real = *info;
    real.pCreateInfo = &image;
    device->real.GetDeviceImageMemoryRequirements(handle, &real, needs);
    tighten_image2(device, kind_by_info(&image), needs);
}

HOOKED(void)
get_layout(VkDevice handle, VkImage image, const VkImageSubresource *subresource,
           VkSubresourceLayout *layout)
{
    LayerDevice *device = device_of(handle);
    device->real.GetImageSubresourceLayout(handle, image, subresource, layout);
    layout->offset += texel_offset(device, image);
    trace(device, "vkGetImageSubresourceLayout image=" HEX " offset=" BYTES " row_pitch=" BYTES,
          ID(image), layout->offset, layout->rowPitch);
}

static void trace_buffer_binding(const LayerDevice *device, VkBuffer buffer, VkDeviceMemory memory,
                                 VkDeviceSize offset)
{
    trace(device, "vkBindBufferMemory buffer=" HEX " memory=" HEX " offset=" BYTES, ID(buffer),
          ID(memory), offset);
}

HOOKED(VkResult)
bind_buffer(VkDevice handle, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset)
{
    const LayerDevice *device = device_of(handle);
    if (must_fail(device, "vkBindBufferMemory"))
        return INJECTED_FAULT;
    trace_buffer_binding(device, buffer, memory, offset);
    return device->real.BindBufferMemory(handle, buffer, memory, offset);
}

HOOKED(VkResult) bind_buffers(VkDevice handle, uint32_t count, const VkBindBufferMemoryInfo *infos)
{
    const LayerDevice *device = device_of(handle);
    if (must_fail(device, "vkBindBufferMemory2"))
        return INJECTED_FAULT;
    for (uint32_t i = 0; i < count; i++)
        trace_buffer_binding(device, infos[i].buffer, infos[i].memory, infos[i].memoryOffset);
    return device->real.BindBufferMemory2(handle, count, infos);
}

// Traces the binding, and gives the offset at which the driver is to make it.
static VkDeviceSize place_image(LayerDevice *device, VkImage image, VkDeviceMemory memory,
                                VkDeviceSize offset)
{
    trace(device, "vkBindImageMemory image=" HEX " memory=" HEX " offset=" BYTES, ID(image),
          ID(memory), offset);
    return offset + texel_offset(device, image);
}

HOOKED(VkResult)
bind_image(VkDevice handle, VkImage image, VkDeviceMemory memory, VkDeviceSize offset)
{
    LayerDevice *device = device_of(handle);
    if (must_fail(device, "vkBindImageMemory"))
        return INJECTED_FAULT;
    return device->real.BindImageMemory(handle, image, memory,
                                        place_image(device, image, memory, offset));
}

HOOKED(VkResult) bind_images(VkDevice handle, uint32_t count, const VkBindImageMemoryInfo *infos)
{
    LayerDevice *device = device_of(handle);
    VkResult result = must_fail(device, "vkBindImageMemory2") ? INJECTED_FAULT : VK_SUCCESS;
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++) {
        VkBindImageMemoryInfo real = infos[i];
        real.memoryOffset = place_image(device, real.image, real.memory, real.memoryOffset);
        result = device->real.BindImageMemory2(handle, 1, &real);
    }
    return result;
}

const Hook REQUIREMENT_HOOKS[] = {
    HOOK(BindBufferMemory, bind_buffer),
    HOOK(BindBufferMemory2, bind_buffers),
    HOOK(BindImageMemory, bind_image),
    HOOK(BindImageMemory2, bind_images),
    HOOK(GetBufferMemoryRequirements, buffer_needs),
    HOOK(GetBufferMemoryRequirements2, buffer_needs2),
    HOOK(GetDeviceBufferMemoryRequirements, future_buffer_needs),
    HOOK(GetDeviceImageMemoryRequirements, future_image_needs),
    HOOK(GetImageMemoryRequirements, image_needs),
    HOOK(GetImageMemoryRequirements2, image_needs2),
    HOOK(GetImageSubresourceLayout, get_layout),
    {0},
};
