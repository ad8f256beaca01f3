// Each mapping puts the picture where a ray tracer on the CPU does, and the seam comes and goes.
#include "own.h"
#include "sampler.h"
#include "upload.h"

#include "base/util.h"

#include <math.h>

#define CUBE "Model a cube"
#define POSITION "Map from the position"
#define TEXELS "Count in texels"

// The scene's camera at time 0, and the first of the two panes.
#define YAW 0.55
#define PITCH 0.4
#define HALF_VIEW 0.3
#define SPHERE_FRAMING 0.62
#define PI 3.14159265358979323846
enum { PANE = 160 };

// The sphere is a mesh, and so not quite round; and at its rim a GPU may blend in level 1.
#define TOLERANCE 8
#define OUTLIERS 0.03

typedef enum { MODELLED, PLANAR, SPHERICAL, UNNORMALIZED } Mapping;
static const char *const NAMES[] = {"modelled", "planar", "spherical", "unnormalized"};

// What the lines that compute s and t are likely to hold, for a Fault's `near`.
static const char *const LINE_OF[][2] = {
    [MODELLED] = {"st[0]*", "st[1]*"},
    [PLANAR] = {"position.x position.xy", "position.y position.xy"},
    [SPHERICAL] = {"atan", "asin acos atan(length*"},
};

// How a program's coordinates depart from the right ones: within each face of the cube, or else
// over the whole picture. All 0 for not at all.
typedef struct {
    bool mirrors_s, mirrors_t, swaps;
    int quarters; // by which s is ahead
} Slip;

typedef struct {
    Mapping mapping;
    bool flipped;
    const uint8_t *background;
    Slip slip;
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

static void apply_slip(const View *view, double st[2])
{
    const Slip slip = view->slip;
    const double cells[] = {view->mapping == MODELLED ? 3 : 1, view->mapping == MODELLED ? 2 : 1};
    double cell[2], within[2];
    for (int axis = 0; axis < 2; axis++)
        within[axis] = modf(st[axis] * cells[axis], &cell[axis]);
    const double s = within[slip.swaps], t = within[!slip.swaps];
    st[0] = (cell[0] + (slip.mirrors_s ? 1 - s : s)) / cells[0] + slip.quarters / 4.0;
    st[1] = (cell[1] + (slip.mirrors_t ? 1 - t : t)) / cells[1];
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
        apply_slip(view, st);
        cpu_sample(source, &sampler, st[0], view->flipped ? 1 - st[1] : st[1], colour);
        store_light(texel_at(&result, i % PANE, i / PANE), colour);
    }
    return result;
}

// Every texel differs, but only a little from the next, round the seam too: a filter's weights may
// have as few as four bits. So few texels that level 0 serves everywhere.
static Picture smooth_picture(Check *check)
{
    const Picture picture = blank_picture(check, 16, 16);
    for (uint32_t i = 0; i < 16 * 16; i++) {
        const double angle = 2 * PI * (i % 16 + 2) / 16;
        uint8_t *texel = texel_at(&picture, i % 16, i / 16);
        texel[0] = (uint8_t)(140 + 90 * cos(angle));
        texel[1] = (uint8_t)(30 + 14 * (i / 16));
        texel[2] = (uint8_t)(120 + 70 * sin(angle));
        texel[3] = 255;
    }
    return picture;
}

static Run draw(Check *check, Picture *input, Mapping mapping, const char *step)
{
    const char *const devices[] = {"discrete", NULL, "mobile", "mobile"};
    const char *options = check_format(check, "--set mapping=%s --set seam=cured", NAMES[mapping]);
    return run_trial(check, (Trial){save_input(check, input, 3), .options = options,
                                    .simulate = devices[mapping], .width = 2 * PANE, .height = PANE,
                                    .steps = (const char *[]){step, NULL}});
}

