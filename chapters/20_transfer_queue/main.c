// 20 Transfer queue: textures arrive while frames go on.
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
    Gpu gpu;                      // the device, but with a command pool of the transfer family
    VkSemaphore timeline;         // counts the batches that have run
    uint64_t ready_at[MAX_TILES]; // the count at which each tile is whole
    uint32_t arrived;             // tiles that frames may use
    uint32_t submits;
} Uploader;

// An entry of the deletion queue. Fill in only what you made: destroying a null handle is allowed.
typedef struct Resource {
    Texture texture;
    VkCommandBuffer commands; // of the graphics queue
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
        vkFreeCommandBuffers(app->device, app->gpu->command_pool, 1, &entry->commands);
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

// One half of an image's change of owner. The halves must name the same layouts and families.
static void hand_over(const Gpu *gpu, VkCommandBuffer cmd, const Texture *texture, bool release)
{
    const VkImageMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
        .srcStageMask = release ? VK_PIPELINE_STAGE_2_COPY_BIT : VK_PIPELINE_STAGE_2_NONE,
        .srcAccessMask = release ? VK_ACCESS_2_TRANSFER_WRITE_BIT : VK_ACCESS_2_NONE,
        .dstStageMask =
            release ? VK_PIPELINE_STAGE_2_NONE : VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
        .dstAccessMask = release ? VK_ACCESS_2_NONE : VK_ACCESS_2_SHADER_SAMPLED_READ_BIT,
        .oldLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
        .newLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
        .srcQueueFamilyIndex = gpu->transfer_family,
        .dstQueueFamilyIndex = gpu->queue_family,
        .image = texture->image,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, .levelCount = 1, .layerCount = 1},
    };
    const VkDependencyInfo dependency = {
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
        .imageMemoryBarrierCount = 1,
        .pImageMemoryBarriers = &barrier,
    };
    vkCmdPipelineBarrier2(cmd, &dependency);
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
        if (uploader->gpu.transfer_family != uploader->gpu.queue_family)
            hand_over(&uploader->gpu, cmd, texture, true);
        else
            texture_prepare_for_sampling(cmd, texture);
        uploader->ready_at[uploader->tile] = uploader->submits;
        uploader->tile++;
        uploader->row = 0;
    }
    return rows * row_bytes;
}

// Ends the commands and sends them to a queue, without waiting for them.
// They either wait there for the timeline to reach `value`, or set it to that when they are done.
static void submit(VkQueue queue, VkCommandBuffer cmd, VkSemaphore timeline, uint64_t value,
                   bool wait)
{
    VK_CHECK(vkEndCommandBuffer(cmd));
    const VkCommandBufferSubmitInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
        .commandBuffer = cmd,
    };
    const VkSemaphoreSubmitInfo point = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = timeline,
        .value = value,
        .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, // a change of owner is in no one stage
    };
    const VkSubmitInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos = &commands,
        .waitSemaphoreInfoCount = wait ? 1 : 0,
        .pWaitSemaphoreInfos = &point,
        .signalSemaphoreInfoCount = wait ? 0 : 1,
        .pSignalSemaphoreInfos = &point,
    };
    VK_CHECK(vkQueueSubmit2(queue, 1, &info, VK_NULL_HANDLE));
}

// Fills the next half of the buffer with tiles before `stop`, and submits their copies.
static void upload_batch(App *app, Uploader *uploader, uint32_t stop)
{
    const uint32_t half = uploader->submits++ % BATCHES;
    vkFreeCommandBuffers(app->device, uploader->gpu.command_pool, 1, &uploader->commands[half]);
    VkCommandBuffer cmd = uploader->commands[half] = gpu_begin_commands(&uploader->gpu);

    size_t offset = (size_t)half * BATCH_BYTES;
    const size_t end = offset + BATCH_BYTES;
    while (uploader->tile < stop && // and another row fits
           (end - offset) / 4 >= uploader->tiles.list[uploader->tile].width)
        offset += copy_rows(cmd, uploader, offset, end);
    submit(app->gpu->transfer_queue, cmd, uploader->timeline, uploader->submits, false);
}

