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
    VkSampler sampler;     // trilinear if the format allows; null in a texture made step by step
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
    bool only_2d;     // refuse what a sampler2D cannot read: an array, a cubemap or integers
} TextureSource;

// A picture becomes R8G8B8A8 with a full chain. A KTX2 file keeps its format, levels and layers;
// an array of cubemaps is viewed as a 2D array of their faces.
// On success the texture is in SHADER_READ_ONLY_OPTIMAL, ready for fragment shaders on gpu->queue.
bool texture_load(const Gpu *gpu, const TextureSource *source, Texture *texture, Problem *problem);

// Destroys whichever of its objects exist, and zeroes it.
void texture_destroy(const Gpu *gpu, Texture *texture);

// Many textures that share their memory and samplers, and so are destroyed together.
typedef struct {
    size_t count, failures;
    Texture *textures;  // one a source; all zero where the source failed
    Problem **problems; // one a source; NULL where it loaded
    struct TextureBatchShared *shared;
} TextureBatch;

// Called on the caller's thread after each source, good or bad. The batch is not yet usable.
typedef void TextureProgress(size_t done, size_t count, void *context);

// Loads as texture_load() does, but decodes on all cores and uploads many textures a submit.
// A source that fails costs only its own texture. False means that the upload itself failed, and
// leaves nothing behind. `progress` may be NULL.
bool texture_load_batch(const Gpu *gpu, const TextureSource *sources, size_t count,
                        TextureProgress *progress, void *context, TextureBatch *batch,
                        Problem *problem);

void texture_destroy_batch(const Gpu *gpu, TextureBatch *batch);

#endif
