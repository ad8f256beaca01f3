// Part I as a library: a picture becomes a texture in one call. It needs only the layers below
// it, returns errors rather than exit, and leaves nothing behind when it fails.
#ifndef VKT_TEXTURE_H
#define VKT_TEXTURE_H

#include "gpu.h"
#include "ktx2.h"
#include "picture.h"

typedef struct {
    VkImage image;
    VkDeviceMemory memory; // VK_NULL_HANDLE when the image lives in memory that another owns
    VkImageView view;      // of all levels and layers
    VkSampler sampler;     // trilinear if the format allows; null in a texture made step by step
    VkImageViewType type;
    VkFormat format;
    uint32_t width, height, levels, layers;
    uint32_t depth;             // 1 unless `type` is 3D
    VkComponentMapping swizzle; // of the view
    bool premultiplied;         // the file says so, or the source asked for it
} Texture;

// Receives one line about a texture that loaded, but may not look as its file does elsewhere.
typedef void TextureNote(const char *text, void *context);

// Where the texels come from, and what to make of them. Give `path`, `bytes`, `pixels` or `texels`.
typedef struct {
    const char *path;  // a picture, KTX or DDS file; with the others, only a name for messages
    const void *bytes; // such a file, in RAM
    size_t size;
    const Picture *pixels; // already decoded
    bool linear;           // the values are data, not sRGB colours; a KTX2 file says so itself
    bool no_mipmaps;
    bool premultiply;     // multiply colour by alpha, in linear light, before the mips are made
    bool cubemap;         // make six faces of a cross, a strip or an equirectangular panorama
    bool only_2d;         // refuse what a sampler2D cannot read: layers, faces, slices or integers
    bool scale_down;      // shrink what is too large for the device, rather than refuse it
    bool keep_precision;  // give 16-bit and float pictures a format of 16 or 32 bits a channel
    const Ktx2 *texels;   // already in a VkFormat; level[] and size are worked out for you
    TextureNote *on_note; // called on the caller's thread, once at most; may be NULL
    void *note_context;
} TextureSource;

// A picture becomes R8G8B8A8 with a full chain. A KTX or DDS file keeps its format, levels and
// layers; an array of cubemaps is viewed as a 2D array of their faces. On success the texture is in
// SHADER_READ_ONLY_OPTIMAL, ready for fragment shaders on gpu->queue.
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
