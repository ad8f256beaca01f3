// Chapter 05 done another way: padded rows, a flush in place of coherent memory, Vulkan 1.0
// barriers, two submits, and as few calls to the inspector as it needs.
#include "app.h"

#include <string.h>

enum { SPARE_TEXELS = 5 };

static VkDeviceMemory memory_for(const Gpu *gpu, VkMemoryRequirements r,
                                 VkMemoryPropertyFlags flags)
{
    const VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, r.size,
                                       gpu_memory_type(gpu, r.memoryTypeBits, flags)};
    VkDeviceMemory memory;
    VK_CHECK(vkAllocateMemory(gpu->device, &info, NULL, &memory));
    return memory;
}

static VkBuffer fill_buffer(const Gpu *gpu, const Picture *p, VkDeviceMemory *memory)
{
    const size_t row = (size_t)p->width * 4, pitch = row + (size_t)4 * SPARE_TEXELS;
    const VkBufferCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                     .size = pitch * p->height,
                                     .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT};
    VkBuffer buffer;
    VkMemoryRequirements r;
    VK_CHECK(vkCreateBuffer(gpu->device, &info, NULL, &buffer));
    vkGetBufferMemoryRequirements(gpu->device, buffer, &r);
    *memory = memory_for(gpu, r, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT);
    VK_CHECK(vkBindBufferMemory(gpu->device, buffer, *memory, 0));
    void *bytes;
    VK_CHECK(vkMapMemory(gpu->device, *memory, 0, VK_WHOLE_SIZE, 0, &bytes));
    for (size_t y = 0; y < p->height; y++)
        memcpy((char *)bytes + y * pitch, p->pixels + y * row, row);
    const VkMappedMemoryRange all = {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, .memory = *memory,
                                     .size = VK_WHOLE_SIZE};
    VK_CHECK(vkFlushMappedMemoryRanges(gpu->device, 1, &all));
    return buffer;
}

static void upload(const Gpu *gpu, VkBuffer buffer, const Texture *t)
{
    VkImageMemoryBarrier b = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                              .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                              .newLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, .image = t->image,
                              .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    const VkBufferImageCopy copy = {0,
                                    t->width + SPARE_TEXELS,
                                    0,
                                    {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                    .imageExtent = {t->width, t->height, 1}};
    VkCommandBuffer cmd = gpu_begin_commands(gpu);
    vkCmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0,
                         0, NULL, 0, NULL, 1, &b);
    vkCmdCopyBufferToImage(cmd, buffer, t->image, b.newLayout, 1, &copy);
    gpu_submit_and_wait(gpu, cmd);

    b.srcAccessMask = b.dstAccessMask;
    b.dstAccessMask = VK_ACCESS_SHADER_READ_BIT;
    b.oldLayout = b.newLayout;
    b.newLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    cmd = gpu_begin_commands(gpu);
    vkCmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
                         0, 0, NULL, 0, NULL, 1, &b);
    gpu_submit_and_wait(gpu, cmd);
}

int main(int argc, char **argv)
{
    App *a = app_start(argc, argv);
    while (app_next_picture(a)) {
        Picture p;
        Problem why;
        if (!picture_load(app_picture(a, "testcard.png"), 4, 0, &p, &why))
            fatal("%s", why.text);
        Texture t = {.format = VK_FORMAT_R8G8B8A8_SRGB, .width = p.width, .height = p.height};
        const VkImageCreateInfo info = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                        NULL,
                                        0,
                                        VK_IMAGE_TYPE_2D,
                                        t.format,
                                        {t.width, t.height, 1},
                                        1,
                                        1,
                                        VK_SAMPLE_COUNT_1_BIT,
                                        .usage = VK_IMAGE_USAGE_SAMPLED_BIT |
                                                 VK_IMAGE_USAGE_TRANSFER_DST_BIT};
        VkMemoryRequirements r;
        VK_CHECK(vkCreateImage(a->device, &info, NULL, &t.image));
        vkGetImageMemoryRequirements(a->device, t.image, &r);
        t.memory = memory_for(a->gpu, r, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
        VK_CHECK(vkBindImageMemory(a->device, t.image, t.memory, 0));

        VkDeviceMemory memory;
        VkBuffer buffer = fill_buffer(a->gpu, &p, &memory);
        upload(a->gpu, buffer, &t);
        inspect_texture(a->inspector, &t);
        app_show(a);

        vkDestroyBuffer(a->device, buffer, NULL);
        vkFreeMemory(a->device, memory, NULL);
        texture_destroy(a->gpu, &t);
        picture_free(&p);
    }
    return app_finish(a);
}
