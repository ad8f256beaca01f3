// 17 Compare sampler: a sampler that answers yes or no, as for a shadow map.
#include "app.h"
#include "texture_steps.h" // the loader's steps, one by one

#include "depth.frag.h"
#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build

#include <math.h>

enum { MAX_SIDE = 48 }; // few texels, so that each is large enough to see

// In the order of VkCompareOp. The reference stands on the left, and the texel on the right.
static const char *const OPERATIONS[] = {
    "NEVER", "LESS", "EQUAL", "LESS_OR_EQUAL", "GREATER", "NOT_EQUAL", "GREATER_OR_EQUAL", "ALWAYS",
};

// The picture in grey, shrunk to fit MAX_SIDE.
static bool load_small_grey(App *app, Picture *grey, Problem *problem)
{
    Picture full;
    if (!picture_load(app_picture(app, "grey.png"), 1, 0, &full, problem))
        return false;
    const uint32_t longest = full.width > full.height ? full.width : full.height;
    const uint32_t side = longest < MAX_SIDE ? longest : MAX_SIDE;
    const uint32_t width = (full.width * side + longest - 1) / longest; // rounded up, so never 0
    const uint32_t height = (full.height * side + longest - 1) / longest;
    const bool resized = picture_resize(&full, width, height, false, grey, problem);
    picture_free(&full);
    return resized;
}

// Black is depth 0 and white is 1, in eighths: floats hold those exactly, so EQUAL can be seen.
static Texture create_depth_texture(App *app, const Picture *grey)
{
    float depths[MAX_SIDE * MAX_SIDE];
    const uint32_t count = grey->width * grey->height;
    for (uint32_t i = 0; i < count; i++)
        depths[i] = roundf((float)grey->pixels[i] / 255 * 8) / 8;

    // Every device can sample this format. Its view, barriers and copy name the DEPTH aspect.
    const TextureShape shape = {VK_FORMAT_D32_SFLOAT, grey->width, grey->height};
    Texture texture;
    VK_CHECK(texture_create(app->gpu, &shape, &texture));
    VK_CHECK(texture_upload(app->gpu, &texture, depths, count * sizeof depths[0]));
    return texture;
}

// Each texel is compared first, and the filter then blends the answers, never the depths.
static VkSampler create_sampler(App *app, VkFilter filter, bool compares, VkCompareOp operation)
{
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = filter,
        .minFilter = filter,
        .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .compareEnable = compares,
        .compareOp = operation,
    };
    VkSampler sampler;
    VK_CHECK(vkCreateSampler(app->device, &info, NULL, &sampler));
    return sampler;
}

// A pane for each operation, and a ninth for the depths themselves.
static void show_comparisons(App *app, const Texture *texture)
{
    const Choice filters[] = {{"nearest", VK_FILTER_NEAREST}, {"linear", VK_FILTER_LINEAR}, {0}};
    const float reference =
        control_slider(app->controls, "reference", (Slider){0.5f, 0, 1, 0.125f});
    const VkFilter filter = control_choice(app->controls, "filter", filters);
    inspect_note(app->inspector, "lit where", "%g OPERATION texel", reference);

    VkSampler samplers[9];
    for (uint32_t pane = 0; pane < 9; pane++) {
        // Any depth format can be filtered when comparing; without, that is an optional feature.
        const bool compares = pane < 8;
        samplers[pane] = compares ? create_sampler(app, filter, true, (VkCompareOp)pane)
                                  : create_sampler(app, VK_FILTER_NEAREST, false, 0);
        const SceneObject object = {
            .aspect = (float)texture->width / (float)texture->height,
            .shader = compares ? SHADER(scene_frag) : SHADER(depth_frag),
            .textures = {{texture->view, samplers[pane]}}, // the scene writes the descriptor set
            .values = {reference},
            .pane = pane,
            .label = compares ? OPERATIONS[pane] : "the depths",
        };
        scene_add(app->scene, &object);
    }
    app_show(app);
    for (uint32_t pane = 0; pane < 9; pane++)
        vkDestroySampler(app->device, samplers[pane], NULL);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);
    if (!app->gpu->has.compare_samplers) // only on a portability device
        fatal("this device lacks mutableComparisonSamplers: see the lesson for the way round");

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        Picture grey;
        Problem problem;
        if (!load_small_grey(app, &grey, &problem)) {
            app_refuse(app, &problem); // a failed load leaves nothing to destroy
            continue;
        }
        Texture texture = create_depth_texture(app, &grey);
        picture_free(&grey);
        inspect_texture(app->inspector, &texture);

        do {
            show_comparisons(app, &texture);
        } while (app_controls_changed(app));

        texture_destroy(app->gpu, &texture);
    }
    return app_finish(app);
}
