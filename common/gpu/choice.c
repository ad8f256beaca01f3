#include "gpu/choice.h"

#include "base/util.h"
#include "gpu/layers.h"
#include "problem.h"

#include <SDL.h>

#include <stdio.h>
#include <string.h>

enum { MAX_DEVICES = 32, MAX_FAMILIES = 32 };

static const struct {
    VkPhysicalDeviceType type;
    const char *name;
} KINDS_WORST_FIRST[] = {
    {VK_PHYSICAL_DEVICE_TYPE_CPU, "software"},
    {VK_PHYSICAL_DEVICE_TYPE_OTHER, "other"},
    {VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU, "virtual GPU"},
    {VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU, "integrated GPU"},
    {VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, "discrete GPU"},
};

int device_rank(VkPhysicalDeviceType type)
{
    for (int i = 0; i < (int)COUNT_OF(KINDS_WORST_FIRST); i++)
        if (KINDS_WORST_FIRST[i].type == type)
            return i;
    return 1;
}

const char *device_kind(VkPhysicalDeviceType type)
{
    return KINDS_WORST_FIRST[device_rank(type)].name;
}

static bool copies_any_rectangle(const VkQueueFamilyProperties *family)
{
    const VkExtent3D step = family->minImageTransferGranularity;
    return step.width == 1 && step.height == 1 && step.depth == 1;
}

uint32_t find_queue_family(VkPhysicalDevice device, VkSurfaceKHR surface, VkQueueFlags wanted,
                           VkQueueFlags unwanted)
{
    VkQueueFamilyProperties families[MAX_FAMILIES];
    uint32_t count = 0; // asked for apart: given an array, SwiftShader leaves the count as it was
    vkGetPhysicalDeviceQueueFamilyProperties(device, &count, NULL);
    count = MIN(count, MAX_FAMILIES);
    vkGetPhysicalDeviceQueueFamilyProperties(device, &count, families);
    for (uint32_t i = 0; i < count; i++) {
        if ((families[i].queueFlags & (wanted | unwanted)) != wanted)
            continue;
        VkBool32 presents = VK_TRUE;
        if (surface)
            VK_CHECK(vkGetPhysicalDeviceSurfaceSupportKHR(device, i, surface, &presents));
        if (presents && copies_any_rectangle(&families[i]))
            return i;
    }
    return UINT32_MAX;
}

static uint32_t enumerate(VkInstance instance, VkPhysicalDevice devices[MAX_DEVICES])
{
    uint32_t count = MAX_DEVICES;
    if (vkEnumeratePhysicalDevices(instance, &count, devices) < VK_SUCCESS || count == 0)
        fatal("no Vulkan device was found: install your GPU's driver, or one that needs no GPU "
              "(Debian, Ubuntu: sudo apt install mesa-vulkan-drivers); see docs/setup.md");
    return count;
}

static bool is_usable(VkPhysicalDevice device, const VkPhysicalDeviceProperties *properties,
                      VkSurfaceKHR surface, Problem *why_not)
{
    if (properties->apiVersion < VK_API_VERSION_1_3)
        return problem_set(why_not,
                           "%s has Vulkan %u.%u and the course needs 1.3: update its driver, or "
                           "use lavapipe (Debian, Ubuntu: sudo apt install mesa-vulkan-drivers)",
                           properties->deviceName, VK_API_VERSION_MAJOR(properties->apiVersion),
                           VK_API_VERSION_MINOR(properties->apiVersion));
    const VkQueueFlags wanted = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    if (find_queue_family(device, surface, wanted, 0) == UINT32_MAX)
        return problem_set(why_not,
                           "%s cannot draw to this display: try another of --list-devices, or "
                           "--screenshot FILE",
                           properties->deviceName);
    return true;
}

static bool is_wanted(const char *wanted, uint32_t index, const char *name)
{
    const size_t length = strlen(wanted);
    if (length <= 2 && strspn(wanted, "0123456789") == length) // "4090" is part of a name
        return SDL_strtoul(wanted, NULL, 10) == index;
    for (; *name; name++)
        if (SDL_strncasecmp(name, wanted, length) == 0)
            return true;
    return false;
}

// A faulty program can lose a real device, so the checker and the mistakes ask for software.
static int preference(VkPhysicalDeviceType type)
{
    const char *software = SDL_getenv("VKT_PREFER_SOFTWARE");
    if (type == VK_PHYSICAL_DEVICE_TYPE_CPU && software && *software)
        return (int)COUNT_OF(KINDS_WORST_FIRST);
    return device_rank(type);
}

static void exit_if_a_layer_is_at_fault(VkPhysicalDevice device)
{
    VkLayerProperties layer;
    if (!find_version_lowering_layer(device, &layer))
        return;
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(device, &properties);
    fatal("the layer %s (%s) lowers %s to Vulkan %u.%u, and the course needs 1.3: run without that "
          "layer, or install a newer version of it",
          layer.layerName, layer.description, properties.deviceName,
          VK_API_VERSION_MAJOR(properties.apiVersion), VK_API_VERSION_MINOR(properties.apiVersion));
}

VkPhysicalDevice choose_device(VkInstance instance, VkSurfaceKHR surface, const char *wanted)
{
    VkPhysicalDevice devices[MAX_DEVICES];
    const uint32_t count = enumerate(instance, devices);
    VkPhysicalDevice best = VK_NULL_HANDLE, tried[MAX_DEVICES];
    uint32_t tried_count = 0;
    int best_rank = -1;
    Problem why_not;
    problem_set(&why_not, "--device %s: there is no such device; --list-devices names them",
                wanted ? wanted : "");
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(devices[i], &properties);
        if (wanted && !is_wanted(wanted, i, properties.deviceName))
            continue;
        tried[tried_count++] = devices[i];
        const int rank = preference(properties.deviceType);
        if (is_usable(devices[i], &properties, surface, &why_not) && rank > best_rank) {
            best = devices[i];
            best_rank = rank;
        }
    }
    if (best)
        return best;
    for (uint32_t i = 0; i < tried_count; i++)
        exit_if_a_layer_is_at_fault(tried[i]);
    fatal("%s", why_not.text);
}

void list_devices(VkInstance instance)
{
    VkPhysicalDevice devices[MAX_DEVICES];
    const uint32_t count = enumerate(instance, devices);
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties device;
        vkGetPhysicalDeviceProperties(devices[i], &device);
        VkLayerProperties layer;
        const bool lowered = find_version_lowering_layer(devices[i], &layer);
        printf("%u  %s  (%s, Vulkan %u.%u%s%s%s)\n", i, device.deviceName,
               device_kind(device.deviceType), VK_API_VERSION_MAJOR(device.apiVersion),
               VK_API_VERSION_MINOR(device.apiVersion),
               device.apiVersion < VK_API_VERSION_1_3 ? ", too old" : "",
               lowered ? " because of the layer " : "", lowered ? layer.layerName : "");
    }
}
