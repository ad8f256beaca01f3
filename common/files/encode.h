// Making files, for screenshots and for the tools.
#ifndef VKT_FILES_ENCODE_H
#define VKT_FILES_ENCODE_H

#include "ktx2.h"

bool picture_save_png(const char *path, const Picture *picture, Problem *problem);

// As ktx2_bake(), for layers x faces pictures of one size, in the order of a level's images.
bool ktx2_bake_layers(const Picture *pictures, uint32_t layers, uint32_t faces, VkFormat format,
                      Ktx2 *ktx, Problem *problem);

// Writes the first `levels` levels of a texture in one of the formats that can be baked.
bool ktx2_save(const char *path, const Ktx2 *ktx, Problem *problem);

#endif
