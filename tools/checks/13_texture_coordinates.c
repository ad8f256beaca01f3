// Each mapping puts the picture where a ray tracer on the CPU does, and the seam comes and goes.
#include "sampler.h"
#include "upload.h"

#include <math.h>

#define CUBE "Model a cube"
#define POSITION "Map from the position"
#define TEXELS "Count in texels"

#define RESTRICTED                                                                                 \
    {                                                                                              \
        "unnormalized_restriction",                                                                \
            "A sampler that counts in texels needs equal filters, the NEAREST mipmap mode, a LOD " \
            "range "                                                                               \
            "of 0, clamping, a view of one level, and textureLod() in the shader.",                \
            TEXELS                                                                                 \
    }

static const Hint HINTS[] = {{"unnormalizedCoordinates", RESTRICTED},
                             {"None-0270", RESTRICTED},
                             {"None-08610", RESTRICTED},
                             {0}};

// The scene's camera at time 0, and the first of the two panes.
#define YAW 0.55
#define PITCH 0.4
#define HALF_VIEW 0.3
#define SPHERE_FRAMING 0.62
#define PI 3.14159265358979323846
enum { PANE = 160 };

// The sphere is a mesh, and so not quite round.
#define TOLERANCE 8
#define OUTLIERS 0.03

typedef enum { MODELLED, PLANAR, SPHERICAL, UNNORMALIZED } Mapping;
static const char *const NAMES[] = {"modelled", "planar", "spherical", "unnormalized"};

typedef struct {
    Mapping mapping;
    bool flipped;
    const uint8_t *background;
} View;

typedef struct {
    double x, y, z;
} Point;

static Point moved(Point from, Point direction, double distance)
{
    return (Point){from.x + direction.x * distance, from.y + direction.y * distance,
                   from.z + direction.z * distance};
}

