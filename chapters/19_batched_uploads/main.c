// 19 Batched uploads: many copies a submit, through staging memory that is used again.
#include "app.h"
#include "texture_steps.h" // the loader, and its steps one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <stdlib.h>
#include <string.h>

// A batch must hold a row of the widest picture: 16384 texels of 4 bytes.
enum { BATCHES = 2, BATCH_BYTES = 256 << 10, MAX_SIDE = 32, MAX_TILES = MAX_SIDE * MAX_SIDE };

// The CPU fills one half of the staging buffer while the GPU copies from the other.
typedef struct {
    Tiles tiles;
    Texture textures[MAX_TILES];
    uint32_t tile, row; // the next to be copied
    StagingBuffer staging;
    VkCommandBuffer commands[BATCHES];
    VkFence finished[BATCHES]; // signalled while that half is free
    uint32_t submits;
} Uploader;

// An entry of the deletion queue. Fill in only what you made: destroying a null handle is allowed.
typedef struct Resource {
    Texture texture;
    VkDescriptorSetLayout layout;
    VkDescriptorPool pool;
    VkSampler sampler; // one for all tiles: a device may allow as few as 4000
    struct Resource *older;
} Resource;

// Puts something new at the front of the queue, and gives its entry.
static const Resource *destroy_later(Resource **queue, Resource resource)
{
    Resource *entry = malloc(sizeof *entry);
    if (!entry)
        fatal("out of memory");
    *entry = resource;
    entry->older = *queue;
    *queue = entry;
    return entry;
}

// Newest first, so that each thing goes before whatever it was made from.
static void destroy_all(App *app, Resource *queue)
{
    while (queue) {
        Resource *entry = queue;
        queue = entry->older;
        texture_destroy(app->gpu, &entry->texture);
        vkDestroySampler(app->device, entry->sampler, NULL);
        vkDestroyDescriptorPool(app->device, entry->pool, NULL); // frees its sets too
        vkDestroyDescriptorSetLayout(app->device, entry->layout, NULL);
        free(entry);
    }
}

// Chapter 08's layout, and a pool with room for `count` sets of one descriptor each.
static const Resource *create_descriptors(App *app, Resource **queue, uint32_t count)
{
    const VkDescriptorPoolSize room = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, count};
    const VkDescriptorPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = count,
        .poolSizeCount = 1,
        .pPoolSizes = &room,
    };
    Resource descriptors = {0};
    VK_CHECK(texture_create_sampler(app->gpu, &descriptors.sampler));
    VK_CHECK(texture_create_set_layout(app->gpu, &descriptors.layout));
    VK_CHECK(vkCreateDescriptorPool(app->device, &info, NULL, &descriptors.pool));
    return destroy_later(queue, descriptors);
}

// A set must not change from its bind until its draw has run, so each object gets its own.
static VkDescriptorSet create_set(App *app, const Resource *descriptors, const Texture *texture)
{
    const VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = descriptors->pool,
        .descriptorSetCount = 1,
        .pSetLayouts = &descriptors->layout,
    };
    VkDescriptorSet set;
    VK_CHECK(vkAllocateDescriptorSets(app->device, &info, &set));
    texture_write_set(app->gpu, set, texture->view, descriptors->sampler);
    return set;
}

// Stages the next rows, as many as fit from `offset` to `end`, and gives the bytes that they take.
static size_t copy_rows(VkCommandBuffer cmd, Uploader *uploader, size_t offset, size_t end)
{
    const Picture *tile = &uploader->tiles.list[uploader->tile];
    const Texture *texture = &uploader->textures[uploader->tile];
    const size_t row_bytes = (size_t)tile->width * 4;
    const uint32_t fit = (uint32_t)((end - offset) / row_bytes);
    const uint32_t left = tile->height - uploader->row;
    const uint32_t rows = fit < left ? fit : left;

    if (uploader->row == 0)
        texture_prepare_for_writing(cmd, texture);
    memcpy(uploader->staging.mapped + offset, tile->pixels + uploader->row * row_bytes,
           rows * row_bytes);
    const VkBufferImageCopy region = {
        .bufferOffset = offset, // must be a multiple of a texel's size
        .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
        .imageOffset = {0, (int32_t)uploader->row, 0},
        .imageExtent = {tile->width, rows, 1},
    };
    vkCmdCopyBufferToImage(cmd, uploader->staging.buffer, texture->image,
                           VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
    uploader->row += rows;
    if (uploader->row == tile->height) {
        texture_prepare_for_sampling(cmd, texture);
        uploader->tile++;
        uploader->row = 0;
    }
    return rows * row_bytes;
}

// Ends the commands and sends them to a queue, without waiting for them.
static void submit(VkQueue queue, VkCommandBuffer cmd, VkFence fence)
{
    VK_CHECK(vkEndCommandBuffer(cmd));
    const VkCommandBufferSubmitInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
        .commandBuffer = cmd,
    };
    const VkSubmitInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos = &commands,
    };
    VK_CHECK(vkQueueSubmit2(queue, 1, &info, fence));
}

