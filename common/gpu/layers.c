#include "gpu/layers.h"

#include "base/util.h"
#include "gpu/instance.h"

#include <SDL.h>

#include <string.h>

// Asks a new instance that has only that layer, or given "" none. A loader before 1.3.234 ignores
// two of these variables and keeps its implicit layers, so none of them is found at fault.
static bool has_1_3_under(const char *layer, const VkPhysicalDeviceProperties *wanted)
{
    SDL_setenv("VK_INSTANCE_LAYERS", "", 1);
    SDL_setenv("VK_LOADER_LAYERS_DISABLE", "~all~", 1);
    SDL_setenv("VK_LOADER_LAYERS_ENABLE", layer, 1);
    Instance *instance = instance_create(&(InstanceOptions){0});
    VkPhysicalDevice devices[32];
    uint32_t count = COUNT_OF(devices);
    if (vkEnumeratePhysicalDevices(instance_handle(instance), &count, devices) < VK_SUCCESS)
        count = 0;
    bool has = false;
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties device;
        vkGetPhysicalDeviceProperties(devices[i], &device);
        has |= device.vendorID == wanted->vendorID && device.deviceID == wanted->deviceID &&
               device.driverVersion == wanted->driverVersion &&
               device.apiVersion >= VK_API_VERSION_1_3;
    }
    instance_destroy(instance);
    return has;
}

bool find_version_lowering_layer(VkPhysicalDevice device, VkLayerProperties *found)
{
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(device, &properties);
    VkLayerProperties layers[32];
    uint32_t count = COUNT_OF(layers);
    if (properties.apiVersion >= VK_API_VERSION_1_3 ||
        vkEnumerateDeviceLayerProperties(device, &count, layers) < VK_SUCCESS ||
        !has_1_3_under("", &properties))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const bool stands_for_driver = !strcmp(layers[i].layerName, SIMULATION_LAYER);
        if (!stands_for_driver && !has_1_3_under(layers[i].layerName, &properties)) {
            *found = layers[i];
            return true;
        }
    }
    return false;
}
