#include "memory_types.h"

#include "host_copy.h"

#define LOCAL VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT

// Kinds of resource. Where no real type holds all that a simulated one should, the higher bit wins.
enum { HOST_COPY_IMAGES = 1, LINEAR_IMAGES = 2, BUFFERS = 4, DEPTH_IMAGES = 8, COLOR_IMAGES = 16 };
enum { KIND_BITS = 5 };

// The memoryTypeBits of each kind.
typedef struct {
    uint32_t linear, buffers, depth, color, host_copy;
} Holders;

// The specification promises every device a coherent type and a device-local one.
static uint32_t heap_with(const VkPhysicalDeviceMemoryProperties *real,
                          VkMemoryPropertyFlags wanted)
{
    const VkMemoryType *type = real->memoryTypes;
    while ((type->propertyFlags & wanted) != wanted)
        type++;
    return type->heapIndex;
}

void simulate_types(const Profile *profile, VkPhysicalDeviceMemoryProperties *memory)
{
    for (uint32_t i = 0; (profile->lacks & LACKS_CACHED_MEMORY) && i < memory->memoryTypeCount; i++)
        memory->memoryTypes[i].propertyFlags &= ~VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    if (!profile->memory_type_count)
        return;
    const VkPhysicalDeviceMemoryProperties real = *memory;
    *memory = (VkPhysicalDeviceMemoryProperties){
        .memoryTypeCount = profile->memory_type_count,
        .memoryHeapCount = 2,
        .memoryHeaps[0].flags = VK_MEMORY_HEAP_DEVICE_LOCAL_BIT,
    };
    for (uint32_t i = 0; i < profile->memory_type_count; i++) {
        const VkMemoryPropertyFlags properties = profile->memory_types[i];
        const uint32_t heap = properties & LOCAL ? 0 : 1;
        const uint32_t real_heap = heap_with(&real, heap ? MAPPABLE : LOCAL);
        memory->memoryTypes[i] = (VkMemoryType){properties, heap};
        memory->memoryHeaps[heap].size = real.memoryHeaps[real_heap].size;
    }
}

static uint32_t probe_buffer(const LayerDevice *device)
{
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = 256,
        .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                 VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                 VK_BUFFER_USAGE_VERTEX_BUFFER_BIT,
    };
    VkBuffer buffer;
    if (device->real.CreateBuffer(device->handle, &info, NULL, &buffer) != VK_SUCCESS)
        return 0;
    VkMemoryRequirements needs;
    device->real.GetBufferMemoryRequirements(device->handle, buffer, &needs);
    device->real.DestroyBuffer(device->handle, buffer, NULL);
    return needs.memoryTypeBits;
}

// One image stands for many: the specification gives all color images of a tiling the same
// memoryTypeBits, sparse, transient, external and host-transfer ones aside.
static uint32_t probe_image(const LayerDevice *device, VkPhysicalDevice physical, VkFormat format,
                            VkImageTiling tiling, VkImageUsageFlags usage)
{
    const VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = format,
        .extent = {16, 16, 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .tiling = tiling,
        .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | usage,
    };
    VkImageFormatProperties limits;
    VkImage image;
    if (device->instance->real.GetPhysicalDeviceImageFormatProperties(
            physical, format, info.imageType, tiling, info.usage, 0, &limits) != VK_SUCCESS ||
        device->real.CreateImage(device->handle, &info, NULL, &image) != VK_SUCCESS)
        return 0;
    VkMemoryRequirements needs;
    device->real.GetImageMemoryRequirements(device->handle, image, &needs);
    device->real.DestroyImage(device->handle, image, NULL);
    return needs.memoryTypeBits;
}

static uint32_t kinds_in(const Holders *holders, uint32_t type)
{
    return (holders->linear >> type & 1) * LINEAR_IMAGES |
           (holders->buffers >> type & 1) * BUFFERS | (holders->depth >> type & 1) * DEPTH_IMAGES |
           (holders->color >> type & 1) * COLOR_IMAGES |
           (holders->host_copy >> type & 1) * HOST_COPY_IMAGES;
}

// The real type that holds most of `kinds`, above all those that are `homeless` so far. Of equals,
// unmappable memory takes a device-local one.
static uint32_t best_type(const VkPhysicalDeviceMemoryProperties *real, const Holders *holders,
                          bool mappable, uint32_t kinds, uint32_t homeless)
{
    // Any other property, such as protected or lazily allocated, restricts a type's use.
    const VkMemoryPropertyFlags ordinary = LOCAL | MAPPABLE | VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    uint32_t best = 0;
    int best_score = -1;
    for (uint32_t type = 0; type < real->memoryTypeCount; type++) {
        const VkMemoryPropertyFlags properties = real->memoryTypes[type].propertyFlags;
        if ((properties & ~ordinary) || (mappable && (properties & MAPPABLE) != MAPPABLE))
            continue;
        const uint32_t held = kinds_in(holders, type) & kinds;
        const bool is_fast = !mappable && (properties & LOCAL);
        const int score = (int)((held & homeless) << KIND_BITS | held) * 2 + is_fast;
        if (score > best_score) {
            best = type;
            best_score = score;
        }
    }
    return best;
}

void choose_real_types(LayerDevice *device, VkPhysicalDevice physical, bool copies_on_host)
{
    const Profile *profile = device->profile;
    if (!profile->memory_type_count)
        return;
    const Holders simulated = {profile->linear_types, profile->buffer_types, profile->optimal_types,
                               profile->optimal_types, profile->host_copy_types};
    const Holders real = {
        probe_image(device, physical, VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_TILING_LINEAR, 0),
        probe_buffer(device),
        probe_image(device, physical, VK_FORMAT_D16_UNORM, VK_IMAGE_TILING_OPTIMAL, 0),
        probe_image(device, physical, VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_TILING_OPTIMAL, 0),
        copies_on_host ? probe_image(device, physical, VK_FORMAT_R8G8B8A8_UNORM,
                                     VK_IMAGE_TILING_OPTIMAL, HOST_TRANSFER_USAGE)
                       : 0,
    };
    // Backwards, because the later types have more of the properties that programs ask for.
    uint32_t homeless[2] = {~0U, ~0U}; // in unmappable and in mappable memory
    for (uint32_t i = profile->memory_type_count; i-- > 0;) {
        const bool mappable = profile->memory_types[i] & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
        const uint32_t kinds = kinds_in(&simulated, i);
        device->real_types[i] =
            best_type(&device->real_memory, &real, mappable, kinds, homeless[mappable]);
        homeless[mappable] &= ~(kinds & kinds_in(&real, device->real_types[i]));
    }
}
