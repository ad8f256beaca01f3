// The CPU's half of loading: from a source to texels that the device is known to take.
#ifndef VKT_TEXTURE_CONTENTS_H
#define VKT_TEXTURE_CONTENTS_H

#include "ktx2.h"
#include "texture_steps.h"

typedef struct {
    Ktx2 stored;        // the levels that are in RAM; blits make the rest of shape.levels
    bool borrowed;      // stored.data is the caller's own pixels
    TextureShape shape; // of the image to make
    VkFilter filter;    // the best that the device has for the format
} Contents;

// Only asks the physical device, so any thread may call it. Leaves nothing behind on failure.
bool contents_read(const Gpu *gpu, const TextureSource *source, Contents *contents,
                   Problem *problem);
void contents_free(Contents *contents);

// What messages call the source.
const char *source_name(const TextureSource *source);

// Says that Vulkan could not make the source's texture. Gives false, as problem_set() does.
bool refuse_result(const TextureSource *source, VkResult result, Problem *problem);

#endif
