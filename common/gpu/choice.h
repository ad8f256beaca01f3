// Which of the machine's devices to use.
#ifndef VKT_GPU_CHOICE_H
#define VKT_GPU_CHOICE_H

#include "gpu.h"

// The device that `wanted` names by index or by part of its name, or given NULL the best one.
// With a surface, it must be able to present to it. Exits, saying what to do, when there is none.
VkPhysicalDevice choose_device(VkInstance instance, VkSurfaceKHR surface, const char *wanted);

// Prints a line a device: index, name, kind and version. The program must exit afterwards.
void list_devices(VkInstance instance);

// The first family with all of `wanted` and none of `unwanted`, or UINT32_MAX.
uint32_t find_queue_family(VkPhysicalDevice device, VkSurfaceKHR surface, VkQueueFlags wanted,
                           VkQueueFlags unwanted);

// Higher is better. A software device comes last.
int device_rank(VkPhysicalDeviceType type);
const char *device_kind(VkPhysicalDeviceType type);

#endif
