// A set leads the shader to the view and the sampler, and the shader draws the picture as it is.
// The general rules judge the pool, the bindings and descriptors of what no longer exists.
#include "sampler.h"
#include "source.h"
#include "tour.h"

#include "base/util.h"

#include <math.h>

#define MAKE "Make the layout, the pool and the set"

static void judge_bindings(Check *check, const Sight *sight)
{
    if (!sight->show)
        return;
    const Call *gone = sight_destroyed(sight, VK_OBJECT_TYPE_DESCRIPTOR_POOL);
    if (!sight->set && gone)
        check_fail_at(check, gone, "<", "destroyed_too_early",
                      "the pool is destroyed, and its set with it, before app_show() draws");
    if (!sight->set)
        check_fail_at(
            check, sight->at, NULL, "no_descriptor",
            "there is no descriptor set yet\nMake a set layout and a pool, and allocate a "
            "set.");
}

// Before any draw, which may crash on it.
static void judge_stages(Check *check, const Sight *sight)
{
    const Call *layout =
        call_newest_alive(sight->record, sight->at, VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT);
    const uint32_t count = layout ? layout->info.set_layout.count : 0;
    for (uint32_t i = 0; i < MIN(count, RECORD_MAX_BINDINGS); i++) {
        const VkDescriptorSetLayoutBinding *binding = &layout->info.set_layout.bindings[i];
        if (binding->descriptorType > VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE)
            continue;
        if (!(binding->stageFlags & VK_SHADER_STAGE_FRAGMENT_BIT))
            check_fail_at(check, layout, ".stageFlags VkDescriptorSetLayoutBinding",
                          "binding_mismatch",
                          "stageFlags is %s, but the fragment shader reads this binding\nIt needs "
                          "VK_SHADER_STAGE_FRAGMENT_BIT.",
                          binding->stageFlags == VK_SHADER_STAGE_VERTEX_BIT ? "VERTEX"
                          : binding->stageFlags                             ? "another stage"
                                                                            : "0");
        if (binding->descriptorCount == 0)
            check_fail_at(check, layout, ".descriptorCount VkDescriptorSetLayoutBinding",
                          "binding_mismatch",
                          "descriptorCount is 0, but the shader reads one descriptor there");
    }
    judge_bindings(check, sight);
}

static void judge_set(Check *check)
{
    tour_judge(check, judge_stages);
}

static void judge_written(Check *check, const Sight *sight)
{
    // The record lacks descriptor copies, so those are left to the validation layer and the pixels.
    if (!sight->show || !sight->set || sources_find(check, "VkCopyDescriptorSet").file)
        return;
    const Object *view = NULL, *sampler = NULL;
    for (const Call *call = sight->set; call < sight->at; call++)
        if (call->kind == CALL_WRITE_DESCRIPTOR &&
            call->descriptor.set == sight->set->handle.handle) {
            view = call->object ? call->object : view;
            sampler = call->other ? call->other : sampler;
        }
    if (!view)
        check_fail_at(check, sight->at, NULL, "not_written",
                      "the set is drawn with, but no view was written to it\nA new set is empty. "
                      "Call vkUpdateDescriptorSets before each show.");
    const bool old_view = sight->view && call_that_made(sight->record, view) < sight->view;
    if (old_view ||
        (sampler && sight->sampler && call_that_made(sight->record, sampler) < sight->sampler))
        check_fail_at(
            check, sight->at, NULL, "stale_descriptor",
            "a new %s was made, but the set still names the old one\nA descriptor does not "
            "follow a variable. Write the set again before each show.",
            old_view ? "view" : "sampler");
}

static void judge_descriptor(Check *check)
{
    tour_judge(check, judge_written);
}

static void judge_bound(Check *check, const Sight *sight)
{
    if (sight->show && check_chapter(check) == 8 &&
        !call_last(sight->record, sight->at, CALL_BIND_SET, NULL))
        check_advise(
            check, NULL, "SceneObject", "scene_binds",
            "the scene binds the set for you\nThat works. In an engine it is your job: make "
            "a pipeline layout, and call vkCmdBindDescriptorSets, as \"Bind the set\" shows.");
}

static void judge_bind(Check *check)
{
    tour_judge(check, judge_bound);
}

// The scene's camera at time 0.
typedef struct {
    double yaw, pitch, half_view;
    bool is_floor;
    uint32_t first_row; // further off, the floor's edges blur
    const uint8_t *background;
    CpuSampler sampler;
} Camera;

// Where a ray meets the floor, or the top of the cube or one of its two sides that face the camera.
static bool hit(const Camera *camera, const double eye[3], const double ray[3], double *s,
                double *t)
{
    if (camera->is_floor) {
        *s = eye[0] - eye[1] / ray[1] * ray[0] + 0.5;
        *t = eye[2] - eye[1] / ray[1] * ray[2] + 1;
        return true;
    }
    for (int axis = 0; axis < 3; axis++) {
        const double distance = (0.5 - eye[axis]) / ray[axis];
        double p[3];
        for (int i = 0; i < 3; i++)
            p[i] = eye[i] + distance * ray[i];
        *s = 0.5 + (axis == 0 ? -p[2] : p[0]);
        *t = 0.5 + (axis == 1 ? p[2] : -p[1]);
        if (*s >= 0 && *s <= 1 && *t >= 0 && *t <= 1)
            return true;
    }
    return false;
}

