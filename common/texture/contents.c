#include "texture/contents.h"
#include "files/decode.h"
#include "files/encode.h"

#include "base/util.h"
#include "files/file.h"
#include "files/ktx2_layout.h"
#include "files/texels.h"
#include "format.h"
#include "gpu/result.h"
#include "texture/colour.h"
#include "texture/cube.h"
#include "texture/objects.h"

#include <stdlib.h>

const char *source_name(const TextureSource *source)
{
    return source->path ? source->path : "a texture from memory";
}

bool refuse_result(const TextureSource *source, VkResult result, Problem *problem)
{
    return problem_set(problem, "%s: cannot make the texture: %s", source_name(source),
                       result_text(result));
}

void contents_free(Contents *contents)
{
    if (!contents->borrowed)
        ktx2_free(&contents->stored);
    *contents = (Contents){0};
}

static void replace_stored(Contents *contents, const Ktx2 *stored)
{
    if (!contents->borrowed)
        ktx2_free(&contents->stored);
    contents->stored = *stored;
    contents->borrowed = false;
}

// The formats that the CPU can work on. It never needs to know which channel is red.
static bool has_four_bytes(VkFormat format)
{
    return format == VK_FORMAT_R8G8B8A8_SRGB || format == VK_FORMAT_R8G8B8A8_UNORM ||
           format == VK_FORMAT_B8G8R8A8_SRGB || format == VK_FORMAT_B8G8R8A8_UNORM;
}

// One layer or face of level 0, in such a format.
static Picture picture_in(const Ktx2 *stored, uint32_t image)
{
    const size_t size = (size_t)stored->width * stored->height * 4;
    return (Picture){stored->data + image * size, stored->width, stored->height, 4};
}

// RGBA pixels that need no change are used where they lie; the caller's are never written to.
static bool take_pixels(const TextureSource *source, uint32_t max_side, Picture *picture,
                        bool *borrowed, Problem *problem)
{
    const char *name = source_name(source);
    const Picture *given = source->pixels;
    if (!given->pixels || given->channels < 1 || given->channels > 4)
        return problem_set(problem, "%s: a picture needs pixels of 1 to 4 channels", name);
    if (!check_sides(name, given->width, given->height, max_side, problem))
        return false;
    *picture = *given;
    *borrowed = given->channels == 4 && !source->premultiply;
    if (*borrowed)
        return true;
    const size_t count = (size_t)given->width * given->height;
    *picture = (Picture){malloc(count * 4), given->width, given->height, 4};
    if (!picture->pixels)
        return refuse_memory(name, problem);
    texels_convert(given->pixels, given->channels, picture->pixels, 4, count);
    return true;
}

static bool read_picture(const Gpu *gpu, const TextureSource *source, Contents *contents,
                         Problem *problem)
{
    const char *name = source_name(source);
    const uint32_t max_side = source->cubemap ? 0 : gpu->properties.limits.maxImageDimension2D;
    Picture picture = {0};
    bool ok;
    if (source->pixels)
        ok = take_pixels(source, max_side, &picture, &contents->borrowed, problem);
    else if (source->bytes)
        ok = picture_decode(name, source->bytes, source->size, 4, max_side, &picture, problem);
    else
        ok = picture_load(source->path, 4, max_side, &picture, problem);
    contents->stored = (Ktx2){
        .format = source->linear ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_R8G8B8A8_SRGB,
        .width = picture.width,
        .height = picture.height,
        .levels = 1,
        .layers = 1,
        .faces = 1,
        .wants_mipmaps = true,
        .data = picture.pixels,
    };
    return ok && ktx2_lay_out(name, &contents->stored, problem);
}

static bool read_source(const Gpu *gpu, const TextureSource *source, Contents *contents,
                        Problem *problem)
{
    if (source->pixels)
        return read_picture(gpu, source, contents, problem);
    if (source->bytes && ktx2_is_bytes(source->bytes, source->size))
        return ktx2_decode(source_name(source), source->bytes, source->size, &contents->stored,
                           problem);
    if (!source->bytes && !source->path)
        return problem_set(problem, "a texture's source needs a path, bytes or pixels");
    if (!source->bytes && ktx2_is_file(source->path))
        return ktx2_load(source->path, &contents->stored, problem);
    return read_picture(gpu, source, contents, problem);
}

// A change to level 0 makes the file's other levels stale, so they are made anew.
static bool start_change(const char *name, const char *change, Ktx2 *stored, Problem *problem)
{
    if (!has_four_bytes(stored->format))
        return problem_set(problem, "%s: cannot %s %s texels; save it as R8G8B8A8", name, change,
                           format_info(stored->format).name);
    stored->wants_mipmaps = stored->wants_mipmaps || stored->levels > 1;
    stored->levels = 1;
    return true;
}

static bool premultiply_stored(const char *name, Ktx2 *stored, Problem *problem)
{
    if (!start_change(name, "premultiply", stored, problem))
        return false;
    premultiply(stored->data, stored->level[0].size / 4, format_info(stored->format).srgb);
    return true;
}

static bool project_stored(const char *name, Contents *contents, Problem *problem)
{
    if (contents->stored.layers > 1)
        return problem_set(problem, "%s: this is an array; a cubemap needs one panorama", name);
    if (contents->stored.faces == 6)
        return true;
    if (!start_change(name, "make a cubemap of", &contents->stored, problem))
        return false;
    const Picture panorama = picture_in(&contents->stored, 0);
    Ktx2 cube = contents->stored;
    cube.width = cube.height = cube_side(&panorama);
    cube.faces = 6;
    if (!ktx2_lay_out(name, &cube, problem))
        return false;
    cube.data = malloc(cube.size);
    if (!cube.data)
        return refuse_memory(name, problem);
    for (uint32_t face = 0; face < 6; face++)
        cube_project_face(&panorama, format_info(cube.format).srgb, face,
                          picture_in(&cube, face).pixels);
    replace_stored(contents, &cube);
    return true;
}