static Fault describe_slip(Check *check, const View *view, Fault otherwise)
{
    static const char *const TURNS[] = {"", "s is shifted by a quarter of a turn",
                                        "s is shifted by half a turn",
                                        "s is shifted by a quarter of a turn"};
    static const char *const ADVICE[] = {
        [MODELLED] = "On each face, s grows with `right` and t with `down`.",
        [PLANAR] = "s grows with position.x, and t falls as position.y grows.",
        [SPHERICAL] = ("s starts at +Z and grows towards +X, so mind the order and the signs of "
                       "atan()'s arguments. t is 0 at the top."),
        [UNNORMALIZED] = "Both count from the top left corner, s to the right and t down."};
    const Slip slip = view->slip;
    const char *const parts[] = {slip.swaps ? "s and t are swapped" : "",
                                 slip.mirrors_s ? "s runs backwards" : "",
                                 slip.mirrors_t ? "t runs backwards" : "", TURNS[slip.quarters]};
    const char *causes = "";
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        causes =
            check_format(check, "%s%s%s", causes, *causes && *parts[i] ? ", and " : "", parts[i]);
    const bool is_turned = slip.swaps || slip.mirrors_s == slip.mirrors_t;
    const bool is_t = slip.mirrors_t && !is_turned;
    otherwise.diagnosis = is_turned ? otherwise.diagnosis : is_t ? "upside_down" : "mirrored";
    otherwise.message = check_format(check, "%s, so the picture is %s\n%s", causes,
                                     is_turned ? "turned"
                                     : is_t    ? "upside down"
                                               : "mirrored",
                                     ADVICE[view->mapping]);
    if (view->mapping != UNNORMALIZED)
        otherwise.near = check_format(check, "%s %s", LINE_OF[view->mapping][is_t], otherwise.near);
    return otherwise;
}

// Returns unless the picture is the right one mirrored or turned.
static void blame_slip(Check *check, View view, const Picture *input, const Picture *yours,
                       Fault otherwise)
{
    const Picture expected = trace(check, input, &view);
    if (share_differing(yours, &expected, TOLERANCE) <= OUTLIERS)
        return;
    for (int i = 1; i < (view.mapping == SPHERICAL ? 32 : 8); i++) {
        view.slip = (Slip){i & 1, i & 2, i & 4, i / 8};
        const Picture candidate = trace(check, input, &view);
        if (share_differing(yours, &candidate, TOLERANCE) <= OUTLIERS)
            check_fail_showing(check, describe_slip(check, &view, otherwise), yours, &expected);
    }
}

static Run expect_mapping(Check *check, Mapping mapping, Fault otherwise)
{
    Picture input = smooth_picture(check);
    const Run run = draw(check, &input, mapping, "origin=bottom_left");
    const Picture plain = crop_picture(check, &run.shows[0].screen, 0, 0, PANE, PANE);
    const Picture flipped = crop_picture(check, &run.shows[1].screen, 0, 0, PANE, PANE);
    blame_slip(check, (View){mapping, false, plain.pixels}, &input, &plain, otherwise);
    expect_picture(check, (Comparison){&plain, &input, trace, &(View){mapping, false, plain.pixels},
                                       TOLERANCE, OUTLIERS, .otherwise = otherwise});
    const Picture expected = trace(check, &input, &(View){mapping, true, plain.pixels});
    if (share_differing(&flipped, &expected, TOLERANCE) > OUTLIERS)
        check_fail_showing(check,
                           (Fault){"origin_ignored", "with origin=bottom_left, t is not 1 - t",
                                   mapping == UNNORMALIZED ? TEXELS : POSITION, .near = "flipped"},
                           &flipped, &expected);
    return run;
}

static void judge_cube(Check *check)
{
    expect_mapping(check, MODELLED,
                   (Fault){"wrong_cube",
                           "the faces do not show their sixths of the picture\n"
                           "Face N gets column N % 3 of 3, and row N / 3 of 2.",
                           .near = ".st unwrap_cube demo_show*"});
}

static void judge_position(Check *check)
{
    for (Mapping mapping = PLANAR; mapping <= SPHERICAL; mapping++)
        expect_mapping(check, mapping,
                       (Fault){"wrong_mapping",
                               check_format(check,
                                            "the picture is not where the %s mapping puts it\n"
                                            "Compute (s, t) from `position`, whose axes run from "
                                            "-0.5 to 0.5.",
                                            NAMES[mapping]),
                               .near = mapping == PLANAR ? "position.x position.xy PLANAR"
                                                         : "atan SPHERICAL"});
}