static Picture trace_scene(Check *check, const Picture *source, const void *context)
{
    const Camera *camera = context;
    const double yaw = camera->yaw, pitch = camera->pitch;
    const double back[] = {sin(yaw) * cos(pitch), sin(pitch), cos(yaw) * cos(pitch)};
    const double right[] = {cos(yaw), 0, -sin(yaw)};
    const double up[] = {-sin(yaw) * sin(pitch), cos(pitch), -cos(yaw) * sin(pitch)};
    const double distance = sqrt(3) / 2 / sin(atan(camera->half_view));
    const double on_floor[] = {0, 0.7, 0.6};
    const Picture result =
        flat_picture(check, TOUR_WIDTH, TOUR_HEIGHT - camera->first_row, camera->background);
    for (uint32_t y = camera->first_row; y < TOUR_HEIGHT; y++)
        for (uint32_t x = 0; x < TOUR_WIDTH; x++) {
            const double across = camera->half_view * (2 * x + 1.0 - TOUR_WIDTH) / TOUR_HEIGHT;
            const double down = camera->half_view * ((2 * y + 1.0) / TOUR_HEIGHT - 1);
            double eye[3], ray[3], s, t, colour[4];
            for (int i = 0; i < 3; i++) {
                eye[i] = camera->is_floor ? on_floor[i] : distance * back[i];
                ray[i] = across * right[i] - down * up[i] - back[i];
            }
            if (!hit(camera, eye, ray, &s, &t))
                continue;
            cpu_sample(source, &camera->sampler, s, t, colour);
            store_light(texel_at(&result, x, y - camera->first_row), colour);
        }
    return result;
}

static void judge_drawing(Check *check, const Sight *sight)
{
    const Call *show = sight->show ? call_last(sight->record, sight->at, CALL_SHOW, NULL) : NULL;
    if (show && show->scene.objects == 0)
        check_fail_at(
            check, sight->at, "scene_add", "wrong_drawing",
            "the scene is empty at this app_show(), so the shader draws nothing\nEach show "
            "empties the scene. Call scene_add() before every one.");
    if (!sight->show || sight->purpose != QUARTERS || !sight->sampler ||
        !sight_is_unswizzled(sight))
        return;
    const bool is_floor = check_chapter(check) >= 9;
    const VkSamplerCreateInfo *info = &sight->sampler->info.sampler;
    Camera camera = is_floor ? (Camera){0, 0.36, 0.5, true, 110} : (Camera){0.55, 0.4, 0.3};
    camera.background = sight->show->screen.pixels;
    camera.sampler = (CpuSampler){VK_FILTER_NEAREST, info->addressModeU, info->addressModeV};
    const Picture yours = crop_picture(check, &sight->show->screen, 0, camera.first_row, TOUR_WIDTH,
                                       TOUR_HEIGHT - camera.first_row);
    // The filter blurs the quarters' edges, and a GPU may place them a pixel either way.
    const Comparison comparison = {&yours,  sight->input,   trace_scene,
                                   &camera, .tolerance = 2, .outliers = is_floor ? 0.15 : 0.03};
    Fault fault = picture_fault(check, &comparison);
    if (!fault.diagnosis)
        return;
    // Whatever it is drawn with, the shape covers the pixels that it should.
    const Picture expected = trace_scene(check, sight->input, &camera);
    const double covered = 1 - share_of_colour(&yours, camera.background);
    const bool has_shape =
        fabs(covered - (1 - share_of_colour(&expected, camera.background))) < 0.01;
    fault.call = sight->at;
    fault.near = has_shape ? "@pow @texture @textureLod @texelFetch .shader" : ".shape scene_add";
    if (!has_shape)
        fault = (Fault){"wrong_drawing",
                        is_floor ? "the scene does not show the floor\nAdd one object of "
                                   "SHAPE_FLOOR to it before each app_show()."
                                 : "the scene does not show the cube\nAdd one object of SHAPE_CUBE "
                                   "to it before each app_show().",
                        .call = fault.call, fault.near};
    else if (text_equals(fault.diagnosis, "black"))
        fault.message =
            "the image holds the picture, but the shader draws it black\ntexture() gives "
            "0 to 1: write that to the output as it comes.";
    else if (text_equals(fault.diagnosis, "wrong_picture"))
        fault =
            (Fault){"wrong_drawing",
                    "the image holds the picture, but the shader draws something else\nSample it "
                    "at st, and write the colour as it comes.",
                    .call = fault.call, fault.near};
    check_fail_showing(check, fault, &yours, &expected);
}

static void judge_shader(Check *check)
{
    tour_judge(check, judge_drawing);
}

static const Goal GOALS[] = {
    {"set", "A set of the shader's shape comes from a pool with room for it", MAKE, judge_set,
     .hints = {"Three objects: a layout is the shape, a pool the room, a set the thing itself.",
               "The layout has one binding, 0: a COMBINED_IMAGE_SAMPLER for the fragment stage.",
               "The pool needs maxSets 1, and one descriptor of that same type."}},
    {"descriptor",
     "The set names the current view and sampler",
     "Write the descriptor",
     judge_descriptor,
     "set view",
     {"A new set is empty, and it does not notice when you make a new view.",
      "Call vkUpdateDescriptorSets inside the inner loop, with the view, the sampler and the "
      "layout that the image is in."}},
    {"bind",
     "The set is bound for the draw",
     "Bind the set",
     judge_bind,
     "descriptor",
     {"A pipeline layout lists the set layouts and the push constants that the shaders can reach.",
      "Give the scene object that layout, and a function that calls vkCmdBindDescriptorSets."}},
    {"shader",
     "The shader draws the picture as it is",
     "Write the shader",
     judge_shader,
     "copy swizzle sampler outside descriptor",
     {"Save the texture with --save-texture. If that is right, the fault is in the drawing.",
      "Declare a sampler2D at set 0, binding 0, and write texture(picture, st) unchanged."}},
    {0},
};

const Plan PLAN = {GOALS};
