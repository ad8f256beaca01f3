// 11 Many textures: each loaded once, a set for each object, and one place to destroy it all.
#include "app.h"
#include "texture_steps.h" // the loader, and its steps one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// What nine objects ask for when the command line names no pictures.
static const char *const DEFAULTS[] = {"tile_0.png", "tile_1.png",   "tile_0.png",
                                       "tile_2.png", "testcard.png", "tile_2.png",
                                       "tile_3.png", "tile_1.png",   "tile_3.png"};

// An entry of the deletion queue. Fill in only what you made: destroying a null handle is allowed.
typedef struct Resource {
    const char *name; // of a texture that may be asked for again
    Texture texture;
    VkDescriptorSetLayout layout;
    VkDescriptorPool pool;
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
        vkDestroyDescriptorPool(app->device, entry->pool, NULL); // frees its sets too
        vkDestroyDescriptorSetLayout(app->device, entry->layout, NULL);
        free(entry);
    }
}

// The texture of that name, loaded only the first time. A bad file gives magenta and black.
static const Texture *get_texture(App *app, Resource **queue, const char *name, uint32_t *loads)
{
    for (const Resource *entry = *queue; entry; entry = entry->older)
        if (entry->name && strcmp(entry->name, name) == 0)
            return &entry->texture;

    Texture texture;
    Problem problem;
    if (!texture_load(app->gpu, &(TextureSource){name, .only_2d = true}, &texture, &problem)) {
        fprintf(stderr, "warning: %s\n", problem.text);
        inspect_note(app->inspector, "placeholder", "%s", problem.text);
        uint8_t loud[] = {255, 0, 255, 0, 0, 0, 0, 0, 0, 255, 0, 255}; // 2 x 2, RGB
        const TextureSource placeholder = {.pixels = &(Picture){loud, 2, 2, 3}};
        if (!texture_load(app->gpu, &placeholder, &texture, &problem))
            fatal("%s", problem.text);
    }
    ++*loads;
    return &destroy_later(queue, (Resource){.name = name, .texture = texture})->texture;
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
    texture_write_set(app->gpu, set, texture->view, texture->sampler);
    return set;
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        uint32_t given, loads = 0;
        const char *const *paths = app_pictures(app, &given);
        const uint32_t count = given > 0 ? given : sizeof DEFAULTS / sizeof *DEFAULTS;
        Resource *queue = NULL;
        const Resource *descriptors = create_descriptors(app, &queue, count);

        for (uint32_t i = 0; i < count; i++) {
            const char *name = given > 0 ? paths[i] : app_asset(app, DEFAULTS[i]);
            const Texture *texture = get_texture(app, &queue, name, &loads);
            inspect_texture(app->inspector, texture);
            const SceneObject object = {
                .shape = SHAPE_CUBE,
                .shader = SHADER(scene_frag),
                .set_layout = descriptors->layout,
                .set = create_set(app, descriptors, texture),
                .grid = {i, count},
            };
            scene_add(app->scene, &object);
            app_progress(app, i + 1, count);
        }
        inspect_note(app->inspector, "objects", "%u", count);
        inspect_note(app->inspector, "textures", "%u", loads);
        app_show(app);

        destroy_all(app, queue);
    }
    return app_finish(app);
}
