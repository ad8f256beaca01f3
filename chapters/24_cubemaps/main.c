// 24 Cubemaps: six square layers, sampled by direction.
#include "app.h"
#include "texture_steps.h" // the loader's steps one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <string.h>

// Six pictures are the faces +X, -X, +Y, -Y, +Z and -Z. One is a panorama to cut them from.
static bool load_faces(App *app, PictureList *faces, Problem *problem)
{
    uint32_t count;
    const char *const *paths = app_pictures(app, &count);
    const char *first = count > 0 ? paths[0] : app_asset(app, "sky.png");
    bool loaded = app_decode(app, first, faces, problem);
    for (uint32_t i = 1; loaded && i < count; i++)
        loaded = app_decode(app, paths[i], faces, problem);

    if (loaded && faces->count == 1) {
        Picture panorama = faces->at[0];
        loaded = texture_project_cube(&panorama, true, faces->at, problem);
        faces->count = 6;
        picture_free(&panorama);
    } else if (loaded && faces->count != 6) {
        loaded = problem_set(problem, "%s: a cubemap needs one panorama or six faces, not %u",
                             first, faces->count);
    }
    if (!loaded)
        picture_list_free(faces);
    return loaded;
}

// Lays the pictures back to back in one buffer.
static StagingBuffer stage_pictures(App *app, const PictureList *pictures, uint32_t side)
{
    const size_t layer_bytes = (size_t)side * side * 4;
    StagingBuffer staging;
    VK_CHECK(staging_create(app->gpu, NULL, (VkDeviceSize)pictures->count * layer_bytes, &staging));
    for (size_t i = 0; i < pictures->count; i++)
        memcpy(staging.mapped + i * layer_bytes, pictures->at[i].pixels, layer_bytes);
    return staging;
}

// A cubemap is an array of six square layers, seen through a view of the type CUBE.
static Texture create_layers(App *app, uint32_t side, uint32_t layers)
{
    const VkFormat format = VK_FORMAT_R8G8B8A8_SRGB;
    const uint32_t levels = texture_count_levels(side, side);
    Texture texture = {.type = VK_IMAGE_VIEW_TYPE_CUBE, format, side, side, levels, layers};
    const VkImageCreateInfo image = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT, // or no view of it may be a cube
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

// The faces lie in the buffer in the order of the layers, so one region covers all six.
static void upload_pictures(App *app, const StagingBuffer *staging, const Texture *texture)
{
    const VkBufferImageCopy region = {
        .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 6},
        .imageExtent = {texture->width, texture->height, 1},
    };
    VkCommandBuffer cmd = gpu_begin_commands(app->gpu);
    texture_prepare_for_writing(cmd, texture);
    vkCmdCopyBufferToImage(cmd, staging->buffer, texture->image,
                           VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
    texture_blit_mipmaps(cmd, texture); // each blit shrinks all layers, and keeps them apart
    gpu_submit_and_wait(app->gpu, cmd);
}

// The sky shows what lies along the line of sight, and a mirror what lies along its reflection.
static void add_object(App *app, Shape shape, const Texture *texture)
{
    const float blur = control_slider(app->controls, "blur", (Slider){0, 0, 8, 0.5f});
    const bool mirror = shape != SHAPE_SKY;
    const SceneObject object = {
        .shape = shape,
        .shader = SHADER(scene_frag),
        .textures = {{texture->view, texture->sampler}},
        .values = {mirror ? blur : 0, mirror},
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
        if (!load_faces(app, &pictures, &problem)) {
            app_refuse(app, &problem); // a failed load leaves nothing to destroy
            continue;
        }
        const uint32_t most = app->gpu->properties.limits.maxImageDimensionCube;
        const uint32_t side = pictures.at[0].width < most ? pictures.at[0].width : most;
        picture_list_resize(&pictures, side);
        StagingBuffer staging = stage_pictures(app, &pictures, side);
        Texture texture = create_layers(app, side, pictures.count);
        upload_pictures(app, &staging, &texture);
        staging_destroy(app->gpu, &staging);
        picture_list_free(&pictures);
        inspect_texture(app->inspector, &texture);

        do {
            add_object(app, SHAPE_SPHERE, &texture);
            add_object(app, SHAPE_SKY, &texture);
            app_show(app);
        } while (app_controls_changed(app));

        texture_destroy(app->gpu, &texture);
    }
    return app_finish(app);
}
