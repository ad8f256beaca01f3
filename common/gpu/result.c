#include "gpu/result.h"

#include "base/util.h"
#include "problem.h"

#include <string.h>

#define MEANS(result, words)                                                                       \
    case result:                                                                                   \
        return words " (" #result ")"

const char *result_text(VkResult result)
{
    switch (result) {
        MEANS(VK_SUCCESS, "success");
        MEANS(VK_ERROR_OUT_OF_HOST_MEMORY, "out of host memory");
        MEANS(VK_ERROR_OUT_OF_DEVICE_MEMORY, "out of device memory");
        MEANS(VK_ERROR_INITIALIZATION_FAILED, "the driver could not start");
        MEANS(VK_ERROR_DEVICE_LOST, "the device was lost");
        MEANS(VK_ERROR_MEMORY_MAP_FAILED, "the memory cannot be mapped");
        MEANS(VK_ERROR_LAYER_NOT_PRESENT, "a layer is missing");
        MEANS(VK_ERROR_EXTENSION_NOT_PRESENT, "an extension is missing");
        MEANS(VK_ERROR_FEATURE_NOT_PRESENT, "a feature is missing");
        MEANS(VK_ERROR_INCOMPATIBLE_DRIVER, "no suitable driver");
        MEANS(VK_ERROR_TOO_MANY_OBJECTS, "too many objects of this kind");
        MEANS(VK_ERROR_FORMAT_NOT_SUPPORTED, "the device lacks the format");
        MEANS(VK_ERROR_FRAGMENTED_POOL, "the pool is fragmented");
        MEANS(VK_ERROR_OUT_OF_POOL_MEMORY, "the pool is too small");
        MEANS(VK_ERROR_SURFACE_LOST_KHR, "the window is gone");
        MEANS(VK_ERROR_OUT_OF_DATE_KHR, "the window has changed");
        MEANS(VK_ERROR_VALIDATION_FAILED_EXT, "the validation layer refused the call");
    default:
        return "an unknown error";
    }
}

void gpu_check(VkResult result, const char *call, const char *file, int line)
{
    if (result < VK_SUCCESS)
        fatal("%s:%d: %.*s failed: %s", base_name(file), line, (int)strcspn(call, "("), call,
              result_text(result));
}