// Fills the next half of the buffer with tiles before `stop`, and submits their copies.
static void upload_batch(App *app, Uploader *uploader, uint32_t stop)
{
    const uint32_t half = uploader->submits++ % BATCHES;
    VK_CHECK(vkWaitForFences(app->device, 1, &uploader->finished[half], VK_TRUE, UINT64_MAX));
    VK_CHECK(vkResetFences(app->device, 1, &uploader->finished[half]));
    vkFreeCommandBuffers(app->device, app->gpu->command_pool, 1, &uploader->commands[half]);
    VkCommandBuffer cmd = uploader->commands[half] = gpu_begin_commands(app->gpu);

    size_t offset = (size_t)half * BATCH_BYTES;
    const size_t end = offset + BATCH_BYTES;
    while (uploader->tile < stop && // and another row fits
           (end - offset) / 4 >= uploader->tiles.list[uploader->tile].width)
        offset += copy_rows(cmd, uploader, offset, end);
    submit(app->gpu->queue, cmd, uploader->finished[half]);
}

static void start_uploader(App *app, Uploader *uploader)
{
    VK_CHECK(staging_create(app->gpu, NULL, (size_t)BATCHES * BATCH_BYTES, &uploader->staging));
    const VkFenceCreateInfo fence = {
        .sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO,
        .flags = VK_FENCE_CREATE_SIGNALED_BIT, // both halves start out free
    };
    for (uint32_t half = 0; half < BATCHES; half++)
        VK_CHECK(vkCreateFence(app->device, &fence, NULL, &uploader->finished[half]));
}

static void stop_uploader(App *app, Uploader *uploader)
{
    VK_CHECK(vkWaitForFences(app->device, BATCHES, uploader->finished, VK_TRUE, UINT64_MAX));
    for (uint32_t half = 0; half < BATCHES; half++)
        vkDestroyFence(app->device, uploader->finished[half], NULL);
    vkFreeCommandBuffers(app->device, app->gpu->command_pool, BATCHES, uploader->commands);
    staging_destroy(app->gpu, &uploader->staging);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const Choice sides[] = {{"16", 16}, {"32", MAX_SIDE}, {"1", 1}, {0}};
        Uploader uploader = {app_tiles(app, control_choice(app->controls, "grid", sides))};
        const uint32_t count = uploader.tiles.count;
        Resource *queue = NULL;
        const Resource *descriptors = create_descriptors(app, &queue, count);

        for (uint32_t i = 0; i < count; i++) {
            const Picture *tile = &uploader.tiles.list[i];
            const TextureShape shape = {VK_FORMAT_R8G8B8A8_SRGB, tile->width, tile->height};
            Texture *texture = &uploader.textures[i];
            VK_CHECK(texture_create(app->gpu, &shape, texture));
            destroy_later(&queue, (Resource){.texture = *texture});
            inspect_texture(app->inspector, texture);
            const SceneObject object = {
                .shape = SHAPE_QUAD,
                .aspect = uploader.tiles.aspect,
                .shader = SHADER(scene_frag),
                .set_layout = descriptors->layout,
                .set = create_set(app, descriptors, texture),
                .grid = {i, count},
            };
            scene_add(app->scene, &object);
            app_progress(app, i + 1, count);
        }

        const double start = app_milliseconds();
        start_uploader(app, &uploader);
        while (uploader.tile < count)
            upload_batch(app, &uploader, count);
        stop_uploader(app, &uploader);
        app_compare_uploads(app, &uploader.tiles, uploader.submits, app_milliseconds() - start);
        app_show(app);

        destroy_all(app, queue);
    }
    return app_finish(app);
}
