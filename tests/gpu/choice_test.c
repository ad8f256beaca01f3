// Which device is chosen among several. No machine has them all, so this file stands in for the
// Vulkan loader: the linker takes these definitions before the library's.
#include "base/util.h"
#include "expect.h"
#include "gpu/choice.h"

#include <stdio.h>
#include <string.h>

struct VkPhysicalDevice_T {
    const char *name;
    VkPhysicalDeviceType type;
    bool is_old, is_headless;
};

struct VkInstance_T {
    struct VkPhysicalDevice_T devices[4];
    uint32_t count;
};

VKAPI_ATTR VkResult VKAPI_CALL vkEnumeratePhysicalDevices(VkInstance instance,
                                                          uint32_t *pPhysicalDeviceCount,
                                                          VkPhysicalDevice *pPhysicalDevices)
{
    *pPhysicalDeviceCount = instance->count;
    for (uint32_t i = 0; i < instance->count; i++)
        pPhysicalDevices[i] = &instance->devices[i];
    return VK_SUCCESS;
}

VKAPI_ATTR void VKAPI_CALL vkGetPhysicalDeviceProperties(VkPhysicalDevice physicalDevice,
                                                         VkPhysicalDeviceProperties *pProperties)
{
    pProperties->apiVersion = physicalDevice->is_old ? VK_API_VERSION_1_2 : VK_API_VERSION_1_3;
    pProperties->deviceType = physicalDevice->type;
    snprintf(pProperties->deviceName, sizeof pProperties->deviceName, "%s", physicalDevice->name);
}

VKAPI_ATTR void VKAPI_CALL vkGetPhysicalDeviceQueueFamilyProperties(
    VkPhysicalDevice physicalDevice, uint32_t *pQueueFamilyPropertyCount,
    VkQueueFamilyProperties *pQueueFamilyProperties)
{
    (void)physicalDevice;
    static const VkQueueFamilyProperties FAMILIES[] = {
        {VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT, 1, 0, {1, 1, 1}},
        {VK_QUEUE_TRANSFER_BIT, 1, 0, {16, 16, 8}},
        {VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT, 1, 0, {1, 1, 1}},
        {VK_QUEUE_TRANSFER_BIT, 1, 0, {1, 1, 1}},
    };
    if (!pQueueFamilyProperties) {
        *pQueueFamilyPropertyCount = COUNT_OF(FAMILIES);
        return;
    }
    // Like SwiftShader, this leaves the count alone; what lies past the end looks like a family.
    for (uint32_t i = 0; i < *pQueueFamilyPropertyCount; i++)
        pQueueFamilyProperties[i] =
            i < COUNT_OF(FAMILIES)
                ? FAMILIES[i]
                : (VkQueueFamilyProperties){VK_QUEUE_SPARSE_BINDING_BIT, 1, 0, {1, 1, 1}};
}

VKAPI_ATTR VkResult VKAPI_CALL vkGetPhysicalDeviceSurfaceSupportKHR(VkPhysicalDevice physicalDevice,
                                                                    uint32_t queueFamilyIndex,
                                                                    VkSurfaceKHR surface,
                                                                    VkBool32 *pSupported)
{
    (void)queueFamilyIndex;
    (void)surface;
    *pSupported = !physicalDevice->is_headless;
    return VK_SUCCESS;
}

static const struct VkPhysicalDevice_T WORST_FIRST[] = {
    {"llvmpipe", VK_PHYSICAL_DEVICE_TYPE_CPU},
    {"Unknown", VK_PHYSICAL_DEVICE_TYPE_OTHER},
    {"Virtio", VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU},
    {"Intel UHD 630", VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU},
    {"GeForce RTX 4090", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU},
};

static void expect_choice(VkInstance machine, bool windowed, const char *wanted, const char *name)
{
    VkSurfaceKHR surface;
    memset(&surface, windowed, sizeof(VkSurfaceKHR)); // any handle but the null one will do
    const char *chosen = choose_device(machine, surface, wanted)->name;
    EXPECT(!strcmp(chosen, name), "chose %s, not %s, given '%s'", chosen, name,
           wanted ? wanted : "");
}

int main(void)
{
    for (size_t a = 0; a < COUNT_OF(WORST_FIRST); a++)
        for (size_t b = 0; b < COUNT_OF(WORST_FIRST); b++)
            expect_choice(&(struct VkInstance_T){{WORST_FIRST[a], WORST_FIRST[b]}, 2}, true, NULL,
                          WORST_FIRST[MAX(a, b)].name);

    struct VkInstance_T laptop = {{WORST_FIRST[0], WORST_FIRST[3], WORST_FIRST[4]}, 3};
    expect_choice(&laptop, true, "0", "llvmpipe"); // although both other names hold a 0
    expect_choice(&laptop, true, "1", "Intel UHD 630");
    expect_choice(&laptop, true, "630", "Intel UHD 630");
    expect_choice(&laptop, true, "LLVM", "llvmpipe");
    expect_choice(&laptop, true, "l", "Intel UHD 630"); // the better of two that match

    laptop.devices[2].is_headless = true;
    expect_choice(&laptop, true, NULL, "Intel UHD 630");
    expect_choice(&laptop, false, NULL, "GeForce RTX 4090");
    laptop.devices[1].is_old = true;
    expect_choice(&laptop, true, NULL, "llvmpipe");

    const VkQueueFlags drawing = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    EXPECT(find_queue_family(laptop.devices, VK_NULL_HANDLE, drawing, 0) == 2, "graphics family");
    EXPECT(find_queue_family(laptop.devices, VK_NULL_HANDLE, VK_QUEUE_TRANSFER_BIT, drawing) == 3,
           "a transfer family must copy any rectangle");
    EXPECT(find_queue_family(laptop.devices, VK_NULL_HANDLE, VK_QUEUE_SPARSE_BINDING_BIT, 0) ==
               UINT32_MAX,
           "found a family past the last");
    return test_finish();
}