static void start_uploader(App *app, Uploader *uploader)
{
    VK_CHECK(staging_create(app->gpu, NULL, (size_t)BATCHES * BATCH_BYTES, &uploader->staging));
    const VkCommandPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .queueFamilyIndex = app->gpu->transfer_family,
    };
    uploader->gpu = *app->gpu;
    VK_CHECK(vkCreateCommandPool(app->device, &pool, NULL, &uploader->gpu.command_pool));
    const VkSemaphoreTypeCreateInfo type = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
        .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE,
    };
    const VkSemaphoreCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO,
        .pNext = &type, // without it, the semaphore is a binary one
    };
    VK_CHECK(vkCreateSemaphore(app->device, &info, NULL, &uploader->timeline));
}

static void stop_uploader(App *app, Uploader *uploader)
{
    VK_CHECK(vkDeviceWaitIdle(app->device)); // both queues: the window may have closed in mid-load
    vkDestroySemaphore(app->device, uploader->timeline, NULL);
    vkDestroyCommandPool(app->device, uploader->gpu.command_pool, NULL);
    staging_destroy(app->gpu, &uploader->staging);
}

// Once a frame: takes over the tiles that are whole, and sends up to `pace` more. It never waits.
static void stream(App *app, Resource **queue, Uploader *uploader, uint32_t pace)
{
    uint64_t done;
    VK_CHECK(vkGetSemaphoreCounterValue(app->device, uploader->timeline, &done));
    const uint32_t first = uploader->arrived, count = uploader->tiles.count;
    while (uploader->arrived < uploader->tile && uploader->ready_at[uploader->arrived] <= done)
        inspect_texture(app->inspector, &uploader->textures[uploader->arrived++]);

    if (uploader->arrived > first && app->gpu->transfer_family != app->gpu->queue_family) {
        VkCommandBuffer cmd = gpu_begin_commands(app->gpu);
        for (uint32_t i = first; i < uploader->arrived; i++)
            hand_over(app->gpu, cmd, &uploader->textures[i], false);
        submit(app->gpu->queue, cmd, uploader->timeline, done, true);
        destroy_later(queue, (Resource){.commands = cmd});
    }
    if (uploader->tile < count && uploader->submits < done + BATCHES) // a half is free
        upload_batch(app, uploader, uploader->tile + pace < count ? uploader->tile + pace : count);
    inspect_bar(app->inspector, "arrived", count, &(Span){0, uploader->arrived}, 1);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const Choice sides[] = {{"16", 16}, {"32", MAX_SIDE}, {"1", 1}, {0}};
        Uploader uploader = {app_tiles(app, control_choice(app->controls, "grid", sides))};
        const float pace = control_slider(app->controls, "pace", (Slider){4, 1, 64, 1});
        const uint32_t count = uploader.tiles.count;
        Resource *queue = NULL;
        const Resource *descriptors = create_descriptors(app, &queue, count + 1);
        Texture grey;
        const TextureShape one_texel = {VK_FORMAT_R8G8B8A8_SRGB, 1, 1};
        VK_CHECK(texture_create(app->gpu, &one_texel, &grey));
        VK_CHECK(texture_upload(app->gpu, &grey, (uint8_t[]){96, 96, 96, 255}, 4));
        destroy_later(&queue, (Resource){.texture = grey});
        VkDescriptorSet placeholder = create_set(app, descriptors, &grey);

        SceneObject objects[MAX_TILES];
        for (uint32_t i = 0; i < count; i++) {
            const Picture *tile = &uploader.tiles.list[i];
            const TextureShape shape = {VK_FORMAT_R8G8B8A8_SRGB, tile->width, tile->height};
            Texture *texture = &uploader.textures[i];
            VK_CHECK(texture_create(app->gpu, &shape, texture));
            destroy_later(&queue, (Resource){.texture = *texture});
            objects[i] = (SceneObject){
                .shape = SHAPE_CUBE, // the camera circles them, so a stall would show
                .shader = SHADER(scene_frag),
                .set_layout = descriptors->layout,
                .set = create_set(app, descriptors, texture),
                .grid = {i, count},
            };
        }

        start_uploader(app, &uploader);
        inspect_note(app->inspector, "families", "copies on %u, draws on %u",
                     app->gpu->transfer_family, app->gpu->queue_family);
        do {
            stream(app, &queue, &uploader, (uint32_t)pace);
            for (uint32_t i = 0; i < count; i++) {
                SceneObject object = objects[i];
                object.set = i < uploader.arrived ? object.set : placeholder;
                scene_add(app->scene, &object);
            }
        } while (uploader.arrived < count && app_show_frame(app));
        app_show(app);

        stop_uploader(app, &uploader);
        destroy_all(app, queue);
    }
    return app_finish(app);
}
