// 16 Precomputed mipmaps: a whole chain from a KTX2 file, in one staging buffer and one copy.
#include "app.h"
#include "ktx2.h"
#include "texture_steps.h" // the loader's steps one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

// A KTX2 file brings its levels with it. Any other picture is baked here, as ktx2_bake would.
static bool load_chain(const char *path, Ktx2 *ktx, Problem *problem)
{
    if (ktx2_is_file(path))
        return ktx2_load(path, ktx, problem);
    Picture picture;
    if (!picture_load(path, 4, 0, &picture, problem))
        return false;
    const bool baked = ktx2_bake(&picture, VK_FORMAT_R8G8B8A8_SRGB, ktx, problem);
    picture_free(&picture);
    return baked;
}

// Records one copy with a region for each level. Of an array or a cubemap it takes the first image.
static void copy_levels(VkCommandBuffer cmd, const Ktx2 *ktx, VkBuffer buffer, VkImage image)
{
    VkBufferImageCopy regions[KTX2_MAX_LEVELS];
    for (uint32_t level = 0; level < ktx->levels; level++)
        regions[level] = (VkBufferImageCopy){
            .bufferOffset = ktx->level[level].offset, // a multiple of the texel's size
            .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, .mipLevel = level, .layerCount = 1},
            .imageExtent = {ktx->level[level].width, ktx->level[level].height, 1},
        };
    vkCmdCopyBufferToImage(cmd, buffer, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, ktx->levels,
                           regions);
}

// No level is read to make another, so two barriers serve the whole chain.
static void upload_chain(App *app, const Ktx2 *ktx, const Texture *texture)
{
    StagingBuffer staging;
    VK_CHECK(staging_create(app->gpu, ktx->data, ktx->size, &staging));
    VkCommandBuffer cmd = gpu_begin_commands(app->gpu);
    texture_prepare_for_writing(cmd, texture);
    copy_levels(cmd, ktx, staging.buffer, texture->image);
    texture_prepare_for_sampling(cmd, texture);
    gpu_submit_and_wait(app->gpu, cmd);
    staging_destroy(app->gpu, &staging);
}

// Maps the staging buffer on the panel.
static void inspect_levels(App *app, const Ktx2 *ktx)
{
    Span spans[KTX2_MAX_LEVELS];
    for (uint32_t level = 0; level < ktx->levels; level++)
        spans[level] = (Span){(double)ktx->level[level].offset, (double)ktx->level[level].size};
    inspect_bar(app->inspector, "levels in the buffer", (double)ktx->size, spans, ktx->levels);
    inspect_note(app->inspector, "one copy", "%u regions, %zu bytes", ktx->levels, ktx->size);
    if (ktx->layers * ktx->faces > 1)
        inspect_note(app->inspector, "shown", "the first of %u images", ktx->layers * ktx->faces);
    if (ktx->wants_mipmaps)
        inspect_note(app->inspector, "level count", "0: the file leaves the chain to its reader");
}

// The file decides the format and the number of levels, so the device must be asked.
static bool load_texture(App *app, const char *path, Texture *texture, Problem *problem)
{
    Ktx2 ktx;
    if (!load_chain(path, &ktx, problem))
        return false;
    const TextureShape shape = {ktx.format, ktx.width, ktx.height, .levels = ktx.levels};
    const bool supported = texture_check_shape(app->gpu, path, &shape, problem);
    if (supported) {
        VK_CHECK(texture_create(app->gpu, &shape, texture));
        VK_CHECK(texture_create_sampler(app->gpu, &texture->sampler));
        upload_chain(app, &ktx, texture);
        inspect_levels(app, &ktx);
    }
    ktx2_free(&ktx);
    return supported;
}

// Level 0 stands on the left, and the others in a column beside it.
static void add_level(App *app, const Texture *texture, uint32_t level)
{
    const float aspect = (float)texture->width / (float)texture->height;
    const float size = 1.0f / (float)(1u << level);
    SceneObject object = {
        .shape = SHAPE_QUAD,
        .shader = SHADER(scene_frag),
        .textures = {{texture->view, texture->sampler}},
        .values = {(float)level},
        .size = size,
        .aspect = aspect,
    };
    if (level > 0) {
        object.centre[0] = aspect * (1 + size) / 2;
        object.centre[1] = 1.5f * size - 0.5f;
    }
    scene_add(app->scene, &object);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        Texture texture;
        Problem problem;
        if (!load_texture(app, app_picture(app, "testcard.png"), &texture, &problem)) {
            app_refuse(app, &problem); // a failed load leaves nothing to destroy
            continue;
        }
        inspect_texture(app->inspector, &texture);

        for (uint32_t level = 0; level < texture.levels; level++)
            add_level(app, &texture, level);
        app_show(app);

        texture_destroy(app->gpu, &texture);
    }
    return app_finish(app);
}
