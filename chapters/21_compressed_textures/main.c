// 21 Compressed textures: blocks of 4 x 4 texels that stay compressed in VRAM.
#include "app.h"
#include "format.h"
#include "ktx2.h"
#include "texture_steps.h" // the loader's steps one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <math.h>

// A KTX2 file brings its levels with it. Any other picture is baked here, as ktx2_bake would.
static bool load_chain(const char *path, VkFormat format, Ktx2 *ktx, Problem *problem)
{
    if (ktx2_is_file(path))
        return ktx2_load(path, ktx, problem);
    Picture picture;
    if (!picture_load(path, 4, 0, &picture, problem))
        return false;
    const bool baked = ktx2_bake(&picture, format, ktx, problem);
    picture_free(&picture);
    return baked;
}

// Records one copy with a region for each level. Of an array or a cubemap it takes the first image.
static void copy_levels(VkCommandBuffer cmd, const Ktx2 *ktx, VkBuffer buffer, VkImage image)
{
    VkBufferImageCopy regions[KTX2_MAX_LEVELS];
    for (uint32_t level = 0; level < ktx->levels; level++)
        regions[level] = (VkBufferImageCopy){
            .bufferOffset = ktx->level[level].offset, // a multiple of the block's size
            .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, .mipLevel = level, .layerCount = 1},
            // In texels, not blocks. It may end inside a block only at the level's edge.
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

// The file decides the format and the number of levels, so the device must be asked.
static bool load_texture(App *app, const char *path, VkFormat format, Texture *texture,
                         Problem *problem)
{
    Ktx2 ktx;
    if (!load_chain(path, format, &ktx, problem))
        return false;
    const TextureShape shape = {ktx.format, ktx.width, ktx.height, .levels = ktx.levels};
    const bool supported = texture_check_shape(app->gpu, path, &shape, problem);
    if (supported) {
        VK_CHECK(texture_create(app->gpu, &shape, texture));
        VK_CHECK(texture_create_sampler(app->gpu, &texture->sampler));
        upload_chain(app, &ktx, texture);
    }
    ktx2_free(&ktx);
    return supported;
}

// BC is an optional feature: most desktop GPUs have it, and most phones do not.
static VkFormat choose_format(App *app)
{
    const bool cannot = !app->gpu->has.bc_compression;
    const Choice formats[] = {
        {"bc1", VK_FORMAT_BC1_RGB_SRGB_BLOCK, cannot}, // 8 bytes a block, no alpha
        {"bc3", VK_FORMAT_BC3_SRGB_BLOCK, cannot},     // 16 bytes a block
        {"rgba8", VK_FORMAT_R8G8B8A8_SRGB},            // every device can fall back on this
        {0},
    };
    if (cannot)
        inspect_note(app->inspector, "fallback", "this device has no BC formats");
    return control_choice(app->controls, "format", formats);
}

// Loads the original, then its compressed twin: a second file, or the same picture baked again.
// Gives how many of the two there are.
static uint32_t load_pair(App *app, VkFormat format, Texture pair[2], Problem *problem)
{
    uint32_t files;
    const char *const *paths = app_pictures(app, &files);
    const char *original = files == 2 ? paths[0] : app_picture(app, "testcard.png");
    if (!load_texture(app, original, VK_FORMAT_R8G8B8A8_SRGB, &pair[0], problem))
        return 0;
    if (files < 2 && (ktx2_is_file(original) || format == VK_FORMAT_R8G8B8A8_SRGB))
        return 1;
    if (load_texture(app, files == 2 ? paths[1] : original, format, &pair[1], problem))
        return 2;
    if (!app->gpu->has.bc_compression) { // fall back on the original
        inspect_note(app->inspector, "not shown", "%s", problem->text);
        return 1;
    }
    texture_destroy(app->gpu, &pair[0]);
    return 0;
}

// The peak signal-to-noise ratio of the colours that the GPU decodes. Higher is closer.
static void inspect_psnr(App *app, const Texture pair[2])
{
    Picture a = inspect_read(app->inspector, &pair[0], 0, 0);
    Picture b = inspect_read(app->inspector, &pair[1], 0, 0);
    const size_t texels = (size_t)a.width * a.height;
    double squares = 0;
    for (size_t i = 0; i < texels * 4; i++)
        if (i % 4 != 3) // not alpha
            squares += (a.pixels[i] - b.pixels[i]) * (a.pixels[i] - b.pixels[i]);
    const double mean = squares / (3.0 * (double)texels);
    inspect_note(app->inspector, "PSNR", "%.1f dB", 10 * log10(255 * 255 / mean));
    picture_free(&a);
    picture_free(&b);
}

// Shows one texture under the magnifier, and notes the memory that the driver wants for it.
static void add_pane(App *app, const Texture *texture, uint32_t pane)
{
    const float x = control_slider(app->controls, "x", (Slider){0.7f, 0, 1, 0.02f});
    const float y = control_slider(app->controls, "y", (Slider){0.52f, 0, 1, 0.02f});
    const float level = control_slider(app->controls, "level", (Slider){0, 0, 14, 1});
    const SceneObject object = {
        .shape = SHAPE_QUAD,
        .shader = SHADER(scene_frag),
        .textures = {{texture->view, texture->sampler}},
        .values = {x, y, fminf(level, (float)texture->levels - 1)},
        .aspect = (float)texture->width / (float)texture->height,
        .pane = pane,
        .label = format_info(texture->format).name,
    };
    scene_add(app->scene, &object);

    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(app->device, texture->image, &needs);
    inspect_note(app->inspector, pane ? "compressed" : "as given", "%.1f KiB",
                 (double)needs.size / 1024);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const VkFormat format = choose_format(app);
        Texture pair[2];
        Problem problem;
        const uint32_t count = load_pair(app, format, pair, &problem);
        if (count == 0) {
            app_refuse(app, &problem); // a failed load leaves nothing to destroy
            continue;
        }
        inspect_texture(app->inspector, &pair[count - 1]);
        if (count == 2 && pair[0].width == pair[1].width && pair[0].height == pair[1].height)
            inspect_psnr(app, pair);

        do {
            for (uint32_t i = 0; i < count; i++)
                add_pane(app, &pair[i], i);
            app_show(app);
        } while (choose_format(app) == format && app_controls_changed(app)); // else load again

        for (uint32_t i = 0; i < count; i++)
            texture_destroy(app->gpu, &pair[i]);
    }
    return app_finish(app);
}
