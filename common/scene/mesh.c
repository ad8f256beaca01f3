#include "scene/mesh.h"

#include "base/util.h"

#include <cglm/vec3.h>

enum { SPHERE_SLICES = 64, SPHERE_RINGS = 32, FLOOR_TILES = 400, SKY_SIDE = 200 };

void mesh_append(Mesh *mesh, const Vertex *vertices, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        mesh->vertices = grow(mesh->vertices, mesh->count, &mesh->capacity, sizeof(Vertex));
        mesh->vertices[mesh->count++] = vertices[i];
    }
}

// The corners come as top left, top right, bottom left, bottom right.
static void append_patch(Mesh *mesh, const Vertex c[4])
{
    const Vertex triangles[] = {c[0], c[2], c[1], c[1], c[2], c[3]};
    mesh_append(mesh, triangles, COUNT_OF(triangles));
}

// A square of side `side`, `distance` from the origin along its normal, with s towards `right`.
static void append_square(Mesh *mesh, vec3 normal, vec3 right, float distance, float side)
{
    vec3 down;
    glm_vec3_cross(right, normal, down);
    Vertex corners[4];
    for (int i = 0; i < 4; i++) {
        Vertex *corner = &corners[i];
        *corner = (Vertex){.st = {(float)(i & 1), (float)(i >> 1)}};
        glm_vec3_copy(normal, corner->normal);
        glm_vec3_scale(normal, distance, corner->position);
        glm_vec3_muladds(right, (corner->st[0] - 0.5f) * side, corner->position);
        glm_vec3_muladds(down, (corner->st[1] - 0.5f) * side, corner->position);
    }
    append_patch(mesh, corners);
}

static void append_cube(Mesh *mesh, float side)
{
    vec3 normal_and_right[6][2] = {
        {{0, 0, 1}, {1, 0, 0}},  {{1, 0, 0}, {0, 0, -1}}, {{0, 0, -1}, {-1, 0, 0}},
        {{-1, 0, 0}, {0, 0, 1}}, {{0, 1, 0}, {1, 0, 0}},  {{0, -1, 0}, {1, 0, 0}},
    };
    for (int face = 0; face < 6; face++)
        append_square(mesh, normal_and_right[face][0], normal_and_right[face][1], side / 2, side);
}

// s = 0.5 faces +Z.
static Vertex sphere_vertex(int slice, int ring)
{
    const float s = (float)slice / SPHERE_SLICES, t = (float)ring / SPHERE_RINGS;
    const float round = (s - 0.5f) * 2 * GLM_PIf, down = t * GLM_PIf;
    Vertex vertex = {
        .normal = {sinf(down) * sinf(round), cosf(down), sinf(down) * cosf(round)},
        .st = {s, t},
    };
    glm_vec3_scale(vertex.normal, 0.5f, vertex.position);
    return vertex;
}

static void append_sphere(Mesh *mesh)
{
    for (int ring = 0; ring < SPHERE_RINGS; ring++)
        for (int slice = 0; slice < SPHERE_SLICES; slice++) {
            Vertex corners[4];
            for (int i = 0; i < 4; i++)
                corners[i] = sphere_vertex(slice + (i & 1), ring + (i >> 1));
            append_patch(mesh, corners);
        }
}

static void append_floor(Mesh *mesh)
{
    Vertex corners[4];
    for (int i = 0; i < 4; i++) {
        const float x = i & 1 ? FLOOR_TILES : -FLOOR_TILES, z = i & 2 ? FLOOR_TILES : -FLOOR_TILES;
        // The tile with coordinates from 0 to 1 lies just ahead of the camera.
        corners[i] = (Vertex){{x, 0, z}, {0, 1, 0}, {x + 0.5f, z + 1}};
    }
    append_patch(mesh, corners);
}

void mesh_append_shape(Mesh *mesh, Shape shape)
{
    if (shape == SHAPE_QUAD)
        append_square(mesh, (vec3){0, 0, 1}, (vec3){1, 0, 0}, 0, 1);
    else if (shape == SHAPE_SPHERE)
        append_sphere(mesh);
    else if (shape == SHAPE_FLOOR)
        append_floor(mesh);
    else
        append_cube(mesh, shape == SHAPE_SKY ? SKY_SIDE : 1);
}
