// Each restriction bites. Every program here comes careless and careful: the careless one passes on
// lavapipe and fails on the simulated device, where the careful one passes.
// With the argument "lavapipe", the driver is known to forgive the careless ones.
#include "base/util.h"
#include "expect.h"
#include "parts.h"
#include "test_gpu.h"

#include <stdlib.h>
#include <string.h>

#define LOCAL VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
#define VISIBLE VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT
#define COHERENT (VISIBLE | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT)

static bool bind_and_destroy(const Gpu *gpu, Part part, VkMemoryPropertyFlags properties)
{
    const VkResult result = part_bind(gpu, &part, properties);
    part_destroy(gpu, &part);
    return result == VK_SUCCESS;
}

static bool buffer_type_bits(const Gpu *gpu, bool careful)
{
    Part buffer = part_buffer(gpu, PICTURE_SIZE);
    if (!careful)
        buffer.needs.memoryTypeBits = UINT32_MAX;
    return bind_and_destroy(gpu, buffer, COHERENT);
}

static bool image_type_bits(const Gpu *gpu, bool careful)
{
    Part image = part_image(gpu, picture_image_info());
    if (!careful)
        image.needs.memoryTypeBits = UINT32_MAX;
    return bind_and_destroy(gpu, image, LOCAL);
}

static bool image_size(const Gpu *gpu, bool careful)
{
    Part image = part_image(gpu, picture_image_info());
    if (!careful)
        image.needs.size = PICTURE_SIZE;
    return bind_and_destroy(gpu, image, LOCAL);
}

static bool memory_properties(const Gpu *gpu, bool careful)
{
    Part buffer = part_buffer(gpu, PICTURE_SIZE);
    VK_CHECK(part_bind(gpu, &buffer, careful ? VISIBLE : 0));
    const bool mapped = part_map(gpu, &buffer) != NULL;
    part_destroy(gpu, &buffer);
    return mapped;
}

static bool alignment(const Gpu *gpu, bool careful)
{
    Part first = part_image(gpu, picture_image_info());
    Part second = part_image(gpu, picture_image_info());
    const VkDeviceSize step = careful ? second.needs.alignment : 1;
    const VkDeviceSize offset = (first.needs.size + step - 1) / step * step;
    first.needs.size = offset + second.needs.size;
    VK_CHECK(part_bind(gpu, &first, LOCAL));
    const VkResult result = vkBindImageMemory(gpu->device, second.image, first.memory, offset);
    part_destroy(gpu, &second);
    part_destroy(gpu, &first);
    return result == VK_SUCCESS;
}

static bool through_linear_image(const Gpu *gpu, bool minds_offset, bool minds_pitch)
{
    VkImageCreateInfo info = picture_image_info();
    Part optimal = part_bound_image(gpu, info);
    info.tiling = VK_IMAGE_TILING_LINEAR;
    info.initialLayout = VK_IMAGE_LAYOUT_PREINITIALIZED;
    Part linear = part_image(gpu, info);
    VK_CHECK(part_bind(gpu, &linear, COHERENT));
    VkSubresourceLayout rows;
    vkGetImageSubresourceLayout(gpu->device, linear.image,
                                &(VkImageSubresource){VK_IMAGE_ASPECT_COLOR_BIT}, &rows);
    write_picture(part_map(gpu, &linear) + (minds_offset ? rows.offset : 0),
                  minds_pitch ? rows.rowPitch : ROW_SIZE);

    const VkImageLayout from = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkImageLayout to = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    const VkImageSubresourceLayers color = {VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1};
    const VkImageCopy region = {color, .dstSubresource = color, .extent = info.extent};
    VkCommandBuffer cmd = gpu_begin_commands(gpu);
    record_layout(cmd, linear.image, info.initialLayout, from);
    record_layout(cmd, optimal.image, VK_IMAGE_LAYOUT_UNDEFINED, to);
    vkCmdCopyImage(cmd, linear.image, from, optimal.image, to, 1, &region);
    gpu_submit_and_wait(gpu, cmd);
    const bool arrived = image_holds_picture(gpu, optimal.image, to);
    part_destroy(gpu, &linear);
    part_destroy(gpu, &optimal);
    return arrived;
}