static bool make_mipmaps_on_cpu(const char *name, Contents *contents, Problem *problem)
{
    const Ktx2 *stored = &contents->stored;
    const uint32_t count = stored->layers * stored->faces;
    Picture *pictures = malloc(count * sizeof *pictures);
    if (!pictures)
        return refuse_memory(name, problem);
    for (uint32_t i = 0; i < count; i++)
        pictures[i] = picture_in(stored, i);
    const VkFormat format =
        format_info(stored->format).srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM;
    Ktx2 chain;
    Problem cause;
    const bool ok =
        ktx2_bake_layers(pictures, stored->layers, stored->faces, format, &chain, &cause);
    free(pictures);
    if (!ok)
        return problem_set(problem, "%s: %s", name, cause.text);
    chain.format = stored->format;
    replace_stored(contents, &chain);
    return true;
}

static TextureShape shape_of(const Ktx2 *stored)
{
    const VkImageViewType single =
        stored->faces == 6 ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_2D;
    return (TextureShape){
        .format = stored->format,
        .width = stored->width,
        .height = stored->height,
        .levels = stored->levels,
        .layers = stored->layers * stored->faces,
        .type = stored->layers > 1 ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : single,
        .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT, // for blits, and for reading it back
    };
}

static bool check_support(const Gpu *gpu, const char *name, const TextureShape *shape,
                          VkFormatFeatureFlags features, Problem *problem)
{
    const VkImageCreateInfo info = image_info_of(shape);
    const bool is_bc =
        info.format >= VK_FORMAT_BC1_RGB_UNORM_BLOCK && info.format <= VK_FORMAT_BC7_SRGB_BLOCK;
    VkImageFormatProperties most;
    VkResult result = VK_ERROR_FORMAT_NOT_SUPPORTED;
    if (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT && (!is_bc || gpu->has.bc_compression))
        result = vkGetPhysicalDeviceImageFormatProperties(gpu->physical_device, info.format,
                                                          info.imageType, info.tiling, info.usage,
                                                          info.flags, &most);
    if (result == VK_ERROR_FORMAT_NOT_SUPPORTED)
        return problem_set(problem, "%s: this device cannot sample %s; save it as R8G8B8A8", name,
                           format_info(info.format).name);
    if (result != VK_SUCCESS)
        return refuse_result(&(TextureSource){.path = name}, result, problem);
    if (info.arrayLayers > most.maxArrayLayers)
        return problem_set(problem, "%s: it has %u layers, and this device takes %u at most", name,
                           info.arrayLayers, most.maxArrayLayers);
    return check_sides(name, shape->width, shape->height,
                       MIN(most.maxExtent.width, most.maxExtent.height), problem);
}

bool texture_check_shape(const Gpu *gpu, const char *name, const TextureShape *shape,
                         Problem *problem)
{
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(gpu->physical_device, shape->format, &properties);
    const VkFormatFeatureFlags features = properties.optimalTilingFeatures;
    if (!check_support(gpu, name, shape, features, problem))
        return false;
    if (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT)
        return true;
    return problem_set(problem, "%s: this device cannot filter %s; save it as R8G8B8A8", name,
                       format_info(shape->format).name);
}

// Settles the image's shape, and who makes the levels that are not stored.
static bool fit_to_device(const Gpu *gpu, const char *name, Contents *contents, Problem *problem)
{
    const Ktx2 *stored = &contents->stored;
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(gpu->physical_device, stored->format, &properties);
    const VkFormatFeatureFlags features = properties.optimalTilingFeatures;
    const VkFormatFeatureFlags filters = VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
    const VkFormatFeatureFlags blits =
        filters | VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT;

    contents->filter = features & filters ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
    contents->shape = shape_of(stored);
    if (!check_support(gpu, name, &contents->shape, features, problem))
        return false;
    const bool can_blit = (features & blits) == blits;
    if (!stored->wants_mipmaps || !(can_blit || has_four_bytes(stored->format)))
        return true;
    contents->shape.levels = texture_count_levels(stored->width, stored->height);
    return can_blit || make_mipmaps_on_cpu(name, contents, problem);
}

// Whether a shader may read it as a sampler2D.
static bool check_2d(const char *name, const TextureShape *shape, Problem *problem)
{
    if (shape->type != VK_IMAGE_VIEW_TYPE_2D)
        return problem_set(problem, "%s: is an array or a cubemap, and a 2D texture is needed",
                           name);
    const FormatInfo format = format_info(shape->format);
    return !format.integer ||
           problem_set(problem, "%s: %s holds integers, not colours", name, format.name);
}

bool contents_read(const Gpu *gpu, const TextureSource *source, Contents *contents,
                   Problem *problem)
{
    const char *name = source_name(source);
    *contents = (Contents){0};
    bool ok = read_source(gpu, source, contents, problem);
    if (source->no_mipmaps) {
        contents->stored.levels = 1;
        contents->stored.wants_mipmaps = false;
    }
    ok = ok && (!source->premultiply || premultiply_stored(name, &contents->stored, problem)) &&
         (!source->cubemap || project_stored(name, contents, problem)) &&
         fit_to_device(gpu, name, contents, problem);
    ok = ok && (!source->only_2d || check_2d(name, &contents->shape, problem));
    if (!ok)
        contents_free(contents);
    return ok;
}
