// Which features and extensions the course enables on a device.
#ifndef VKT_GPU_FEATURES_H
#define VKT_GPU_FEATURES_H

#include "gpu.h" // the build defines VK_ENABLE_BETA_EXTENSIONS, for the portability subset

// A chain for VkDeviceCreateInfo that starts at `v10`. It points into itself: do not copy it.
typedef struct {
    VkPhysicalDeviceFeatures2 v10;
    VkPhysicalDeviceVulkan12Features v12;
    VkPhysicalDeviceVulkan13Features v13;
    VkPhysicalDevicePortabilitySubsetFeaturesKHR portability;
#ifdef VK_VERSION_1_4
    VkPhysicalDeviceHostImageCopyFeatures host_copy;
#endif
    const char *extensions[3]; // with room for the swapchain's
    uint32_t extension_count;
} Features;

// Fills in what to enable, and says which optional features that includes.
GpuFeatures features_choose(VkPhysicalDevice device, Features *enabled);

// What has.descriptor_indexing says. Only a device that exists can tell.
bool features_hold_full_table(const Gpu *gpu);

#endif