static void judge_sampler(Check *check)
{
    Picture input = smooth_picture(check);
    const Run run = draw(check, &input, SPHERICAL, "origin=bottom_left");
    const Call *made = expect_own_sampler(check, &run, 0);
    while (made->info.sampler.unnormalizedCoordinates && own_next_sampler(&run, 0, made))
        made = own_next_sampler(&run, 0, made);
    const VkSamplerCreateInfo *info = &made->info.sampler;
    expect_sampler_filter(check, made, VK_FILTER_LINEAR);
    if (info->addressModeU != VK_SAMPLER_ADDRESS_MODE_REPEAT)
        check_fail_at(check, made, ".addressModeU", "wrong_address_mode",
                      "addressModeU is %s, but should be REPEAT\nLongitude comes full circle.",
                      address_mode_name(info->addressModeU));
    if (info->addressModeV == VK_SAMPLER_ADDRESS_MODE_REPEAT ||
        info->addressModeV == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER)
        check_fail_at(check, made, ".addressModeV VkSamplerCreateInfo", "wrong_address_mode",
                      "addressModeV is %s, but should be CLAMP_TO_EDGE\n"
                      "Each pole would be blended with what lies beyond the picture's edge.",
                      address_mode_name(info->addressModeV));
    if (info->maxLod < 14 || info->mipmapMode != VK_SAMPLER_MIPMAP_MODE_LINEAR)
        check_fail_at(check, made,
                      info->maxLod < 14 ? ".maxLod VkSamplerCreateInfo"
                                        : ".mipmapMode VkSamplerCreateInfo",
                      "not_trilinear",
                      "maxLod is %g and mipmapMode %s, but should be VK_LOD_CLAMP_NONE and LINEAR\n"
                      "Only the sampler that counts in texels must do without mipmaps.",
                      info->maxLod, info->mipmapMode ? "LINEAR" : "NEAREST");
}

// The picture is white near the seam, and its smallest level is grey.
static void judge_seam(Check *check)
{
    Picture input = flat_picture(check, 256, 128, (uint8_t[]){255, 255, 255, 255});
    for (uint32_t i = 0; i < 128 * 128; i++)
        texel_at(&input, 64 + i % 128, i / 128)[0] = 0;
    const Run run = draw(check, &input, SPHERICAL, "seam=shown");
    uint32_t dots[2] = {0};
    for (uint32_t i = 0; i < PANE * PANE; i++) {
        double st[2];
        if (coordinates_at(SPHERICAL, i % PANE, i / PANE, st) && fabs(st[0] - 0.5) > 0.45 &&
            fabs(st[1] - 0.45) < 0.2)
            for (int shown = 0; shown < 2; shown++)
                dots[shown] += texel_at(&run.shows[shown].screen, i % PANE, i / PANE)[0] < 230;
    }
    if (dots[0] > 0)
        check_fail_at(check, NULL, "textureGrad dFdx sampler2D", "seam",
                      "with seam=cured, %u pixels still show the smallest level\nTake the whole "
                      "turn out of both derivatives, and give them to textureGrad().",
                      dots[0]);
    if (dots[1] < 10)
        check_fail_at(check, NULL, ".no_mipmaps cured", "control_ignored",
                      "with seam=shown there is no seam\n"
                      "It takes mipmaps, and derivatives that are left as they are.");
}

