// The tiles of chapter 28, drawn from your table and by a set each. It is given to you finished.
#ifndef DEMO_H
#define DEMO_H

#include "app.h"
#include "texture_steps.h"

#include "demo_plain.frag.h" // chapter 10's shader
#include "scene.frag.h"      // scene.frag, compiled to SPIR-V by the build

#include <stdio.h>

enum { DEMO_MAX_SIDE = 32, DEMO_MAX_TILES = DEMO_MAX_SIDE * DEMO_MAX_SIDE };

typedef struct {
    uint32_t count;
    const Texture *textures; // ready for sampling; the demo destroys them after the show
} DemoTiles;

static struct {
    Tiles tiles;
    Texture textures[DEMO_MAX_TILES];
    VkSampler sampler; // one for all tiles
    uint32_t side;
    bool compare;
} demo;

static inline void demo_begin(App *app)
{
    const Choice sides[] = {{"32", DEMO_MAX_SIDE}, {"8", 8}, {"1", 1}, {0}};
    const Choice on_off[] = {{"on", true}, {"off", false}, {0}};
    demo.side = (uint32_t)control_choice(app->controls, "grid", sides);
    demo.compare = control_choice(app->controls, "compare", on_off);
    const GpuFeatures *has = &app->gpu->has;
    inspect_note(app->inspector, "indexing", "%s",
                 has->descriptor_indexing ? "yes"
                 : has->bindless          ? "small tables"
                                          : "no");
}

// Chapter 05 for all tiles in one submit. Their pixels lie one after another in `buffer`.
static inline void demo_copy_tiles(App *app, VkBuffer buffer)
{
    const Picture *list = demo.tiles.list;
    VkCommandBuffer cmd = gpu_begin_commands(app->gpu);
    for (uint32_t i = 0; i < demo.tiles.count; i++) {
        texture_prepare_for_writing(cmd, &demo.textures[i]);
        texture_copy_from(cmd, &demo.textures[i], buffer, list[i].pixels - list[0].pixels);
        texture_prepare_for_sampling(cmd, &demo.textures[i]);
    }
    gpu_submit_and_wait(app->gpu, cmd);
}

// Cuts the picture into as many tiles a side as the control `grid` says, each a texture.
static inline DemoTiles demo_load_tiles(App *app)
{
    demo_begin(app);
    demo.tiles = app_tiles(app, demo.side);
    VK_CHECK(texture_create_clamped_sampler(app->gpu, &demo.sampler));
    for (uint32_t i = 0; i < demo.tiles.count; i++) {
        const Picture *tile = &demo.tiles.list[i];
        const TextureShape shape = {VK_FORMAT_R8G8B8A8_SRGB, tile->width, tile->height};
        VK_CHECK(texture_create(app->gpu, &shape, &demo.textures[i]));
        demo.textures[i].sampler = demo.sampler;
    }
    StagingBuffer staging;
    VK_CHECK(staging_create(app->gpu, demo.tiles.list[0].pixels, demo.tiles.bytes, &staging));
    demo_copy_tiles(app, staging.buffer);
    staging_destroy(app->gpu, &staging);
    return (DemoTiles){demo.tiles.count, demo.textures};
}

// The scene binds a set and draws once for each object, so `objects` counts both.
static inline void demo_count(App *app, const char *way, uint32_t objects, char label[64])
{
    const char *plural = objects == 1 ? "" : "s";
    snprintf(label, 64, "%s: %u bind%s, %u draw%s", way, objects, plural, objects, plural);
    inspect_note(app->inspector, way, "%u bind%s a frame", objects, plural);
    inspect_bar(app->inspector, way, demo.tiles.count, &(Span){0, objects}, 1);
}

static inline void demo_add_a_set_each(App *app, uint32_t pane)
{
    char label[64];
    demo_count(app, "a set each", demo.tiles.count, label);
    for (uint32_t i = 0; i < demo.tiles.count; i++) {
        const SceneObject object = {
            .aspect = demo.tiles.aspect,
            .shader = SHADER(demo_plain_frag),
            .textures = {{demo.textures[i].view, demo.sampler}},
            .grid = {i, demo.tiles.count},
            .pane = pane,
            .label = label,
        };
        scene_add(app->scene, &object);
    }
}

static inline void demo_show_and_destroy(App *app)
{
    inspect_note(app->inspector, "textures", "%u", demo.tiles.count);
    inspect_texture(app->inspector, &demo.textures[demo.tiles.count - 1]);
    app_show(app);
    for (uint32_t i = 0; i < demo.tiles.count; i++) {
        demo.textures[i].sampler = VK_NULL_HANDLE;
        texture_destroy(app->gpu, &demo.textures[i]);
    }
    vkDestroySampler(app->device, demo.sampler, NULL);
}

// The fallback.
static inline void demo_show_a_set_each(App *app)
{
    app_notice(app, "This device has no %s, so each tile gets a set of its own.",
               app->gpu->has.bindless ? "room for a large table" : "descriptor indexing");
    demo_add_a_set_each(app, 0);
    demo_show_and_destroy(app);
}

// One draw of a quad, with an instance for each tile. Instance i is tile i.
static inline void demo_show_table(App *app, VkDescriptorSetLayout layout, VkDescriptorSet table)
{
    const int corners[6][2] = {{0, 0}, {0, 1}, {1, 1}, {0, 0}, {1, 1}, {1, 0}};
    Vertex quad[6];
    for (int i = 0; i < 6; i++) { // a little small, so that gaps show the tiles
        const float s = (float)corners[i][0], t = (float)corners[i][1];
        quad[i] = (Vertex){{0.9f * (s - 0.5f), 0.9f * (0.5f - t), 0}, {0, 0, 1}, {s, t}};
    }
    char label[64];
    demo_count(app, "one set", 1, label);
    const SceneObject object = {
        .vertices = quad,
        .vertex_count = 6,
        .instances = demo.tiles.count,
        .aspect = demo.tiles.aspect,
        .shader = SHADER(scene_frag),
        .set_layout = layout,
        .set = table,
        .label = label,
    };
    scene_add(app->scene, &object);
    if (demo.compare)
        demo_add_a_set_each(app, 1);
    demo_show_and_destroy(app);
}

// These two let chapter 10's main.c run, as your starting point.
static inline TextureSource demo_source(App *app)
{
    demo_begin(app);
    return app_source(app, "testcard.png");
}

static inline void demo_show(App *app, const Texture *texture)
{
    inspect_texture(app->inspector, texture);
    scene_add(app->scene, &(SceneObject){.aspect = (float)texture->width / (float)texture->height,
                                         .shader = SHADER(demo_plain_frag),
                                         .textures = {{texture->view, texture->sampler}}});
    app_show(app);
}

#endif
