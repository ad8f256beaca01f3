// The student's shader draws the picture on the cube, as a ray tracer on the CPU does.
#include "sampler.h"
#include "upload.h"

#include <math.h>
#include <string.h>

#define POOL_TOO_SMALL                                                                             \
    {                                                                                              \
        "pool_too_small",                                                                          \
            "The pool has no room for the set. It needs a size for each type of descriptor in "    \
            "the layout.",                                                                         \
            "Make the layout, the pool and the set"                                                \
    }
#define NEVER_WRITTEN                                                                              \
    {                                                                                              \
        "descriptor_not_written",                                                                  \
            "The shader reads a descriptor that was never written. Write the set before each "     \
            "show.",                                                                               \
            "Write the descriptor"                                                                 \
    }
#define MISMATCH                                                                                   \
    {                                                                                              \
        "binding_mismatch",                                                                        \
            "The shader and the set layout disagree. Set, binding, type and stage must be the "    \
            "same in "                                                                             \
            "both.",                                                                               \
            "Write the shader"                                                                     \
    }

static const Hint HINTS[] = {
    {"OUT_OF_POOL_MEMORY", POOL_TOO_SMALL},
    {"AllocateDescriptorSets", POOL_TOO_SMALL},
    {"None-02699", NEVER_WRITTEN},
    {"None-08114", NEVER_WRITTEN},
    {"DescriptorSetNotUpdated", NEVER_WRITTEN},
    {"layout-00756", MISMATCH},
    {"layout-0798", MISMATCH},
    {"layout-0799", MISMATCH},
    {0},
};

enum { SIDE = 160 };

// The scene's camera at time 0, for a cube of side 1.
#define YAW 0.55
#define PITCH 0.4
#define HALF_VIEW 0.3

// Where a ray meets the top or one of the two sides that face the camera.
static bool hit_cube(const double eye[3], const double ray[3], double *s, double *t)
{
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

// `context` is the background's texel.
static Picture trace_cube(Check *check, const Picture *source, const void *context)
{
    const double back[] = {sin(YAW) * cos(PITCH), sin(PITCH), cos(YAW) * cos(PITCH)};
    const double right[] = {cos(YAW), 0, -sin(YAW)};
    const double up[] = {-sin(YAW) * sin(PITCH), cos(PITCH), -cos(YAW) * sin(PITCH)};
    const double distance = sqrt(3) / 2 / sin(atan(HALF_VIEW));
    const Picture result = flat_picture(check, SIDE, SIDE, context);
    for (uint32_t y = 0; y < SIDE; y++)
        for (uint32_t x = 0; x < SIDE; x++) {
            const double across = HALF_VIEW * ((2 * x + 1.0) / SIDE - 1);
            const double down = HALF_VIEW * ((2 * y + 1.0) / SIDE - 1);
            double eye[3], ray[3], s, t, colour[4];
            for (int i = 0; i < 3; i++) {
                eye[i] = distance * back[i];
                ray[i] = across * right[i] - down * up[i] - back[i];
            }
            if (!hit_cube(eye, ray, &s, &t))
                continue;
            cpu_sample(source, &(CpuSampler){VK_FILTER_NEAREST}, s, t, colour);
            store_light(texel_at(&result, x, y), colour);
        }
    return result;
}

// From the trace, since an image that was never written may hold anything.
static void expect_copy(Check *check)
{
    Picture input = pattern_picture(check, 24, 16);
    const Run run = run_trial(check, (Trial){save_input(check, &input, 4), .trace = true});
    const uint64_t image =
        trace_value(trace_find_with(&run, "vkCreateImage", "width", input.width), "image");
    if (!trace_find_with(&run, "vkCmdCopyBufferToImage", "dst", image))
        check_fail(check,
                   (Fault){"not_copied", "Nothing is copied into your image, so it is black or "
                                         "noise. Record chapter 05's copy between the barriers."},
                   "no vkCmdCopyBufferToImage names the image");
}

static void expect_light(Check *check, const Picture *screenshot, const Picture *input)
{
    enum { NEARLY_BLACK = 16 };
    const uint8_t *background = screenshot->pixels;
    const Picture empty = flat_picture(check, screenshot->width, screenshot->height, background);
    if (share_differing(screenshot, &empty, 0) == 0)
        return; // there is no cube at all
    for (size_t i = 0; i < (size_t)screenshot->width * screenshot->height; i++) {
        const uint8_t *pixel = screenshot->pixels + 4 * i;
        if (memcmp(pixel, background, 3) != 0 &&
            (pixel[0] > NEARLY_BLACK || pixel[1] > NEARLY_BLACK || pixel[2] > NEARLY_BLACK))
            return;
    }
    const Picture expected = trace_cube(check, input, background);
    check_fail_showing(check,
                       (Fault){"black",
                               "The image holds the picture, but your shader draws it black. "
                               "texture() gives 0 to 1: write that to the output as it comes.",
                               "Write the shader"},
                       screenshot, &expected);
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    expect_fact(check, "descriptor.binding",
                (Fault){"no_descriptor",
                        "No descriptor is written yet. Write one, and hand the write to "
                        "inspect_descriptor().",
                        "Write the descriptor"});
    expect_copy(check);
    expect_exact_upload(check, NULL);

    Picture input = quarters_picture(check, 48, 32);
    const char *path = save_input(check, &input, 4);
    const char *const devices[] = {NULL, "discrete", "mobile"};
    for (int i = 0; i < 3; i++) {
        const Run run =
            run_trial(check, (Trial){path, .options = "--set filter=nearest",
                                     .simulate = devices[i], .width = SIDE, .height = SIDE});
        expect_light(check, &run.screenshot, &input);
        expect_picture(
            check, (Comparison){
                       &run.screenshot, &input, trace_cube, run.screenshot.pixels, .tolerance = 2,
                       .outliers = 0.01, .section = "Write the shader",
                       .otherwise = {
                           "wrong_drawing",
                           "The cube does not show the picture. Add a SHAPE_CUBE with your set to "
                           "the scene, and have the shader sample at st."}});
    }
    return check_pass(check);
}
