// An engine with a device of its own that takes only the texture loader: engine PICTURE
#include <texture.h>

#include <stdio.h>

static void create_device(Gpu *gpu)
{
    VkPhysicalDeviceVulkan13Features features = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
        .synchronization2 = VK_TRUE,
    };
    const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueCount = 1,
        .pQueuePriorities = &(float){1},
    };
    const VkDeviceCreateInfo device = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &features,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
    };
    VK_CHECK(vkCreateDevice(gpu->physical_device, &device, NULL, &gpu->device));
    vkGetDeviceQueue(gpu->device, 0, 0, &gpu->queue);
    gpu->transfer_queue = gpu->queue;
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    VK_CHECK(vkCreateCommandPool(gpu->device, &pool, NULL, &gpu->command_pool));
}

// To stay short, it takes the first device and its first queue family.
static Gpu open_gpu(void)
{
    const VkInstanceCreateInfo instance = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo = &(VkApplicationInfo){.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                                 .apiVersion = VK_API_VERSION_1_3},
    };
    Gpu gpu = {0};
    VK_CHECK(vkCreateInstance(&instance, NULL, &gpu.instance));
    VK_CHECK(vkEnumeratePhysicalDevices(gpu.instance, &(uint32_t){1}, &gpu.physical_device));
    vkGetPhysicalDeviceProperties(gpu.physical_device, &gpu.properties);
    vkGetPhysicalDeviceMemoryProperties(gpu.physical_device, &gpu.memory);
    create_device(&gpu);
    return gpu;
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return 2;
    const Gpu gpu = open_gpu();
    Texture texture;
    Problem problem;
    const bool loaded = texture_load(&gpu, &(TextureSource){.path = argv[1]}, &texture, &problem);
    if (loaded) {
        printf("%u x %u, %u levels\n", texture.width, texture.height, texture.levels);
        texture_destroy(&gpu, &texture);
    } else {
        fprintf(stderr, "error: %s\n", problem.text);
    }
    vkDestroyCommandPool(gpu.device, gpu.command_pool, NULL);
    vkDestroyDevice(gpu.device, NULL);
    vkDestroyInstance(gpu.instance, NULL);
    return loaded ? 0 : 1;
}
