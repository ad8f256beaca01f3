// 13 Texture coordinates: where (s, t) comes from, and what it counts in.
#include "app.h"
#include "texture_steps.h" // the loader's steps, one by one

#include "scene.frag.h" // scene.frag, compiled to SPIR-V by the build
#include "texels.frag.h"

typedef enum { MODELLED, PLANAR, SPHERICAL, UNNORMALIZED } Mapping; // as in scene.frag
static const Choice MAPPINGS[] = {
    {"modelled", 0}, {"planar", 1}, {"spherical", 2}, {"unnormalized", 3}, {0}};

// A cube as a modeller would unwrap it: the picture is cut 3 x 2, and each face gets one part.
static void model_cube(Vertex vertices[36])
{
    static const struct {
        float normal[3], right[3], down[3];
    } faces[] = {
        {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},   {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
        {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
        {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},    {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
    };
    const float corners[6][2] = {{0, 0}, {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}}; // two triangles
    for (int i = 0; i < 36; i++) {
        const int face = i / 6, column = face % 3, row = face / 3;
        const float x = corners[i % 6][0], y = corners[i % 6][1];
        vertices[i] = (Vertex){.st = {((float)column + x) / 3, ((float)row + y) / 2}};
        for (int axis = 0; axis < 3; axis++) {
            vertices[i].normal[axis] = faces[face].normal[axis];
            vertices[i].position[axis] = faces[face].normal[axis] * 0.5f +
                                         faces[face].right[axis] * (x - 0.5f) +
                                         faces[face].down[axis] * (y - 0.5f);
        }
    }
}

// Coordinates that count texels rule out mipmaps, repeating, anisotropy and comparing.
static VkSampler create_sampler(App *app, bool in_texels)
{
    const VkSamplerAddressMode clamp = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    const VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = VK_FILTER_LINEAR,
        .minFilter = VK_FILTER_LINEAR, // in texels, the two filters must be the same
        .mipmapMode = in_texels ? VK_SAMPLER_MIPMAP_MODE_NEAREST : VK_SAMPLER_MIPMAP_MODE_LINEAR,
        .addressModeU = in_texels ? clamp : VK_SAMPLER_ADDRESS_MODE_REPEAT,
        .addressModeV = clamp, // or each pole of a sphere would be blended with the other
        .maxLod = in_texels ? 0 : VK_LOD_CLAMP_NONE,
        .unnormalizedCoordinates = in_texels,
    };
    VkSampler sampler;
    VK_CHECK(vkCreateSampler(app->device, &info, NULL, &sampler));
    inspect_sampler(app->inspector, sampler, &info);
    return sampler;
}

// The same object twice: with the picture, and with its coordinates as colours.
static void show_mapping(App *app, const Texture *texture, Mapping mapping)
{
    const Choice origins[] = {{"top_left", false}, {"bottom_left", true}, {0}};
    const Choice seams[] = {{"shown", false}, {"cured", true}, {0}};
    const bool flipped = control_choice(app->controls, "origin", origins);
    const bool cured = control_choice(app->controls, "seam", seams);
    const Shape shapes[] = {SHAPE_CUBE, SHAPE_SPHERE, SHAPE_SPHERE, SHAPE_QUAD};
    Vertex cube[36];
    model_cube(cube);
    VkSampler sampler = create_sampler(app, mapping == UNNORMALIZED);
    SceneObject object = {
        .shape = shapes[mapping],
        .vertices = mapping == MODELLED ? cube : NULL,
        .vertex_count = 36,
        .aspect = (float)texture->width / (float)texture->height,
        .shader = mapping == UNNORMALIZED ? SHADER(texels_frag) : SHADER(scene_frag),
        .textures = {{texture->view, sampler}}, // the scene writes the descriptor set
        .values = {(float)mapping, flipped, cured, false},
        .label = "the picture",
    };
    scene_add(app->scene, &object);

    object.values[3] = true;
    object.pane = 1;
    object.label = "s as red, t as green";
    scene_add(app->scene, &object);
    app_show(app);
    vkDestroySampler(app->device, sampler, NULL);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const Mapping mapping = control_choice(app->controls, "mapping", MAPPINGS);
        const char *fallback = mapping == SPHERICAL ? "globe.png" : "testcard.png";
        TextureSource source = {app_picture(app, fallback), .only_2d = true};
        source.no_mipmaps = mapping == UNNORMALIZED; // its view must have a single level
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

        show_mapping(app, &texture, mapping);

        texture_destroy(app->gpu, &texture);
    }
    return app_finish(app);
}
