// The triangles of the built-in shapes.
#ifndef VKT_SCENE_MESH_H
#define VKT_SCENE_MESH_H

#include "scene.h"

typedef struct {
    Vertex *vertices;
    size_t count, capacity;
} Mesh;

void mesh_append(Mesh *mesh, const Vertex *vertices, size_t count);
void mesh_append_shape(Mesh *mesh, Shape shape);

#endif