static bool row_pitch(const Gpu *gpu, bool careful)
{
    return through_linear_image(gpu, true, careful);
}

static bool first_row_offset(const Gpu *gpu, bool careful)
{
    return through_linear_image(gpu, careful, true);
}

// So large a block comes straight from the system, and so is zero on lavapipe.
static bool fresh_memory(const Gpu *gpu, bool careful)
{
    enum { SIZE = 40 << 20 };
    static const uint8_t ZEROS[64];
    Part buffer = part_buffer(gpu, SIZE);
    VK_CHECK(part_bind(gpu, &buffer, COHERENT));
    uint8_t *middle = part_map(gpu, &buffer) + SIZE / 2;
    if (careful)
        memset(middle, 0, sizeof ZEROS);
    const bool is_zero = memcmp(middle, ZEROS, sizeof ZEROS) == 0;
    part_destroy(gpu, &buffer);
    return is_zero;
}

static bool clear_on_transfer_family(const Gpu *gpu, bool careful)
{
    const VkCommandPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .queueFamilyIndex = careful ? gpu->queue_family : gpu->transfer_family,
    };
    Gpu other = *gpu;
    VK_CHECK(vkCreateCommandPool(gpu->device, &pool, NULL, &other.command_pool));
    Part image = part_bound_image(gpu, picture_image_info());
    VkCommandBuffer cmd = gpu_begin_commands(&other);
    record_layout(cmd, image.image, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
    vkCmdClearColorImage(cmd, image.image, VK_IMAGE_LAYOUT_GENERAL, &(VkClearColorValue){0}, 1,
                         &WHOLE_IMAGE);
    const VkResult result = vkEndCommandBuffer(cmd);
    vkDestroyCommandPool(gpu->device, other.command_pool, NULL);
    part_destroy(gpu, &image);
    return result == VK_SUCCESS;
}

// Writes to the first host-visible type, and flushes in pieces of that size; 0 for no flush.
static bool write_and_flush(const Gpu *gpu, VkDeviceSize piece)
{
    Part source = part_buffer(gpu, PICTURE_SIZE);
    VK_CHECK(part_bind(gpu, &source, VISIBLE));
    write_picture(part_map(gpu, &source), ROW_SIZE);
    for (VkDeviceSize at = 0; piece && at < PICTURE_SIZE; at += piece) {
        const VkMappedMemoryRange range = {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, NULL,
                                           source.memory, at, piece};
        VK_CHECK(vkFlushMappedMemoryRanges(gpu->device, 1, &range));
    }
    vkUnmapMemory(gpu->device, source.memory);
    HostBuffer result = staged_picture(gpu);
    memset(result.mapped, 0, PICTURE_SIZE);
    copy_buffer(gpu, source.buffer, result.buffer);
    const bool arrived = is_picture(result.mapped);
    host_buffer_destroy(gpu, &result);
    part_destroy(gpu, &source);
    return arrived;
}

static bool flush(const Gpu *gpu, bool careful)
{
    return write_and_flush(gpu, careful ? PICTURE_SIZE : 0);
}

static bool whole_atoms(const Gpu *gpu, bool careful)
{
    return write_and_flush(gpu, careful ? gpu->properties.limits.nonCoherentAtomSize : 64);
}

static bool invalidate(const Gpu *gpu, bool careful)
{
    HostBuffer source = staged_picture(gpu);
    Part result = part_buffer(gpu, PICTURE_SIZE);
    VK_CHECK(part_bind(gpu, &result, VISIBLE));
    copy_buffer(gpu, source.buffer, result.buffer);
    const uint8_t *mapped = part_map(gpu, &result);
    const VkMappedMemoryRange all = {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, NULL, result.memory, 0,
                                     VK_WHOLE_SIZE};
    if (careful)
        VK_CHECK(vkInvalidateMappedMemoryRanges(gpu->device, 1, &all));
    const bool arrived = is_picture(mapped);
    part_destroy(gpu, &result);
    host_buffer_destroy(gpu, &source);
    return arrived;
}