static void judge_texels(Check *check)
{
    Picture input = smooth_picture(check);
    const Run run = draw(check, &input, UNNORMALIZED, "origin=bottom_left");
    const Call *first = expect_own_sampler(check, &run, 0), *made = first;
    while (made && !made->info.sampler.unnormalizedCoordinates)
        made = own_next_sampler(&run, 0, made);
    if (!made)
        check_fail_at(check, first, ".unnormalizedCoordinates VkSamplerCreateInfo",
                      "not_unnormalized",
                      "unnormalizedCoordinates is false, but the control says unnormalized");
    expect_sampler_filter(check, made, VK_FILTER_LINEAR);
    // Older validation layers let a view of several levels pass.
    bool single = false;
    for (made = NULL; (made = call_next_made(&run.record, made, VK_OBJECT_TYPE_IMAGE_VIEW));)
        single |= made->other && made->other->info.image.extent.width == input.width &&
                  (made->other->info.image.mipLevels == 1 ||
                   made->info.view.subresourceRange.levelCount == 1);
    if (!single)
        check_fail_at(check, NULL, ".no_mipmaps texture_load", "unnormalized_restriction",
                      "the picture's view has 5 levels, but this sampler allows only one\n"
                      "Set the source's no_mipmaps for it.");
    expect_mapping(check, UNNORMALIZED,
                   (Fault){"not_in_texels",
                           "the quad does not show the whole picture\nAn unnormalized sampler "
                           "wants coordinates from 0 to the width and the height, not to 1.",
                           .near = "textureSize textureLod"});
}

#define RESTRICTED(words, what, near_words)                                                        \
    {                                                                                              \
        words,                                                                                     \
        {                                                                                          \
            "unnormalized_restriction", "a sampler that counts in texels needs " what, TEXELS,     \
                .near = (near_words)                                                               \
        }                                                                                          \
    }

static const Hint HINTS[] = {
    RESTRICTED("Coordinates-01072", "equal filters", ".minFilter .magFilter"),
    RESTRICTED("Coordinates-01073", "the NEAREST mipmap mode", ".mipmapMode"),
    RESTRICTED("Coordinates-01074", "minLod and maxLod at 0", ".maxLod"),
    RESTRICTED("Coordinates-01075", "U and V to clamp", ".addressModeU .addressModeV"),
    RESTRICTED("unnormalizedCoordinates", "one level, read by textureLod()", ".no_mipmaps"),
    RESTRICTED("None-0270", "textureLod() in the shader", "@textureSize"),
    RESTRICTED("None-08610", "textureLod() in the shader", "@textureSize"),
    {0},
};

static const Goal GOALS[] = {
    {"cube", "Each face of the cube shows its sixth of the picture", CUBE, judge_cube,
     .hints = {"Where in the picture does the top left corner of face 4 lie?",
               "Face N has column N % 3 and row N / 3. A column is 1/3 wide, and a row 1/2 high.",
               "s is (column + right) / 3 and t is (row + down) / 2, in floats."}},
    {"position", "The planar and spherical mappings come from the position", POSITION,
     judge_position,
     .hints = {"The position runs from -0.5 to 0.5 with Y up, and t from 0 at the top to 1.",
               "Planar is X and Y, shifted. Spherical is two angles, each from atan(y, x).",
               "s is 0.5 + atan(-x, -z) / (2 * PI), and t is atan(length(xz), y) / PI."}},
    {"sampler", "The sampler wraps round the sphere, but not over its poles", TEXELS, judge_sampler,
     .hints = {"What lies beyond the picture's right edge on a globe? And beyond its top?",
               "The two address modes differ. All else is chapter 09's trilinear sampler.",
               "U is REPEAT, V is CLAMP_TO_EDGE, and maxLod is VK_LOD_CLAMP_NONE."}},
    {"seam", "The seam comes and goes with its control", POSITION, judge_seam,
     .needs = "position sampler",
     .hints = {"How large a step in s does the quad on the seam see?",
               "Take dFdx() and dFdy() yourself, and give them to textureGrad().",
               "When cured, subtract round(across.s) from across.s, and likewise for down."}},
    {"texels", "An unnormalized sampler shows the whole picture", TEXELS, judge_texels,
     .hints =
         {"What does a coordinate of 1 mean to this sampler?",
          "Go through the lesson's table of restrictions: sampler, view and shader.",
          "Load with no_mipmaps, and use textureLod(picture, st * textureSize(picture, 0), 0)."}},
    {0},
};

const Plan PLAN = {GOALS, HINTS, .keeps = "upload refusal"};
