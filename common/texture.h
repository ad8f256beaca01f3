// Part I as a library: a picture becomes a texture in one call. It needs only the files and gpu
// layers, returns errors rather than exit, and leaves nothing behind when it fails.
#ifndef VKT_TEXTURE_H
#define VKT_TEXTURE_H

#include "gpu.h"
#include "picture.h"

typedef struct {
    VkImage image;
    VkDeviceMemory memory; // VK_NULL_HANDLE when the image lives in memory that another owns
    VkImageView view;      // of all levels and layers
    VkSampler sampler;     // trilinear; VK_NULL_HANDLE unless texture_load() made the texture
    VkImageViewType type;
    VkFormat format;
    uint32_t width, height, levels, layers;
} Texture;

// Where the texels come from, and what to make of them. Give `path`, `bytes` or `pixels`.
typedef struct {
    const char *path;  // a picture or KTX2 file; with the others, only a name for messages
    const void *bytes; // such a file, in RAM
    size_t size;
    const Picture *pixels; // already decoded
    bool linear;           // the values are data, not sRGB colours; a KTX2 file says so itself
    bool no_mipmaps;
    bool premultiply; // multiply colour by alpha, in linear light, before the mips are made
    bool cubemap;     // project an equirectangular picture onto six faces
} TextureSource;

// On success the texture is in SHADER_READ_ONLY_OPTIMAL, ready for fragment shaders on gpu->queue.
bool texture_load(const Gpu *gpu, const TextureSource *source, Texture *texture, Problem *problem);

// Destroys whichever of its objects exist, and zeroes it.
void texture_destroy(const Gpu *gpu, Texture *texture);

#endif