static bool can_create_image(const Gpu *gpu, const VkImageCreateInfo *info)
{
    VkImage image;
    if (vkCreateImage(gpu->device, info, NULL, &image) != VK_SUCCESS)
        return false;
    vkDestroyImage(gpu->device, image, NULL);
    return true;
}

static bool size_limit(const Gpu *gpu, bool careful)
{
    VkImageCreateInfo info = picture_image_info();
    info.extent.width = careful ? MIN(4097, gpu->properties.limits.maxImageDimension2D) : 4097;
    return can_create_image(gpu, &info);
}

static bool allocation_limit(const Gpu *gpu, bool careful)
{
    enum { WANTED = 4097 };
    const uint32_t count =
        careful ? MIN(WANTED, gpu->properties.limits.maxMemoryAllocationCount) : WANTED;
    const VkMemoryRequirements needs = {.size = 256, .memoryTypeBits = UINT32_MAX};
    VkDeviceMemory *blocks = allocate(count, sizeof(VkDeviceMemory));
    bool all_made = true;
    for (uint32_t i = 0; i < count; i++)
        all_made &= memory_allocate(gpu, &needs, LOCAL, &blocks[i]) == VK_SUCCESS;
    for (uint32_t i = 0; i < count; i++)
        vkFreeMemory(gpu->device, blocks[i], NULL);
    free(blocks);
    return all_made;
}

static bool can_create_sampler(const Gpu *gpu, VkSamplerCreateInfo info)
{
    info.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO;
    VkSampler sampler = VK_NULL_HANDLE;
    const VkResult result = vkCreateSampler(gpu->device, &info, NULL, &sampler);
    vkDestroySampler(gpu->device, sampler, NULL);
    return result == VK_SUCCESS;
}

static bool anisotropy(const Gpu *gpu, bool careful)
{
    const bool enable = !careful || gpu->has.anisotropy;
    return can_create_sampler(
        gpu, (VkSamplerCreateInfo){.anisotropyEnable = enable, .maxAnisotropy = 4});
}

static bool lod_bias(const Gpu *gpu, bool careful)
{
    const float bias = !careful || gpu->has.lod_bias ? 1.0f : 0.0f;
    return can_create_sampler(gpu, (VkSamplerCreateInfo){.mipLodBias = bias});
}

static bool sample_format(const Gpu *gpu, VkFormat format, bool asks_first)
{
    VkFormatProperties has;
    vkGetPhysicalDeviceFormatProperties(gpu->physical_device, format, &has);
    VkImageCreateInfo info = picture_image_info();
    info.usage = VK_IMAGE_USAGE_SAMPLED_BIT;
    if (!asks_first || has.optimalTilingFeatures & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT)
        info.format = format;
    return can_create_image(gpu, &info);
}

static bool block_compression(const Gpu *gpu, bool careful)
{
    return sample_format(gpu, VK_FORMAT_BC1_RGB_SRGB_BLOCK, careful);
}

static bool optional_format(const Gpu *gpu, bool careful)
{
    return sample_format(gpu, VK_FORMAT_R16G16B16A16_UNORM, careful);
}

