// 12 Level of detail: see which level the sampler picks, and steer its choice.
#include "app.h"
#include "texture_steps.h" // the loader's steps, one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <string.h>

// A texture of the picture's size with one colour a level, so the sampler gives its choice away.
static Texture create_tints(App *app, const Texture *picture)
{
    // Red, yellow, green, cyan, blue, magenta, and round again.
    const VkClearColorValue tints[] = {{{1, 0, 0, 1}}, {{1, 1, 0, 1}}, {{0, 1, 0, 1}},
                                       {{0, 1, 1, 1}}, {{0, 0, 1, 1}}, {{1, 0, 1, 1}}};
    const TextureShape shape = {VK_FORMAT_R8G8B8A8_SRGB, picture->width, picture->height,
                                .levels = picture->levels};
    Texture texture;
    VK_CHECK(texture_create(app->gpu, &shape, &texture));

    VkCommandBuffer cmd = gpu_begin_commands(app->gpu);
    texture_prepare_for_writing(cmd, &texture);
    for (uint32_t level = 0; level < texture.levels; level++) {
        const VkImageSubresourceRange range = {VK_IMAGE_ASPECT_COLOR_BIT, .baseMipLevel = level,
                                               .levelCount = 1, .layerCount = 1};
        vkCmdClearColorImage(cmd, texture.image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                             &tints[level % 6], 1, &range);
    }
    texture_prepare_for_sampling(cmd, &texture);
    gpu_submit_and_wait(app->gpu, cmd);
    return texture;
}

// 8 x 8 white texels, of which one is red: the smallest detail that a texture can have.
static Texture create_red_texel(App *app)
{
    uint8_t texels[8][8][4];
    memset(texels, 255, sizeof texels);
    texels[4][4][1] = texels[4][4][2] = 0;
    const TextureSource source = {"the red texel", .pixels = &(Picture){&texels[0][0][0], 8, 8, 4}};
    Texture texture;
    Problem problem;
    if (!texture_load(app->gpu, &source, &texture, &problem))
        fatal("%s", problem.text);
    return texture;
}

// Anisotropy is an optional feature. A device that has it allows at least 16.
static int choose_anisotropy(App *app)
{
    const bool cannot = !app->gpu->has.anisotropy;
    const Choice choices[] = {{"off", 1}, {"4", 4, cannot}, {"16", 16, cannot}, {0}};
    return control_choice(app->controls, "anisotropy", choices);
}

// The level of detail is log2(texels a pixel) + bias, clamped to minLod..maxLod.
static VkSampler create_sampler(App *app, float bias)
{
    const Choice on_off[] = {{"on", true}, {"off", false}, {0}};
    const Choice modes[] = {{"linear", VK_SAMPLER_MIPMAP_MODE_LINEAR},   // blend two levels
                            {"nearest", VK_SAMPLER_MIPMAP_MODE_NEAREST}, // round to one
                            {0}};
    const float low = control_slider(app->controls, "min_lod", (Slider){0, 0, 14, 0.5f});
    const float high = control_slider(app->controls, "max_lod", (Slider){14, 0, 14, 0.5f});
    const bool mipmaps = control_choice(app->controls, "mipmaps", on_off);
    const VkSamplerMipmapMode mode = control_choice(app->controls, "mipmap_mode", modes);
    const int anisotropy = choose_anisotropy(app);
    const float max_lod = mipmaps ? high : 0;
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = VK_FILTER_LINEAR,
        .minFilter = VK_FILTER_LINEAR,
        .mipmapMode = mode,
        .mipLodBias = bias,
        .anisotropyEnable = anisotropy > 1,
        .maxAnisotropy = (float)anisotropy,
        .minLod = low < max_lod ? low : max_lod, // it must not be above maxLod
        .maxLod = max_lod,
    };
    VkSampler sampler;
    VK_CHECK(vkCreateSampler(app->device, &info, NULL, &sampler));
    inspect_sampler(app->inspector, sampler, &info);
    return sampler;
}

// Two floors through one sampler: the picture under the tints, and the red texel.
static void show_floors(App *app, const Texture *picture, VkImageView tints, VkImageView red_texel)
{
    const float tint = control_slider(app->controls, "tint", (Slider){0.25f, 0, 1, 0.25f});
    // Every device allows a bias of 2. A portability device may allow it only in the shader.
    const float bias = control_slider(app->controls, "bias", (Slider){0, -2, 2, 0.5f});
    const float shader_bias = app->gpu->has.lod_bias ? 0 : bias;
    VkSampler sampler = create_sampler(app, bias - shader_bias);
    SceneObject object = {
        .shape = SHAPE_FLOOR,
        .aspect = (float)picture->width / (float)picture->height,
        .shader = SHADER(scene_frag),
        .textures = {{picture->view, sampler}, {tints, sampler}},
        .values = {shader_bias, tint},
        .label = "a tint a level",
    };
    scene_add(app->scene, &object);

    object.textures[0].view = red_texel;
    object.values[1] = 0;
    object.aspect = 1;
    object.pane = 1;
    object.label = "one red texel in white";
    scene_add(app->scene, &object);
    app_show(app);
    vkDestroySampler(app->device, sampler, NULL);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const TextureSource source = {app_picture(app, "testcard.png"), .only_2d = true};
        Texture texture;
        Problem problem;
        if (!texture_load(app->gpu, &source, &texture, &problem)) {
            app_refuse(app, &problem); // a failed load leaves nothing to destroy
            continue;
        }
        const TextureShape shape = {texture.format, texture.width, texture.height};
        if (!texture_check_shape(app->gpu, source.path, &shape, &problem)) {
            app_refuse(app, &problem); // a KTX2 file's format may not allow a linear filter
            texture_destroy(app->gpu, &texture);
            continue;
        }
        inspect_texture(app->inspector, &texture);

        Texture tints = create_tints(app, &texture);
        Texture red_texel = create_red_texel(app);
        do {
            show_floors(app, &texture, tints.view, red_texel.view);
        } while (app_controls_changed(app));

        texture_destroy(app->gpu, &red_texel);
        texture_destroy(app->gpu, &tints);
        texture_destroy(app->gpu, &texture);
    }
    return app_finish(app);
}
