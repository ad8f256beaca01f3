// What each simulated device is like.
#ifndef SIMULATE_PROFILE_H
#define SIMULATE_PROFILE_H

#include <vulkan/vulkan.h>

#include <stdbool.h>

enum {
    LACKS_ANISOTROPY = 1 << 0,
    LACKS_BC = 1 << 1,
    LACKS_LOD_BIAS = 1 << 2,
    LACKS_OPTIONAL_FORMATS = 1 << 3,
    LACKS_LINEAR_BLIT = 1 << 4,
    LACKS_MIRROR_CLAMP = 1 << 5,
    LACKS_SWIZZLE = 1 << 6,
    LACKS_COMPARE_SAMPLERS = 1 << 7,
    LACKS_VULKAN_1_3 = 1 << 8,
    LACKS_DESCRIPTOR_INDEXING = 1 << 9,
    LACKS_HOST_IMAGE_COPY = 1 << 10,
    LACKS_CACHED_MEMORY = 1 << 11,
    LACKS_LARGE_SETS = 1 << 12,
    LACKS_MANY_SAMPLERS = 1 << 13,
    LACKS_IDENTICAL_MEMORY_TYPES = 1 << 14,
    LACKS_SHARED_ALLOCATIONS = 1 << 15,
    // Only a device with VK_KHR_portability_subset may lack these.
    LACKS_IN_PORTABILITY = LACKS_LOD_BIAS | LACKS_SWIZZLE | LACKS_COMPARE_SAMPLERS,
};

enum { MAX_SIMULATED_TYPES = 6 };

// A field at zero leaves that side of the device as the driver has it.
typedef struct {
    const char *name;
    uint32_t lacks;
    uint32_t memory_type_count;
    VkMemoryPropertyFlags memory_types[MAX_SIMULATED_TYPES];
    uint32_t buffer_types, linear_types, optimal_types; // memoryTypeBits
    uint32_t host_copy_types; // of an optimal image that the CPU writes, where those differ
    VkDeviceSize buffer_alignment, image_alignment, large_image_alignment;
    VkDeviceSize image_overhead; // bytes that an image needs besides its texels
    VkDeviceSize atom_size;
    uint32_t max_image_side, max_allocations;
    bool pads_linear_images;
    bool has_transfer_family;
    bool counts_descriptors;
} Profile;

// Reads VKT_SIMULATE and VKT_WITHOUT. Says why on standard error when they make no sense.
bool profile_from_environment(Profile *profile);

#endif
