// 14 Formats: ask the device for the smallest format that holds the picture.
#include "app.h"
#include "format.h"
#include "texture_steps.h" // the loader's steps, one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <stdlib.h>

// By colour space and channel count, the best first. R8G8_SRGB would decode alpha as a colour.
static const VkFormat CANDIDATES[2][4][3] = {
    {{VK_FORMAT_R8_UNORM, VK_FORMAT_R8G8B8A8_UNORM},
     {VK_FORMAT_R8G8_UNORM, VK_FORMAT_R8G8B8A8_UNORM},
     {VK_FORMAT_R8G8B8_UNORM, VK_FORMAT_R8G8B8A8_UNORM},
     {VK_FORMAT_R8G8B8A8_UNORM}},
    {{VK_FORMAT_R8_SRGB, VK_FORMAT_R8G8B8A8_SRGB},
     {VK_FORMAT_R8G8B8A8_SRGB},
     {VK_FORMAT_R8G8B8_SRGB, VK_FORMAT_R8G8B8A8_SRGB},
     {VK_FORMAT_R8G8B8A8_SRGB}},
};

// What a format with these features lacks for a texture with mipmaps, or NULL when it has all.
static const char *objection(App *app, VkFormat format, VkFormatFeatureFlags has)
{
    if (!(has & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT))
        return "no sampling";
    if (!(has & VK_FORMAT_FEATURE_TRANSFER_SRC_BIT) || !(has & VK_FORMAT_FEATURE_TRANSFER_DST_BIT))
        return "no copies";
    if (!(has & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT))
        return "no linear filter";
    if (!(has & VK_FORMAT_FEATURE_BLIT_SRC_BIT) || !(has & VK_FORMAT_FEATURE_BLIT_DST_BIT))
        return "no blits";
    if (format_info(format).block_bytes < 3 && !app->gpu->has.view_swizzle)
        return "no swizzle";
    return NULL;
}

// The first candidate that will do with optimal tiling. VK_FORMAT_UNDEFINED, or 0, ends the list.
static VkFormat choose_format(App *app, const VkFormat *candidates)
{
    for (; *candidates != VK_FORMAT_UNDEFINED; candidates++) {
        VkFormatProperties has;
        vkGetPhysicalDeviceFormatProperties(app->gpu->physical_device, *candidates, &has);
        const char *optimal = objection(app, *candidates, has.optimalTilingFeatures);
        const char *linear = objection(app, *candidates, has.linearTilingFeatures); // to compare
        inspect_note(app->inspector, format_info(*candidates).name, "%s; linear: %s",
                     optimal ? optimal : "won", linear ? linear : "would do");
        if (!optimal)
            return *candidates;
    }
    fatal("this device lacks a format that Vulkan requires");
}

// Copies the pixels as they are, or widens each to four channels.
static void write_texels(const Picture *picture, uint32_t channels, uint8_t *to)
{
    const uint32_t count = picture->channels;
    const uint8_t *from = picture->pixels;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++, from += count) {
        const uint8_t wide[] = {from[0], from[count < 3 ? 0 : 1], from[count < 3 ? 0 : 2],
                                count % 2 == 0 ? from[count - 1] : 255};
        for (uint32_t channel = 0; channel < channels; channel++)
            *to++ = channels == count ? from[channel] : wide[channel];
    }
}

// A texture with mipmaps, in the best format that the device has for the picture.
static Texture create_texture(App *app, const Picture *picture, bool srgb)
{
    TextureShape shape = {.width = picture->width, .height = picture->height};
    shape.levels = texture_count_levels(shape.width, shape.height);
    shape.usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    shape.format = choose_format(app, CANDIDATES[srgb][picture->channels - 1]);

    // A shader would read grey as (grey, 0, 0, 1), and grey with alpha as (grey, alpha, 0, 1).
    const uint32_t channels = format_info(shape.format).block_bytes;
    const VkComponentSwizzle r = VK_COMPONENT_SWIZZLE_R, g = VK_COMPONENT_SWIZZLE_G;
    if (channels < 3)
        shape.swizzle = (VkComponentMapping){r, r, r, channels == 2 ? g : VK_COMPONENT_SWIZZLE_ONE};

    const VkDeviceSize size = format_level_size(shape.format, shape.width, shape.height);
    uint8_t *texels = malloc((size_t)size);
    if (!texels)
        fatal("out of memory");
    write_texels(picture, channels, texels);
    Texture texture;
    VK_CHECK(texture_create(app->gpu, &shape, &texture));
    VK_CHECK(texture_create_sampler(app->gpu, &texture.sampler));
    VK_CHECK(texture_upload(app->gpu, &texture, texels, size));
    free(texels);
    return texture;
}

// Each kind of texture, drawn as for each kind of target.
static void add_pairings(App *app, const Texture *srgb, const Texture *unorm)
{
    const char *const labels[] = {"SRGB to SRGB: right", "SRGB to UNORM: too dark",
                                  "UNORM to SRGB: washed out", "UNORM to UNORM: errors cancel"};
    for (uint32_t pane = 0; pane < 4; pane++) {
        const Texture *texture = pane < 2 ? srgb : unorm;
        const SceneObject object = {
            .aspect = (float)texture->width / (float)texture->height,
            .shader = SHADER(scene_frag),
            .textures = {{texture->view, texture->sampler}}, // the scene writes the descriptor set
            .values = {pane % 2 == 1},
            .pane = pane,
            .label = labels[pane],
        };
        scene_add(app->scene, &object);
    }
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const Choice counts[] = {{"file", 0}, {"1", 1}, {"2", 2}, {"3", 3}, {"4", 4}, {0}};
        const uint32_t channels = (uint32_t)control_choice(app->controls, "channels", counts);
        const char *path = app_picture(app, channels == 2 ? "grey_alpha.png" : "testcard.png");
        const uint32_t max_side = app->gpu->properties.limits.maxImageDimension2D;
        Picture picture;
        Problem problem;
        if (!picture_load(path, channels, max_side, &picture, &problem)) {
            app_refuse(app, &problem); // a failed load leaves nothing to destroy
            continue;
        }
        Texture texture = create_texture(app, &picture, true);
        Texture unorm = create_texture(app, &picture, false);
        picture_free(&picture);
        inspect_texture(app->inspector, &texture);

        add_pairings(app, &texture, &unorm);
        app_show(app);

        texture_destroy(app->gpu, &unorm);
        texture_destroy(app->gpu, &texture);
    }
    return app_finish(app);
}
