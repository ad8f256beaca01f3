// One texture, with memory and a sampler of its own.
#include "texture.h"

#include "texture/contents.h"
#include "texture/objects.h"
#include "texture/uploader.h"

static VkResult upload(const Gpu *gpu, const Texture *texture, const Ktx2 *stored)
{
    Uploader *uploader = uploader_create(gpu, stored->size);
    if (!uploader)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    uploader_add(uploader, texture, stored);
    return uploader_finish(uploader);
}

bool texture_load(const Gpu *gpu, const TextureSource *source, Texture *texture, Problem *problem)
{
    Contents contents;
    *texture = (Texture){0};
    if (!contents_read(gpu, source, &contents, problem))
        return false;
    VkResult result = texture_create(gpu, &contents.shape, texture);
    if (result == VK_SUCCESS)
        result = sampler_create(gpu, contents.filter, &texture->sampler);
    if (result == VK_SUCCESS)
        result = upload(gpu, texture, &contents.stored);
    contents_free(&contents);
    if (result == VK_SUCCESS)
        return true;
    texture_destroy(gpu, texture);
    return refuse_result(source, result, problem);
}
