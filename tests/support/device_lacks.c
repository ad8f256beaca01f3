#include "device_lacks.h"

#include "base/util.h"
#include "expect.h"
#include "gpu/instance.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_SKIPPED = 77 };
enum { COMPRESSED_TEXTURES = 21, DESCRIPTOR_INDEXING = 28, HOST_IMAGE_COPY = 32 };

static bool has_extension(VkPhysicalDevice device, const char *name)
{
    static VkExtensionProperties extensions[1024];
    uint32_t count = COUNT_OF(extensions);
    VK_CHECK(vkEnumerateDeviceExtensionProperties(device, NULL, &count, extensions));
    while (count-- > 0)
        if (strcmp(extensions[count].extensionName, name) == 0)
            return true;
    return false;
}

// It asks the driver rather than the helper module, whose answer is under test.
static bool lacks_feature(VkPhysicalDevice device, int chapter)
{
    VkPhysicalDeviceVulkan12Features v12 = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
    VkPhysicalDeviceFeatures2 features = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &v12};
    vkGetPhysicalDeviceFeatures2(device, &features);
    // descriptorIndexing promises every feature that the chapter uses.
    return (chapter == COMPRESSED_TEXTURES && !features.features.textureCompressionBC) ||
           (chapter == DESCRIPTOR_INDEXING && !v12.descriptorIndexing) ||
           (chapter == HOST_IMAGE_COPY && !has_extension(device, "VK_EXT_host_image_copy"));
}

static bool a_device_lacks_feature(int chapter)
{
    Instance *instance = instance_create(&(InstanceOptions){0});
    VkPhysicalDevice devices[32];
    uint32_t count = COUNT_OF(devices);
    VK_CHECK(vkEnumeratePhysicalDevices(instance_handle(instance), &count, devices));
    bool lacks = false;
    for (uint32_t i = 0; i < count; i++)
        lacks |= lacks_feature(devices[i], chapter);
    instance_destroy(instance);
    return lacks;
}

void end_unchecked(const char *chapter, const char *message)
{
    if (!strstr(message, "this device lacks") || !a_device_lacks_feature(atoi(chapter)))
        test_cannot_run("the check gave up, though the device lacks nothing that it needs");
    printf("skipped: the device lacks what %s needs\n", chapter);
    exit(test_has_failed() ? EXIT_FAILURE : EXIT_SKIPPED);
}
