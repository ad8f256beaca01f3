// The Vulkan instance, its layers and the validation layer's messages.
#ifndef VKT_GPU_INSTANCE_H
#define VKT_GPU_INSTANCE_H

#include "gpu.h"

#define SIMULATION_LAYER "VK_LAYER_VKT_simulate"

// Hears of a validation message, and writes what is to stand in front of it.
typedef void MessageHook(bool error, bool performance,
                         const VkDebugUtilsMessengerCallbackDataEXT *message, char *prefix,
                         size_t size);

typedef struct {
    bool validation;
    const char *simulate;     // the name of a simulated device, or NULL
    const char *layer_folder; // where the simulation layer's manifest is
    const char *const *extensions;
    uint32_t extension_count;
    MessageHook *on_message; // or NULL
} InstanceOptions;

typedef struct Instance Instance;

// Exits, saying what to do, when there is no driver.
Instance *instance_create(const InstanceOptions *options);

VkInstance instance_handle(const Instance *instance);
bool instance_validates(const Instance *instance);

// Gives the number of errors that the validation layer reported, teardown included.
int instance_destroy(Instance *instance);

typedef struct {
    int errors, warnings;
} MessageCounts;

// The same, for callers that mind warnings too.
MessageCounts instance_destroy_and_count(Instance *instance);

#endif
