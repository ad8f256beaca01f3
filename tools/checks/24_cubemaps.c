// The six faces lie as the specification's table says, and the sky and the mirror show them so.
#include "chains.h"
#include "sampler.h"

#include "base/util.h"

#include <math.h>

#define FACES "Find six faces"
#define MAKE "Make it a cube"
#define COPY "Copy the faces"
#define DRAW "Sample by direction"

#define PI 3.14159265358979

enum { SIDE = 64 };

static const Hint HINTS[] = {
    {"image-01003",
     {"not_cube_compatible",
      "Only an image made with VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT may have a cube view.", MAKE}},
    {"viewType-",
     {"wrong_view_type", "A samplerCube needs a view of the type CUBE, with six layers.", MAKE}},
    {0},
};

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

static void expect_view(Check *check, const Picture faces[6], Trial trial, Shot shot)
{
    trial.options = check_format(check, "--time %g", shot.seconds);
    trial.width = shot.width;
    trial.height = shot.height;
    const Picture yours = run_trial(check, trial).screenshot;
    const Picture due = blank_picture(check, shot.width, shot.height);
    const bool mirrored = draw_due(faces, shot, 1, SKY, &yours, &due) < 0.03;
    const Fault mirror = {"mirrored",
                          "The sky is mirrored. The scene is right-handed and a cubemap "
                          "left-handed, so negate the direction's Z.",
                          DRAW};
    const Fault sky = {"wrong_sky", "The sky should show the cube along `sight`, with Z negated.",
                       DRAW};
    if (draw_due(faces, shot, -1, SKY, &yours, &due) > 0.03)
        check_fail_showing(check, mirrored ? mirror : sky, &yours, &due);
    if (draw_due(faces, shot, -1, BALL, &yours, &due) > 0.4) // a wrong one differs everywhere
        check_fail_showing(check,
                           (Fault){"wrong_reflection",
                                   "The ball is no true mirror. reflect() takes the ray from the "
                                   "eye to the surface, and a normal of length 1.",
                                   DRAW},
                           &yours, &due);
}

static void expect_faces(Check *check, const Picture faces[6], Trial trial)
{
    const Run run = run_trial(check, trial);
    expect_fact_starting(
        check, &run, "image.view", "CUBE",
        (Fault){"wrong_view_type", "The texture needs a view of the type CUBE.", MAKE});
    for (uint32_t face = 0; face < 6; face++) {
        const Picture yours = read_subresource(check, trial, 0, face).texture;
        expect_picture(
            check, (Comparison){&yours, &faces[face], .tolerance = 1, .section = COPY,
                                .otherwise = {"wrong_face", "A layer does not hold its face. The "
                                                            "order is +X, -X, +Y, -Y, +Z, -Z."}});
    }
}

static void paint_direction(uint8_t *texel, Vector direction)
{
    const Vector v = unit(direction);
    const double channels[] = {v.x, v.y, v.z, 1};
    for (int i = 0; i < 4; i++)
        texel[i] = (uint8_t)lround(127.5 + 127.5 * channels[i]);
}

// Each texel of this panorama has its own direction for a colour, and so must each of a face.
static void expect_projection(Check *check, uint32_t face)
{
    Picture panorama = blank_picture(check, 4 * SIDE, 2 * SIDE);
    for (uint32_t y = 0; y < panorama.height; y++)
        for (uint32_t x = 0; x < panorama.width; x++) {
            const double round = ((x + 0.5) / panorama.width - 0.5) * 2 * PI;
            const double down = (y + 0.5) / panorama.height * PI;
            paint_direction(texel_at(&panorama, x, y),
                            (Vector){sin(down) * sin(round), cos(down), sin(down) * cos(round)});
        }
    const Picture yours =
        read_subresource(check, (Trial){save_input(check, &panorama, 3)}, 0, face).texture;
    const Picture due = blank_picture(check, yours.width, yours.width); // any size will do
    for (uint32_t y = 0; y < due.height; y++)
        for (uint32_t x = 0; x < due.width; x++) {
            const Vector across = mix((2 * x + 1.0) / due.width - 1, TABLE[face].sc,
                                      (2 * y + 1.0) / due.width - 1, TABLE[face].tc);
            paint_direction(texel_at(&due, x, y), mix(1, TABLE[face].major, 1, across));
        }
    expect_picture(check, (Comparison){&yours, &due, .tolerance = 4, .section = FACES,
                                       .otherwise = {"wrong_projection",
                                                     "A single picture is a panorama: project it "
                                                     "onto the six faces."}});
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    Picture faces[6];
    const char *paths[7] = {0};
    for (int face = 0; face < 6; face++) {
        faces[face] = pattern_picture(check, SIDE, SIDE); // its letter shows any turn or flip
        for (size_t i = 0; i < (size_t)SIDE * SIDE; i++)
            faces[face].pixels[4 * i + 2] = (uint8_t)(30 + 42 * face);
        paths[face] = save_input(check, &faces[face], 3);
    }
    const Trial trial = {.pictures = paths};
    expect_faces(check, faces, trial);
    expect_view(check, faces, trial, (Shot){240, 720, 0}); // tall enough to see +Y and -Y
    expect_view(check, faces, trial, (Shot){600, 240, 9}); // from the other side
    for (uint32_t face = 0; face < 6; face++)
        expect_projection(check, face);
    return check_pass(check);
}
