#ifndef VKT_GPU_RESULT_H
#define VKT_GPU_RESULT_H

#include "gpu.h"

// What a result means, in words and by name: "out of device memory (VK_ERROR_OUT_OF_...)".
const char *result_text(VkResult result);

#endif
