// The limits and wishes of real drivers that VKT_WITHOUT gives a device. The numbers of descriptors
// are MoltenVK's.
#include "expect.h"
#include "parts.h"
#include "test_gpu.h"

#include <SDL.h>

static TestGpu open_without(const char *device, const char *without)
{
    SDL_setenv("VKT_WITHOUT", without, 1);
    return test_gpu_open(device);
}

static void get_properties(const Gpu *gpu, void *chain)
{
    VkPhysicalDeviceProperties2 all = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, chain};
    vkGetPhysicalDeviceProperties2(gpu->physical_device, &all);
}

static bool supports_set_of(const Gpu *gpu, uint32_t count)
{
    const VkDescriptorSetLayoutBinding bindings[] = {
        {0, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, count - 1, VK_SHADER_STAGE_FRAGMENT_BIT},
        {1, VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT},
    };
    const VkDescriptorSetLayoutCreateInfo info = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = 2,
        .pBindings = bindings};
    VkDescriptorSetLayoutSupport support = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT};
    vkGetDescriptorSetLayoutSupport(gpu->device, &info, &support);
    return support.supported;
}

static void test_large_sets(void)
{
    TestGpu test = open_without("mobile", "");
    EXPECT(supports_set_of(&test.gpu, 4096), "mobile has small sets by itself");
    EXPECT(test.gpu.has.bindless && test.gpu.has.descriptor_indexing, "the driver has no tables");
    EXPECT(test_gpu_close(&test) == 0, "a question led to a report");

    test = open_without("plain", "large_sets");
    VkPhysicalDeviceMaintenance3Properties limits = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES};
    get_properties(&test.gpu, &limits);
    EXPECT(limits.maxPerSetDescriptors == 1212, "the limit is %u", limits.maxPerSetDescriptors);
    EXPECT(supports_set_of(&test.gpu, 1211) && !supports_set_of(&test.gpu, 1212),
           "support does not end where MoltenVK's does");
    EXPECT(test.gpu.has.bindless && !test.gpu.has.descriptor_indexing, "4,096 slots are promised");
    EXPECT(test_gpu_close(&test) == 0, "small sets led to a report");
}

static void test_many_samplers(void)
{
    TestGpu test = open_without("plain", "many_samplers");
    VkPhysicalDeviceDescriptorIndexingProperties limits = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES};
    get_properties(&test.gpu, &limits);
    EXPECT(limits.maxPerStageDescriptorUpdateAfterBindSamplers == 1024 &&
               limits.maxDescriptorSetUpdateAfterBindSamplers == 1024,
           "the limits on samplers are not 1,024");
    EXPECT(test.gpu.has.bindless && !test.gpu.has.descriptor_indexing, "4,096 slots are promised");
    EXPECT(test_gpu_close(&test) == 0, "few samplers led to a report");
}

static void test_shared_allocations(const char *without)
{
    TestGpu test = open_without("discrete", without);
    Part part = part_image(&test.gpu, picture_image_info());
    const VkImageMemoryRequirementsInfo2 info = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_REQUIREMENTS_INFO_2,
                                                 .image = part.image};
    VkMemoryDedicatedRequirements wish = {VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS};
    VkMemoryRequirements2 needs = {VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2, &wish};
    vkGetImageMemoryRequirements2(test.gpu.device, &info, &needs);
    EXPECT(wish.prefersDedicatedAllocation == (*without != '\0') &&
               !wish.requiresDedicatedAllocation,
           "without '%s', the image has another wish", without);
    part_destroy(&test.gpu, &part);
    EXPECT(test_gpu_close(&test) == 0, "a dedicated allocation led to a report");
}

#ifdef VK_VERSION_1_4
static void test_host_copy_types(const char *device, const char *without, uint32_t types)
{
    TestGpu test = open_without(device, without);
    if (test.gpu.has.host_image_copy) {
        VkPhysicalDeviceHostImageCopyProperties host = {
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES};
        get_properties(&test.gpu, &host);
        EXPECT(!*without || !host.identicalMemoryTypeRequirements,
               "the types are called identical");
        VkImageCreateInfo info = picture_image_info();
        info.usage |= VK_IMAGE_USAGE_HOST_TRANSFER_BIT;
        Part part = part_image(&test.gpu, info);
        EXPECT(part.needs.memoryTypeBits == types, "%s without '%s': memoryTypeBits is 0x%x",
               device, without, part.needs.memoryTypeBits);
        part_destroy(&test.gpu, &part);
    }
    EXPECT(test_gpu_close(&test) == 0, "a host-transfer image led to a report");
}
#endif

int main(void)
{
    test_large_sets();
    test_many_samplers();
    test_shared_allocations("");
    test_shared_allocations("shared_allocations");
#ifdef VK_VERSION_1_4
    test_host_copy_types("discrete", "", 1 << 0 | 1 << 5);
    test_host_copy_types("discrete", "identical_memory_types", 1 << 4);
    test_host_copy_types("mobile", "identical_memory_types", 1 << 2);
#endif
    return test_finish();
}
