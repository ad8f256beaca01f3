// The device, and the few things that every chapter does with it.
#ifndef VKT_GPU_H
#define VKT_GPU_H

#include <vulkan/vulkan.h>

#include <stdbool.h>

enum { GPU_TABLE_SLOTS = 4096 };

// Optional features. Each is true only when the device has it and it was enabled.
typedef struct {
    bool anisotropy;           // samplerAnisotropy
    bool bc_compression;       // textureCompressionBC
    bool compare_samplers;     // mutableComparisonSamplers, on a portability device
    bool lod_bias;             // samplerMipLodBias, on a portability device
    bool mirror_clamp_to_edge; // samplerMirrorClampToEdge
    bool view_swizzle;         // imageViewFormatSwizzle, on a portability device
    bool descriptor_indexing;  // `bindless`, with room for GPU_TABLE_SLOTS in one array
    bool host_image_copy;      // VK_EXT_host_image_copy; only in a build with Vulkan 1.4's headers
    // Arrays of combined image samplers that are unsized in the shader, indexed non-uniformly,
    // partially bound, and updated after a bind or, where unused, while pending. The device's
    // limits say how large they may be, which is 1,024 at the least.
    bool bindless;
} GpuFeatures;

// A Vulkan 1.3 device with synchronization2, dynamicRendering and timelineSemaphore enabled.
// To use the texture loader in another engine, fill one in from that engine's objects.
typedef struct {
    VkInstance instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkQueue queue; // graphics, compute and transfer
    uint32_t queue_family;
    VkCommandPool command_pool; // of queue_family
    VkQueue transfer_queue;     // of a transfer-only family; the same as `queue` without one
    uint32_t transfer_family;
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    GpuFeatures has;
    struct SpareCommands *spare_commands; // the app's own; leave it NULL
} Gpu;

// Exits with the call, the place and the result when a Vulkan call gives an error.
#define VK_CHECK(call) gpu_check((call), #call, __FILE__, __LINE__)
void gpu_check(VkResult result, const char *call, const char *file, int line);

// A fresh command buffer for `queue`, already recording. Exits on an error.
VkCommandBuffer gpu_begin_commands(const Gpu *gpu);

// Ends and submits it, waits until the GPU has run it, and frees it. Exits on an error.
void gpu_submit_and_wait(const Gpu *gpu, VkCommandBuffer cmd);

// Chapter 02's search: the first type among `type_bits` with all `wanted` properties, or
// UINT32_MAX when there is none.
uint32_t gpu_memory_type(const Gpu *gpu, uint32_t type_bits, VkMemoryPropertyFlags wanted);

#endif
