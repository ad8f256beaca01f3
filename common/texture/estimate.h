#ifndef VKT_TEXTURE_ESTIMATE_H
#define VKT_TEXTURE_ESTIMATE_H

#include "texture.h"

// About how many bytes the source's texels will fill, told from its header without decoding it.
size_t estimate_bytes(const TextureSource *source);

#endif
