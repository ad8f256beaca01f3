// Projecting an equirectangular RGBA picture onto a cube, as texture_project_cube() describes.
#ifndef VKT_TEXTURE_CUBE_H
#define VKT_TEXTURE_CUBE_H

#include "picture.h"

uint32_t cube_side(const Picture *panorama);

// Fills `texels` with one face of cube_side() texels a side.
void cube_project_face(const Picture *panorama, bool srgb, uint32_t face, uint8_t *texels);

#endif