static bool linear_blit(const Gpu *gpu, bool careful)
{
    VkImageCreateInfo info = picture_image_info();
    info.format = VK_FORMAT_R32G32B32A32_SFLOAT;
    VkFormatProperties has;
    vkGetPhysicalDeviceFormatProperties(gpu->physical_device, info.format, &has);
    const bool filters =
        !careful || has.optimalTilingFeatures & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
    Part image = part_bound_image(gpu, info);
    const VkImageSubresourceLayers color = {VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1};
    const VkImageBlit region = {color, {{0, 0, 0}, {2, 2, 1}}, color, {{4, 4, 0}, {5, 5, 1}}};
    const VkImageLayout layout = VK_IMAGE_LAYOUT_GENERAL;
    VkCommandBuffer cmd = gpu_begin_commands(gpu);
    record_layout(cmd, image.image, VK_IMAGE_LAYOUT_UNDEFINED, layout);
    vkCmdBlitImage(cmd, image.image, layout, image.image, layout, 1, &region,
                   filters ? VK_FILTER_LINEAR : VK_FILTER_NEAREST);
    const VkResult result = commands_submit_and_wait(gpu, cmd);
    part_destroy(gpu, &image);
    return result == VK_SUCCESS;
}

enum { GOES_WRONG = 1, IS_REPORTED = 2 };

typedef struct {
    const char *name;
    bool (*run)(const Gpu *gpu, bool careful); // true when it got what it wanted
    const char *device;
    int symptoms; // of the careless program on that device
} Program;

// clang-format off
#define PROGRAM(run, device, symptoms) {#run, run, device, symptoms}
// clang-format on

static const Program PROGRAMS[] = {
    PROGRAM(buffer_type_bits, "discrete", IS_REPORTED),
    PROGRAM(image_type_bits, "discrete", IS_REPORTED),
    PROGRAM(image_size, "discrete", IS_REPORTED),
    PROGRAM(memory_properties, "discrete", IS_REPORTED | GOES_WRONG),
    PROGRAM(alignment, "discrete", IS_REPORTED),
    PROGRAM(row_pitch, "discrete", GOES_WRONG),
    PROGRAM(first_row_offset, "discrete", GOES_WRONG),
    PROGRAM(fresh_memory, "discrete", GOES_WRONG),
    PROGRAM(clear_on_transfer_family, "discrete", IS_REPORTED),
    PROGRAM(flush, "mobile", GOES_WRONG),
    PROGRAM(whole_atoms, "mobile", IS_REPORTED | GOES_WRONG),
    PROGRAM(invalidate, "mobile", GOES_WRONG),
    PROGRAM(size_limit, "mobile", IS_REPORTED | GOES_WRONG),
    PROGRAM(allocation_limit, "mobile", GOES_WRONG),
    PROGRAM(anisotropy, "mobile", IS_REPORTED),
    PROGRAM(lod_bias, "mobile", IS_REPORTED),
    PROGRAM(block_compression, "mobile", IS_REPORTED),
    PROGRAM(optional_format, "mobile", IS_REPORTED),
    PROGRAM(linear_blit, "mobile", IS_REPORTED),
};

static void expect_all_to_pass(const char *device, bool careful)
{
    TestGpu test = test_gpu_open(device);
    const char *manner = careful ? "careful" : "careless";
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++)
        EXPECT(PROGRAMS[i].run(&test.gpu, careful), "%s %s failed on %s", manner, PROGRAMS[i].name,
               device ? device : "the driver");
    EXPECT(test_gpu_close(&test) == 0, "%s programs were reported on %s", manner,
           device ? device : "the driver");
}

static void expect_to_bite(const Program *program)
{
    TestGpu test = test_gpu_open(program->device);
    int symptoms = program->run(&test.gpu, false) ? 0 : GOES_WRONG;
    symptoms |= test_gpu_close(&test) ? IS_REPORTED : 0;
    EXPECT((symptoms & program->symptoms) == program->symptoms,
           "careless %s on %s has symptoms %d, not %d", program->name, program->device, symptoms,
           program->symptoms);
}

int main(int argc, char **argv)
{
    if (argc > 1 && !strcmp(argv[1], "lavapipe")) {
        expect_all_to_pass(NULL, false);
        expect_all_to_pass("plain", false);
    }
    expect_all_to_pass("discrete", true);
    expect_all_to_pass("mobile", true);
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++)
        expect_to_bite(&PROGRAMS[i]);
    return test_finish();
}
