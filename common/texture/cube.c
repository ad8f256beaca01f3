#include "texture/cube.h"

#include "base/util.h"
#include "files/file.h"
#include "texture/colour.h"
#include "texture_steps.h"

#include <math.h>
#include <stdlib.h>

#define PI 3.14159265f
#define MAX_SIDE 4096 // the least maxImageDimensionCube that a device may have

typedef struct {
    float x, y, z;
} Direction;

// The specification's table of cube map faces, solved for the direction. s and t run from -1 to 1.
static Direction direction_of(uint32_t face, float s, float t)
{
    const Direction directions[] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                    {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
    return directions[face];
}

// A bilinear sample that wraps around the sides and stops at the poles.
static void sample(const Picture *panorama, const Encoding *encoding, Direction to, uint8_t *texel)
{
    const size_t width = panorama->width, height = panorama->height;
    const float across = atan2f(to.x, to.z) / (2 * PI) + 0.5f;
    const float down = atan2f(sqrtf(to.x * to.x + to.z * to.z), to.y) / PI;
    // Both are one texel too far, which keeps them above 0.
    const float x = across * (float)width + 0.5f, y = down * (float)height + 0.5f;
    const size_t column = (size_t)x, row = (size_t)y;
    const size_t columns[] = {column > 0 ? column - 1 : width - 1, column < width ? column : 0};
    const size_t rows[] = {row > 0 ? row - 1 : 0, MIN(row, height - 1)};
    const float right = x - (float)column, below = y - (float)row;

    float sum[4] = {0};
    for (int corner = 0; corner < 4; corner++) {
        const uint8_t *from =
            panorama->pixels + (rows[corner / 2] * width + columns[corner % 2]) * 4;
        const float weight = (corner % 2 ? right : 1 - right) * (corner / 2 ? below : 1 - below);
        for (int i = 0; i < 3; i++)
            sum[i] += weight * encoding->light[from[i]];
        sum[3] += weight * (float)from[3];
    }
    for (int i = 0; i < 3; i++)
        texel[i] = encode_light(encoding, sum[i]);
    texel[3] = (uint8_t)lrintf(sum[3]);
}

uint32_t cube_side(const Picture *panorama)
{
    const uint32_t side = MAX(panorama->width / 4, panorama->height / 2);
    return CLAMP(side, 1, MAX_SIDE);
}

void cube_project_face(const Picture *panorama, bool srgb, uint32_t face, uint8_t *texels)
{
    Encoding encoding;
    encoding_init(&encoding, srgb);
    const uint32_t side = cube_side(panorama);
    for (uint32_t y = 0; y < side; y++) {
        const float t = (float)(2 * y + 1) / (float)side - 1;
        for (uint32_t x = 0; x < side; x++, texels += 4) {
            const float s = (float)(2 * x + 1) / (float)side - 1;
            sample(panorama, &encoding, direction_of(face, s, t), texels);
        }
    }
}

bool texture_project_cube(const Picture *panorama, bool srgb, Picture faces[6], Problem *problem)
{
    const char *name = "making a cubemap";
    for (uint32_t face = 0; face < 6; face++)
        faces[face] = (Picture){0};
    if (!check_sides(name, panorama->width, panorama->height, 0, problem))
        return false;
    if (panorama->channels != 4)
        return problem_set(problem, "%s: the picture has %u channels; load it with 4", name,
                           panorama->channels);
    const uint32_t side = cube_side(panorama);
    for (uint32_t face = 0; face < 6; face++) {
        faces[face] = (Picture){malloc((size_t)side * side * 4), side, side, 4};
        if (!faces[face].pixels) {
            for (uint32_t made = 0; made <= face; made++)
                picture_free(&faces[made]);
            return refuse_memory(name, problem);
        }
        cube_project_face(panorama, srgb, face, faces[face].pixels);
    }
    return true;
}
