// 23 Texture arrays: many pictures in one image, each a layer with a chain of its own.
#include "app.h"
#include "texture_steps.h" // the loader's steps one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <math.h>
#include <string.h>

enum { SIDE = 256, LAYER_BYTES = SIDE * SIDE * 4 }; // all layers of an image have one size

// The user's pictures, then tiles until there are at least four.
static bool load_pictures(App *app, PictureList *pictures, Problem *problem)
{
    const char *tiles[] = {"tile_0.png", "tile_1.png", "tile_2.png", "tile_3.png"};
    uint32_t count;
    const char *const *paths = app_pictures(app, &count);
    for (uint32_t i = 0; i < count || pictures->count < 4; i++) {
        const char *path = i < count ? paths[i] : app_asset(app, tiles[pictures->count]);
        if (!app_decode(app, path, pictures, problem))
            return false;
    }
    return true;
}

// Lays the pictures back to back in one buffer.
static StagingBuffer stage_pictures(App *app, const PictureList *pictures)
{
    StagingBuffer staging;
    VK_CHECK(staging_create(app->gpu, NULL, (VkDeviceSize)pictures->count * LAYER_BYTES, &staging));
    for (size_t i = 0; i < pictures->count; i++)
        memcpy(staging.mapped + i * LAYER_BYTES, pictures->at[i].pixels, LAYER_BYTES);
    return staging;
}

// An array is a 2D image with several layers, seen through a view of the type 2D_ARRAY.
static Texture create_layers(App *app, uint32_t side, uint32_t layers)
{
    const VkFormat format = VK_FORMAT_R8G8B8A8_SRGB;
    const uint32_t levels = texture_count_levels(side, side);
    Texture texture = {.type = VK_IMAGE_VIEW_TYPE_2D_ARRAY, format, side, side, levels, layers};
    const VkImageCreateInfo image = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = format,
        .extent = {side, side, 1}, // layers are not depth
        .mipLevels = levels,
        .arrayLayers = layers,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .usage = VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                 VK_IMAGE_USAGE_SAMPLED_BIT,
    };
    VK_CHECK(vkCreateImage(app->device, &image, NULL, &texture.image));
    VK_CHECK(texture_allocate(app->gpu, &texture));

    const VkImageViewCreateInfo view = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = texture.image,
        .viewType = texture.type,
        .format = format,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, levels, .layerCount = layers},
    };
    VK_CHECK(vkCreateImageView(app->device, &view, NULL, &texture.view));
    VK_CHECK(texture_create_sampler(app->gpu, &texture.sampler));
    return texture;
}

// Sends each picture to a layer of its own or, if there is only one, to a cell of that atlas.
static void upload_pictures(App *app, const StagingBuffer *staging, uint32_t count,
                            const Texture *texture)
{
    const uint32_t columns = texture->width / SIDE, cells = columns * columns; // 1 in an array
    VkBufferImageCopy regions[PICTURE_LIST_MAX];
    for (uint32_t i = 0; i < cells * texture->layers; i++) {
        const uint32_t layer = i / cells, cell = i % cells;
        regions[i] = (VkBufferImageCopy){
            .bufferOffset = (VkDeviceSize)(i % count) * LAYER_BYTES, // spare cells repeat
            .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, layer, .layerCount = 1},
            .imageOffset = {(int32_t)(cell % columns * SIDE), (int32_t)(cell / columns * SIDE)},
            .imageExtent = {SIDE, SIDE, 1},
        };
    }
    VkCommandBuffer cmd = gpu_begin_commands(app->gpu);
    texture_prepare_for_writing(cmd, texture);
    vkCmdCopyBufferToImage(cmd, staging->buffer, texture->image,
                           VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, cells * texture->layers, regions);
    texture_blit_mipmaps(cmd, texture); // each blit shrinks all layers, and keeps them apart
    gpu_submit_and_wait(app->gpu, cmd);
}

// One draw for all the pictures: the shader picks one for each instance.
static void add_pane(App *app, uint32_t pane, const Texture *texture, uint32_t count)
{
    const float level = control_slider(app->controls, "level", (Slider){4, 0, 8, 0.5f});
    const SceneObject object = {
        .shape = SHAPE_QUAD,
        .shader = SHADER(scene_frag),
        .textures = {{texture->view, texture->sampler}},
        .values = {level, (float)texture->width / SIDE},
        .instances = count,
        .pane = pane,
        .label = texture->layers > 1 ? "array" : "atlas",
    };
    scene_add(app->scene, &object);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        PictureList pictures = {0};
        Problem problem;
        if (!load_pictures(app, &pictures, &problem)) {
            app_refuse(app, &problem); // a failed load leaves nothing to destroy
            continue;
        }
        picture_list_resize(&pictures, SIDE);
        StagingBuffer staging = stage_pictures(app, &pictures);
        Texture texture = create_layers(app, SIDE, pictures.count);
        upload_pictures(app, &staging, pictures.count, &texture);
        Texture atlas = create_layers(app, SIDE * (uint32_t)ceil(sqrt(pictures.count)), 1);
        upload_pictures(app, &staging, pictures.count, &atlas);
        staging_destroy(app->gpu, &staging);
        picture_list_free(&pictures);
        inspect_texture(app->inspector, &texture);

        do {
            add_pane(app, 0, &texture, texture.layers);
            add_pane(app, 1, &atlas, texture.layers);
            app_show(app);
        } while (app_controls_changed(app));

        texture_destroy(app->gpu, &atlas);
        texture_destroy(app->gpu, &texture);
    }
    return app_finish(app);
}
