#include "gpu/device.h"

#include "gpu/choice.h"
#include "gpu/features.h"

static void choose_families(Gpu *gpu, VkSurfaceKHR surface)
{
    const VkQueueFlags drawing = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    gpu->queue_family = find_queue_family(gpu->physical_device, surface, drawing, 0);
    gpu->transfer_family =
        find_queue_family(gpu->physical_device, VK_NULL_HANDLE, VK_QUEUE_TRANSFER_BIT, drawing);
    if (gpu->transfer_family == UINT32_MAX)
        gpu->transfer_family = gpu->queue_family;
}

static void create_handle(Gpu *gpu, bool presents)
{
    const float priority = 1.0f;
    VkDeviceQueueCreateInfo queues[2];
    for (int i = 0; i < 2; i++)
        queues[i] = (VkDeviceQueueCreateInfo){
            .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
            .queueFamilyIndex = i == 0 ? gpu->queue_family : gpu->transfer_family,
            .queueCount = 1,
            .pQueuePriorities = &priority,
        };
    Features features;
    gpu->has = features_choose(gpu->physical_device, &features);
    if (presents)
        features.extensions[features.extension_count++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;

    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &features.v10,
        .queueCreateInfoCount = gpu->transfer_family == gpu->queue_family ? 1 : 2,
        .pQueueCreateInfos = queues,
        .enabledExtensionCount = features.extension_count,
        .ppEnabledExtensionNames = features.extensions,
    };
    VK_CHECK(vkCreateDevice(gpu->physical_device, &info, NULL, &gpu->device));
    gpu->has.descriptor_indexing = features_hold_full_table(gpu);
}

void device_create(VkInstance instance, VkSurfaceKHR surface, const char *wanted, Gpu *gpu)
{
    *gpu = (Gpu){.instance = instance, .physical_device = choose_device(instance, surface, wanted)};
    vkGetPhysicalDeviceProperties(gpu->physical_device, &gpu->properties);
    vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &gpu->memory);
    choose_families(gpu, surface);
    create_handle(gpu, surface != VK_NULL_HANDLE);
    vkGetDeviceQueue(gpu->device, gpu->queue_family, 0, &gpu->queue);
    vkGetDeviceQueue(gpu->device, gpu->transfer_family, 0, &gpu->transfer_queue);

    const VkCommandPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
        .queueFamilyIndex = gpu->queue_family,
    };
    VK_CHECK(vkCreateCommandPool(gpu->device, &pool, NULL, &gpu->command_pool));
}

void device_destroy(Gpu *gpu)
{
    vkDestroyCommandPool(gpu->device, gpu->command_pool, NULL);
    vkDestroyDevice(gpu->device, NULL);
    *gpu = (Gpu){0};
}
