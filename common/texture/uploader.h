// Streams texels into images through two small staging buffers: the CPU fills one while the GPU
// empties the other. Small textures share a submit, and a large one is spread over several.
#ifndef VKT_TEXTURE_UPLOADER_H
#define VKT_TEXTURE_UPLOADER_H

#include "ktx2.h"
#include "texture.h"

typedef struct Uploader Uploader;

// `expected` is the number of bytes to come, or SIZE_MAX. NULL when there is no memory.
Uploader *uploader_create(const Gpu *gpu, size_t expected);

// Takes the levels in `stored`, which may then be freed, and blits any others that the texture
// has. `texture` must stay where it is until uploader_finish(). After a failure, only finish.
VkResult uploader_add(Uploader *uploader, const Texture *texture, const Ktx2 *stored);

// Waits until the GPU is done with every texture, frees the uploader, and gives its first failure.
VkResult uploader_finish(Uploader *uploader);

#endif
