// 18 Suballocation: thousands of images in a few allocations.
#include "app.h"
#include "texture_steps.h" // the loader, and its steps one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <stdlib.h>

enum { BLOCK_BYTES = 8 << 20, MAX_SIDE = 72, MAX_TILES = MAX_SIDE * MAX_SIDE };

// One allocation, handed out from front to back.
typedef struct {
    VkDeviceMemory memory;
    VkDeviceSize size, used;
    VkDeviceSize map_start; // for the map, which sets the blocks end to end
} Block;

typedef struct {
    Block open[VK_MAX_MEMORY_TYPES]; // for each memory type, the block that is being filled
    uint32_t blocks, images;
    VkDeviceSize bytes; // of all blocks
    Span map[MAX_TILES];
} Allocator;

// An entry of the deletion queue. Fill in only what you made: destroying a null handle is allowed.
typedef struct Resource {
    Texture texture;
    VkDeviceMemory memory;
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
        vkFreeMemory(app->device, entry->memory, NULL);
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

// An empty block of that type, with room for at least `size` bytes.
static Block create_block(App *app, Resource **queue, uint32_t type, VkDeviceSize size)
{
    const VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .allocationSize = size > BLOCK_BYTES ? size : BLOCK_BYTES,
        .memoryTypeIndex = type,
    };
    Block block = {.size = info.allocationSize};
    VK_CHECK(vkAllocateMemory(app->device, &info, NULL, &block.memory));
    destroy_later(queue, (Resource){.memory = block.memory}); // so it outlives its images
    return block;
}

// Binds an image to the next free bytes of a block. All here are optimally tiled: beside a buffer
// or a linear image, it would have to keep bufferImageGranularity too.
static void bind_image(App *app, Resource **queue, Allocator *allocator, VkImage image)
{
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(app->device, image, &needs);
    // Every image allows some device-local type, so this search cannot fail.
    const uint32_t type =
        gpu_memory_type(app->gpu, needs.memoryTypeBits, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);

    Block *block = &allocator->open[type];
    VkDeviceSize offset = (block->used + needs.alignment - 1) / needs.alignment * needs.alignment;
    if (offset + needs.size > block->size) {
        *block = create_block(app, queue, type, needs.size);
        block->map_start = allocator->bytes;
        allocator->bytes += block->size;
        allocator->blocks++;
        offset = 0;
    }
    VK_CHECK(vkBindImageMemory(app->device, image, block->memory, offset));
    block->used = offset + needs.size;
    allocator->map[allocator->images++] =
        (Span){(double)(block->map_start + offset), (double)needs.size};
}

// The loader's texture_create(), with our allocator in the middle.
static const Texture *create_texture(App *app, Resource **queue, Allocator *allocator,
                                     const Picture *tile)
{
    const TextureShape shape = {VK_FORMAT_R8G8B8A8_SRGB, tile->width, tile->height};
    Texture texture; // its `memory` stays null, so texture_destroy() leaves the block alone
    VK_CHECK(texture_create_image(app->gpu, &shape, &texture));
    bind_image(app, queue, allocator, texture.image);
    VK_CHECK(texture_create_view(app->gpu, &shape, &texture));
    return &destroy_later(queue, (Resource){.texture = texture})->texture;
}

// Chapter 05 with one staging buffer for all tiles, and a submit for each row of them.
static void upload_tiles(App *app, const Tiles *tiles, const Texture *const *textures)
{
    const uint8_t *pixels = tiles->list[0].pixels;
    StagingBuffer staging;
    VK_CHECK(staging_create(app->gpu, pixels, tiles->bytes, &staging));
    for (uint32_t first = 0; first < tiles->count; first += tiles->side) {
        VkCommandBuffer cmd = gpu_begin_commands(app->gpu);
        for (uint32_t i = first; i < first + tiles->side; i++) {
            texture_prepare_for_writing(cmd, textures[i]);
            texture_copy_from(cmd, textures[i], staging.buffer, tiles->list[i].pixels - pixels);
            texture_prepare_for_sampling(cmd, textures[i]);
        }
        gpu_submit_and_wait(app->gpu, cmd);
    }
    staging_destroy(app->gpu, &staging);
}

static void show_map(App *app, const Allocator *allocator)
{
    const double bytes = (double)allocator->bytes;
    inspect_note(app->inspector, "images", "%u", allocator->images);
    inspect_note(app->inspector, "allocations", "%u, of %.1f MiB in all", allocator->blocks,
                 bytes / (1 << 20));
    inspect_note(app->inspector, "the limit", "%u allocations",
                 app->gpu->properties.limits.maxMemoryAllocationCount);
    inspect_bar(app->inspector, "all blocks", bytes, allocator->map, allocator->images);
    inspect_bar(app->inspector, "first 32 KiB", 32 << 10, allocator->map, allocator->images);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const Choice sides[] = {{"72", MAX_SIDE}, {"8", 8}, {"1", 1}, {0}};
        const Tiles tiles = app_tiles(app, control_choice(app->controls, "grid", sides));
        const uint32_t count = tiles.count;
        Resource *queue = NULL;
        const Resource *descriptors = create_descriptors(app, &queue, count);

        Allocator allocator = {0};
        const Texture *textures[MAX_TILES] = {0};
        for (uint32_t i = 0; i < count; i++) {
            const Texture *texture = create_texture(app, &queue, &allocator, &tiles.list[i]);
            textures[i] = texture;
            inspect_texture(app->inspector, texture);
            const SceneObject object = {
                .shape = SHAPE_QUAD,
                .aspect = tiles.aspect,
                .shader = SHADER(scene_frag),
                .set_layout = descriptors->layout,
                .set = create_set(app, descriptors, texture),
                .grid = {i, count},
            };
            scene_add(app->scene, &object);
            app_progress(app, i + 1, count);
        }
        upload_tiles(app, &tiles, textures);
        show_map(app, &allocator);
        app_show(app);

        destroy_all(app, queue);
    }
    return app_finish(app);
}
