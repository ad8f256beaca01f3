// The logical device, with every optional feature that a chapter may use turned on.
#ifndef VKT_GPU_DEVICE_H
#define VKT_GPU_DEVICE_H

#include "gpu.h"

// `surface` and `wanted` are as for choose_device(). Exits on an error.
void device_create(VkInstance instance, VkSurfaceKHR surface, const char *wanted, Gpu *gpu);
void device_destroy(Gpu *gpu);

#endif
