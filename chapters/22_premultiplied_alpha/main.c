// 22 Premultiplied alpha: cut-outs without dark fringes.
#include "app.h"
#include "texture.h" // Part I as a library: common/texture/ holds the code that you wrote

#include "ground.frag.h"
#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <math.h>

static float srgb_to_light(float value)
{
    return value <= 0.04045f ? value / 12.92f : powf((value + 0.055f) / 1.055f, 2.4f);
}

static float light_to_srgb(float light)
{
    return light <= 0.0031308f ? light * 12.92f : 1.055f * powf(light, 1 / 2.4f) - 0.055f;
}

// Scales each texel's light by its alpha, so that what cannot be seen adds nothing to an average.
static void premultiply_picture(Picture *picture)
{
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        uint8_t *texel = &picture->pixels[4 * i];
        if (texel[3] == 255)
            continue;
        const float alpha = texel[3] / 255.0f; // never sRGB, even in an SRGB format
        for (int channel = 0; channel < 3; channel++) {
            const float light = srgb_to_light(texel[channel] / 255.0f) * alpha;
            texel[channel] = (uint8_t)lroundf(255 * light_to_srgb(light));
        }
    }
}

// Makes two textures of one picture. The loader makes the mips, so premultiply before it runs.
static bool load_both(App *app, Texture *straight, Texture *premultiplied, Problem *problem)
{
    const char *path = app_picture(app, "leaf.png");
    PictureList pictures = {0};
    if (!app_decode(app, path, &pictures, problem))
        return false;
    const TextureSource source = {.path = path, .pixels = &pictures.at[0]};
    bool loaded = texture_load(app->gpu, &source, straight, problem);
    premultiply_picture(&pictures.at[0]);
    loaded = loaded && texture_load(app->gpu, &source, premultiplied, problem);
    if (!loaded)
        texture_destroy(app->gpu, straight);
    picture_list_free(&pictures);
    return loaded;
}

// result = colour x `factor` + ground x (1 - alpha)
static VkPipelineColorBlendAttachmentState blend_over(VkBlendFactor factor)
{
    return (VkPipelineColorBlendAttachmentState){
        .blendEnable = VK_TRUE,
        .srcColorBlendFactor = factor,
        .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .colorBlendOp = VK_BLEND_OP_ADD,
        .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .alphaBlendOp = VK_BLEND_OP_ADD,
        .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                          VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT,
    };
}

// The ground, and just above it the cut-out, repeated out to the horizon.
static void add_pane(App *app, uint32_t pane, const char *label, const Texture *texture,
                     VkBlendFactor factor)
{
    const SceneObject ground = {.shape = SHAPE_FLOOR, .shader = SHADER(ground_frag), .pane = pane};
    scene_add(app->scene, &ground);

    const float bias = control_slider(app->controls, "bias", (Slider){1.5f, 0, 6, 0.5f});
    const VkPipelineColorBlendAttachmentState blend = blend_over(factor);
    const SceneObject object = {
        .shape = SHAPE_FLOOR,
        .shader = SHADER(scene_frag),
        .textures = {{texture->view, texture->sampler}},
        .values = {bias},
        .centre = {0, 0.05f, 0},
        .size = 0.7f,
        .aspect = (float)texture->width / (float)texture->height,
        .blend = &blend,
        .pane = pane,
        .label = label,
    };
    scene_add(app->scene, &object);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        Texture straight, premultiplied;
        Problem problem;
        if (!load_both(app, &straight, &premultiplied, &problem)) {
            app_refuse(app, &problem); // a failed load leaves nothing to destroy
            continue;
        }
        inspect_texture(app->inspector, &premultiplied);

        do {
            add_pane(app, 0, "straight", &straight, VK_BLEND_FACTOR_SRC_ALPHA);
            add_pane(app, 1, "premultiplied", &premultiplied, VK_BLEND_FACTOR_ONE);
            app_show(app);
        } while (app_controls_changed(app));

        texture_destroy(app->gpu, &premultiplied);
        texture_destroy(app->gpu, &straight);
    }
    return app_finish(app);
}