static double dot(Point a, Point b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

// The camera sees the faces +Z, +X and +Y, which are parts 0, 1 and 4 of the picture.
static bool meet_cube(Point eye, Point ray, double st[2])
{
    const Point front = moved(eye, ray, (0.5 - eye.z) / ray.z);
    const Point side = moved(eye, ray, (0.5 - eye.x) / ray.x);
    const Point top = moved(eye, ray, (0.5 - eye.y) / ray.y);
    const struct {
        double right, down, column, row;
    } faces[] = {{front.x, -front.y, 0, 0}, {-side.z, -side.y, 1, 0}, {top.x, top.z, 1, 1}};
    for (int i = 0; i < 3; i++) {
        st[0] = (faces[i].column + 0.5 + faces[i].right) / 3;
        st[1] = (faces[i].row + 0.5 + faces[i].down) / 2;
        if (fabs(faces[i].right) <= 0.5 && fabs(faces[i].down) <= 0.5)
            return true;
    }
    return false;
}

static bool meet_sphere(Point eye, Point ray, Mapping mapping, double st[2])
{
    const Point closest = moved(eye, ray, -dot(eye, ray) / dot(ray, ray));
    const double inside = 0.25 - dot(closest, closest);
    if (inside < 0)
        return false;
    const Point p = moved(closest, ray, -sqrt(inside / dot(ray, ray)));
    const double turns = atan2(p.x, p.z) / (2 * PI);
    st[0] = mapping == PLANAR ? 0.5 + p.x : turns - floor(turns);
    st[1] = mapping == PLANAR ? 0.5 - p.y : 0.5 - asin(2 * p.y) / PI;
    return true;
}

// False where the pixel shows the background.
static bool coordinates_at(Mapping mapping, uint32_t x, uint32_t y, double st[2])
{
    st[0] = (x + 0.5) / PANE;
    st[1] = (y + 0.5) / PANE;
    if (mapping == UNNORMALIZED)
        return true;
    const Point back = {sin(YAW) * cos(PITCH), sin(PITCH), cos(YAW) * cos(PITCH)};
    const Point down = {sin(YAW) * sin(PITCH), -cos(PITCH), cos(YAW) * sin(PITCH)};
    const double radius = sqrt(3) / 2 * (mapping == MODELLED ? 1 : SPHERE_FRAMING);
    const Point eye = moved((Point){0}, back, radius / sin(atan(HALF_VIEW)));
    Point ray = moved((Point){0}, back, -1);
    ray = moved(ray, (Point){cos(YAW), 0, -sin(YAW)}, HALF_VIEW * (2 * st[0] - 1));
    ray = moved(ray, down, HALF_VIEW * (2 * st[1] - 1));
    return mapping == MODELLED ? meet_cube(eye, ray, st) : meet_sphere(eye, ray, mapping, st);
}

static Picture trace(Check *check, const Picture *source, const void *context)
{
    const View *view = context;
    const VkSamplerAddressMode clamp = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    const CpuSampler sampler = {
        VK_FILTER_LINEAR, view->mapping == UNNORMALIZED ? clamp : VK_SAMPLER_ADDRESS_MODE_REPEAT,
        clamp};
    const Picture result = flat_picture(check, PANE, PANE, view->background);
    for (uint32_t i = 0; i < PANE * PANE; i++) {
        double st[2], colour[4];
        if (!coordinates_at(view->mapping, i % PANE, i / PANE, st))
            continue;
        cpu_sample(source, &sampler, st[0], view->flipped ? 1 - st[1] : st[1], colour);
        store_light(texel_at(&result, i % PANE, i / PANE), colour);
    }
    return result;
}

static Picture draw(Check *check, const char *path, const char *options, const char *simulate)
{
    const Run run = run_trial(check, (Trial){path, .options = options, .simulate = simulate,
                                             .width = 2 * PANE, .height = PANE});
    return crop_picture(check, &run.screenshot, 0, 0, PANE, PANE);
}

static void expect_mapping(Check *check, View view, const char *simulate, Fault otherwise)
{
    Picture input = pattern_picture(check, 16, 16); // so few texels that level 0 serves everywhere
    const char *options =
        check_format(check, "--set mapping=%s --set origin=%s --set seam=cured",
                     NAMES[view.mapping], view.flipped ? "bottom_left" : "top_left");
    const Picture yours = draw(check, save_input(check, &input, 3), options, simulate);
    view.background = yours.pixels;
    // The general advice for a picture that is upside down is to flip nothing.
    const Picture unflipped = trace(check, &input, &(View){view.mapping, false, yours.pixels});
    if (view.flipped && share_differing(&yours, &unflipped, TOLERANCE) <= OUTLIERS)
        check_fail(check,
                   (Fault){"origin_ignored", "With origin=bottom_left, t should become 1 - t.",
                           otherwise.section},
                   "the picture is the same as with top_left");
    expect_picture(check, (Comparison){&yours, &input, trace, &view, TOLERANCE, OUTLIERS,
                                       otherwise.section, otherwise});
}

// The picture is white near the seam, and its smallest level is grey.
static void expect_seam(Check *check, bool cured)
{
    Picture input = flat_picture(check, 256, 128, (uint8_t[]){255, 255, 255, 255});
    for (uint32_t i = 0; i < 128 * 128; i++)
        texel_at(&input, 64 + i % 128, i / 128)[0] = 0;
    const char *options =
        check_format(check, "--set mapping=spherical --set seam=%s", cured ? "cured" : "shown");
    const Picture yours = draw(check, save_input(check, &input, 1), options, NULL);
    uint32_t dots = 0;
    for (uint32_t i = 0; i < PANE * PANE; i++) {
        double st[2];
        if (coordinates_at(SPHERICAL, i % PANE, i / PANE, st) && fabs(st[0] - 0.5) > 0.45 &&
            fabs(st[1] - 0.45) < 0.2)
            dots += texel_at(&yours, i % PANE, i / PANE)[0] < 230;
    }
    const Picture expected = trace(check, &input, &(View){SPHERICAL, false, yours.pixels});
    if (cured && dots > 0)
        check_fail_showing(check,
                           (Fault){"seam",
                                   "A dotted line runs down the sphere: where s jumps from 1 to 0, "
                                   "the smallest level is chosen. Take the whole turn out of both "
                                   "derivatives, and use textureGrad().",
                                   POSITION},
                           &yours, &expected);
    if (!cured && dots < 10)
        check_fail(check,
                   (Fault){"control_ignored",
                           "With seam=shown there should be a seam. It takes mipmaps, and "
                           "derivatives that are left as they are.",
                           POSITION},
                   "only %u pixels show the smallest level", dots);
}

static void expect_unnormalized_sampler(Check *check)
{
    Picture input = pattern_picture(check, 24, 16);
    const Run run =
        run_trial(check, (Trial){save_input(check, &input, 3),
                                 .options = "--set mapping=unnormalized", .trace = true});
    if (!trace_find_with(&run, "vkCreateSampler", "unnormalized", 1))
        check_fail(check, (Fault){"not_unnormalized", "No sampler counts in texels yet.", TEXELS},
                   "none has unnormalizedCoordinates");
    // Older validation layers let a view of several levels pass.
    const char *image = trace_find_with(&run, "vkCreateImage", "width", input.width);
    bool single = trace_value(image, "levels") == 1;
    const char *call = "vkCreateImageView";
    for (const char *line = trace_find(run.trace, call); line; line = trace_find(line + 1, call))
        single |= trace_value(line, "image") == trace_value(image, "image") &&
                  trace_value(line, "levels") == 1;
    if (!single)
        check_fail(check, (Fault)RESTRICTED, "the view has more than one level");
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    const Fault cube = {"wrong_cube",
                        "The faces do not show their sixths of the picture. Check each vertex's "
                        "(s, t), and hand the vertices to the scene.",
                        CUBE};
    const Fault sphere = {"wrong_mapping",
                          "The picture is not where this mapping puts it. Compute (s, t) from "
                          "`position`, whose axes run from -0.5 to 0.5.",
                          POSITION};
    const Fault texels = {"not_in_texels",
                          "The quad does not show the whole picture. An unnormalized sampler "
                          "wants coordinates from 0 to the width and the height, not to 1.",
                          TEXELS};
    expect_mapping(check, (View){MODELLED}, "discrete", cube);
    expect_mapping(check, (View){PLANAR}, NULL, sphere);
    expect_mapping(check, (View){SPHERICAL}, "mobile", sphere);
    expect_mapping(check, (View){PLANAR, .flipped = true}, NULL, sphere);
    expect_seam(check, true);
    expect_seam(check, false);
    expect_unnormalized_sampler(check);
    expect_mapping(check, (View){UNNORMALIZED}, "mobile", texels);
    expect_mapping(check, (View){UNNORMALIZED, .flipped = true}, "discrete", texels);
    return check_pass(check);
}
