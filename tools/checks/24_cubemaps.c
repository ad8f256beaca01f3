// The six faces lie as the specification's table says, and the sky and the mirror show them so.
#include "chains.h"
#include "sampler.h"

#include "base/util.h"

#include <math.h>
#include <string.h>

#define MAKE "Make it a cube"
#define DRAW "Sample by direction"

enum { SIDE = 64 };

typedef struct {
    double x, y, z;
} Vector;

static double dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vector mix(double m, Vector a, double n, Vector b)
{
    return (Vector){m * a.x + n * b.x, m * a.y + n * b.y, m * a.z + n * b.z};
}

static Vector unit(Vector v)
{
    return mix(1 / sqrt(dot(v, v)), v, 0, v);
}

// "Cube Map Face and Coordinate Selection": a row a layer, with the axes that give rc, sc and tc.
static const struct {
    Vector major, sc, tc;
} TABLE[6] = {
    {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
    {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},   {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
    {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},  {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}},
};

static void sample_cube(const Picture faces[6], Vector r, uint8_t *texel)
{
    int face = 0;
    for (int i = 1; i < 6; i++)
        face = dot(r, TABLE[i].major) > dot(r, TABLE[face].major) ? i : face;
    const double rc = dot(r, TABLE[face].major);
    const VkSamplerAddressMode clamp = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    double light[4];
    cpu_sample(&faces[face], &(CpuSampler){VK_FILTER_LINEAR, clamp, clamp},
               (dot(r, TABLE[face].sc) / rc + 1) / 2, (dot(r, TABLE[face].tc) / rc + 1) / 2, light);
    store_light(texel, light);
}

typedef struct {
    uint32_t width, height;
    double seconds;
} Shot;

typedef enum { SKY, BALL, RIM } Part;

// Follows a pixel's ray from the scene's camera, which circles a mirror ball 1 across.
static Part trace_ray(Shot shot, uint32_t x, uint32_t y, Vector *ray)
{
    const double yaw = 0.55 + 0.35 * shot.seconds, half_side = 0.7;
    const double per_pixel = 2 * half_side / MIN(shot.width, shot.height);
    const Vector back = {sin(yaw), 0, cos(yaw)}, right = {cos(yaw), 0, -sin(yaw)};
    const Vector eye = mix(sqrt(0.75) / sin(atan(half_side)), back, 0, back);
    *ray = mix(-1, back, (x + 0.5 - shot.width / 2.0) * per_pixel, right);
    ray->y = (shot.height / 2.0 - y - 0.5) * per_pixel;
    *ray = unit(*ray);
    const double along = -dot(eye, *ray), miss = sqrt(MAX(dot(eye, eye) - along * along, 0));
    if (miss > 0.5)
        return miss > 0.51 ? SKY : RIM;
    const Vector normal = unit(mix(1, eye, along - sqrt(0.25 - miss * miss), *ray));
    *ray = mix(1, *ray, -2 * dot(*ray, normal), normal);
    return miss > 0.4 ? RIM : BALL; // the rim reads small levels, which devices choose differently
}

// Draws what is due, with Z multiplied by `z`. Gives the share of `part` that differs from yours.
static double draw_due(const Picture faces[6], Shot shot, double z, Part part, const Picture *yours,
                       const Picture *due)
{
    double count = 0, differing = 0;
    for (uint32_t y = 0; y < shot.height; y++)
        for (uint32_t x = 0; x < shot.width; x++) {
            Vector ray;
            const bool counts = trace_ray(shot, x, y, &ray) == part;
            sample_cube(faces, (Vector){ray.x, ray.y, z * ray.z}, texel_at(due, x, y));
            count += counts;
            differing += counts && texel_distance(texel_at(yours, x, y), texel_at(due, x, y)) > 14;
        }
    return differing / count;
}

// Each has a blue of its own, and a letter that shows any turn or flip.
static Trial six_faces(Check *check, Picture faces[6])
{
    static const char *paths[7];
    for (int face = 0; face < 6; face++) {
        faces[face] = pattern_picture(check, SIDE, SIDE);
        for (size_t i = 0; i < (size_t)SIDE * SIDE; i++)
            faces[face].pixels[4 * i + 2] = (uint8_t)(30 + 42 * face);
        if (!paths[face])
            paths[face] = save_input(check, &faces[face], 3);
    }
    return (Trial){.pictures = paths};
}

static void judge_cube(Check *check)
{
    Picture faces[6];
    const Run run = run_trial(check, layer_trial(check, six_faces(check, faces), 0));
    expect_whole_view(check, view_of(check, &run, 0, main_image(check, &run, 0)),
                      VK_IMAGE_VIEW_TYPE_CUBE);
}

static void judge_faces(Check *check)
{
    Picture faces[6];
    expect_layers(check, six_faces(check, faces), faces, 6, "wrong_face");

    // The sky above a panorama's horizon is white, and the ground below it black.
    Picture panorama = flat_picture(check, 4 * SIDE, 2 * SIDE, (uint8_t[]){0, 0, 0, 255});
    memset(panorama.pixels, 255, (size_t)4 * 4 * SIDE * SIDE);
    const Run run =
        run_trial(check, layer_trial(check, (Trial){save_input(check, &panorama, 3)}, 2));
    if (picture_mean(&run.shows[0].levels[0]) < 254)
        check_fail_at(check, NULL, "texture_project_cube demo_pictures", "wrong_projection",
                      "the face +Y is not the top of the panorama\n"
                      "A single picture must be projected onto the six faces.");
}

// Filter weights may have as few as 4 bits, which shows along the letters' edges, and devices
// choose different levels in the ball. A wrong direction differs nearly everywhere.
static void expect_part(Check *check, Part part, double outliers, Fault fault)
{
    static const Shot SHOTS[] = {{160, 480, 0}, {400, 160, 9}}; // +Y and -Y, then the other side
    Picture faces[6];
    Trial trial = six_faces(check, faces);
    for (size_t i = 0; i < COUNT_OF(SHOTS); i++) {
        trial.options = check_format(check, "--time %g", SHOTS[i].seconds);
        trial.width = SHOTS[i].width;
        trial.height = SHOTS[i].height;
        const Picture yours = run_trial(check, trial).screenshot;
        const Picture due = blank_picture(check, trial.width, trial.height);
        if (part == SKY && draw_due(faces, SHOTS[i], 1, SKY, &yours, &due) < outliers)
            fault = (Fault){"mirrored",
                            "the sky is mirrored\n"
                            "The scene is right-handed and a cubemap left-handed, so negate Z.",
                            .near = fault.near};
        if (draw_due(faces, SHOTS[i], -1, part, &yours, &due) > outliers)
            check_fail_showing(check, fault, &yours, &due);
    }
}

static void judge_sky(Check *check)
{
    expect_part(check, SKY, 0.1,
                (Fault){"wrong_sky",
                        "the sky does not show what lies along the line of sight\n"
                        "Sample the cube along `sight`, with Z negated.",
                        .near = "texture"});
}

static void judge_mirror(Check *check)
{
    expect_part(
        check, BALL, 0.5,
        (Fault){"wrong_reflection",
                "the ball is no true mirror\n"
                "reflect() takes the ray from the eye to the surface, and a normal of length 1.",
                .near = "reflect texture"});
}

static const Goal GOALS[] = {
    {"cube", "The six layers are seen through a cube view", MAKE, judge_cube,
     .hints = {"The image and the view must both be told.",
               "The image needs a flag, and the view another type.",
               "Use VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT and VK_IMAGE_VIEW_TYPE_CUBE."}},
    {"faces", "Each layer holds its face and a full chain", "Find six faces", judge_faces,
     .needs = "cube",
     .hints = {"To a copy, a cubemap is six layers.", "The order is +X, -X, +Y, -Y, +Z, -Z.",
               "Leave chapter 23's upload_layers() as it is."}},
    {"sky", "The sky shows what lies along the line of sight", DRAW, judge_sky, .needs = "faces",
     .hints = {"Do the signs read forwards?", "A samplerCube takes a direction: `sight`.",
               "Negate the direction's z before you sample."}},
    {"mirror", "The ball reflects the sky", DRAW, judge_mirror, .needs = "sky",
     .hints = {"Is the ground at the bottom of the ball?",
               "reflect() wants the ray that arrives, and a normal of length 1.",
               "Where `mirror` is 1, the direction is reflect(sight, normalize(normal))."}},
    {0},
};

static const Hint HINTS[] = {
    {"image-01003",
     {"not_cube_compatible",
      "the view is a cube, but its image was not made for one\n"
      "Put VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT into the image's flags.",
      MAKE, .near = "VkImageCreateInfo"}},
    {"viewType-0296",
     {"wrong_layer_count",
      "the view does not hold the six faces\nThe image and its cube view both need six layers.",
      MAKE}},
    {"viewType-",
     {"wrong_view_type",
      "the view's type does not suit its layers or the shader\n"
      "A samplerCube needs a view of the type CUBE, with six layers.",
      MAKE, .near = "sampler2DArray .viewType"}},
    {0},
};

const Plan PLAN = {GOALS, HINTS, .keeps = "refusal"};
