// Finding the layer, such as a debugger's, that makes a device seem older than its driver is.
#ifndef VKT_GPU_LAYERS_H
#define VKT_GPU_LAYERS_H

#include "gpu.h"

// Whether one of the active layers lowers the device's version below 1.3, and which. It changes the
// loader's environment variables, so call it only on the way to an exit.
bool find_version_lowering_layer(VkPhysicalDevice device, VkLayerProperties *found);

#endif
