// HEIC and AVIF, by libheif, which also turns and crops the picture as the file asks.
#include "files/profile.h"
#include "files/sink.h"
#include "files/texels.h"

#include "base/util.h"

#include <stdlib.h>

#ifdef VKT_HAVE_HEIF
#include <libheif/heif.h>
#endif

// The picture, its tiles and its thumbnails each have an "ispe" property. The largest counts.
static void find_sides(Survey *survey, Bytes meta)
{
    for (size_t at = 0; at < meta.size; at++)
        if (BYTES_MATCH(meta, at, "\0\0\0\x14ispe\0\0\0\0"))
            survey_sides(survey, MAX(survey->width, read_big(meta, at + 12, 4)),
                         MAX(survey->height, read_big(meta, at + 16, 4)));
}

// An overlay lays pictures on a canvas that may be far larger than they are.
static bool has_overlay(Bytes meta)
{
    for (size_t at = 0; at < meta.size; at++)
        if (BYTES_MATCH(meta, at, "infe") &&
            (BYTES_MATCH(meta, at + 12, "iovl") || BYTES_MATCH(meta, at + 14, "iovl")))
            return true;
    return false;
}

// A box starts with its size and its type. A size of 1 has a longer one follow, and 0 means the
// rest.
static Verdict survey_heif(Survey *survey)
{
    const Bytes file = survey->file;
    bool has_pixels = false;
    for (uint64_t at = 0, size; bytes_hold(file, at, 8); at += size) {
        size = read_big(file, at, 4);
        size = size == 1 ? read_number(file, at + 8, 8, true) : size == 0 ? file.size - at : size;
        if (BYTES_MATCH(file, at + 4, "meta")) {
            find_sides(survey, bytes_part(file, at, size));
            if (has_overlay(bytes_part(file, at, size)))
                survey_at_most(survey, 0);
        }
        if (size < 8 || !bytes_hold(file, at, size)) // phones append data of their own
            return has_pixels ? FILE_SOUND : FILE_CUT;
        has_pixels |= BYTES_MATCH(file, at + 4, "mdat") && survey->sized;
    }
    return survey->sized ? FILE_SOUND : FILE_CUT;
}

#ifdef VKT_HAVE_HEIF
static Verdict verdict_of(Survey *survey, struct heif_error error)
{
    enum { PLUGIN_LOADING_ERROR = 11 }; // older versions have no name for it
    if (error.code == heif_error_Ok)
        return FILE_SOUND;
    if (error.code == heif_error_Memory_allocation_error)
        return FILE_OUT_OF_MEMORY;
    if (error.subcode == heif_suberror_End_of_data)
        return FILE_CUT;
    if (error.code == heif_error_Unsupported_feature || (int)error.code == PLUGIN_LOADING_ERROR)
        return unsupported(survey, "a HEIC or AVIF for which libheif lacks a plug-in or a feature");
    return undecodable(survey);
}

static bool is_srgb(const struct heif_image_handle *handle)
{
    const size_t size = heif_image_handle_get_raw_color_profile_size(handle);
    uint8_t *profile = size ? malloc(size) : NULL;
    struct heif_color_profile_nclx *nclx = NULL;
    bool srgb = true;
    if (profile && heif_image_handle_get_raw_color_profile(handle, profile).code == heif_error_Ok)
        srgb = icc_is_srgb((Bytes){profile, size});
    else if (heif_image_handle_get_nclx_color_profile(handle, &nclx).code == heif_error_Ok)
        srgb = code_points_are_srgb(nclx->color_primaries, nclx->transfer_characteristics);
    free(profile);
    if (nclx)
        heif_nclx_color_profile_free(nclx);
    return srgb;
}

static Verdict copy_pixels(Survey *survey, const struct heif_image *image, uint32_t channels,
                           bool deep, Picture *picture)
{
    const enum heif_channel plane = heif_channel_interleaved;
    const int bits = deep ? heif_image_get_bits_per_pixel_range(image, plane) : 8;
    int pitch;
    const uint8_t *rows = heif_image_get_plane_readonly(image, plane, &pitch);
    survey_sides(survey, (uint32_t)heif_image_get_width(image, plane),
                 (uint32_t)heif_image_get_height(image, plane));
    if (!rows || !survey_in_limits(survey) || bits < 8 || bits > 16)
        return undecodable(survey);
    Sink sink;
    if (sink_begin(&sink, survey, channels, SAMPLES_INTEGER, (uint32_t)bits, picture) != FILE_SOUND)
        return FILE_OUT_OF_MEMORY;
    const size_t width = picture->width;
    for (size_t y = 0; y < picture->height; y++) {
        const Bytes row = {rows + y * (size_t)pitch, (size_t)pitch};
        if (!deep)
            memcpy(picture->pixels + y * width * channels, row.at, width * channels);
        for (size_t x = 0; deep && x < width; x++) {
            float pixel[4];
            for (size_t i = 0; i < channels; i++)
                pixel[i] =
                    (float)read_big(row, (x * channels + i) * 2, 2) / (float)((1 << bits) - 1);
            sink_put(&sink, y * width + x, pixel);
        }
    }
    return FILE_SOUND;
}

static Verdict decode_image(Survey *survey, const struct heif_image_handle *handle,
                            Picture *picture)
{
    const bool alpha = heif_image_handle_has_alpha_channel(handle);
    const bool deep = heif_image_handle_get_luma_bits_per_pixel(handle) > 8;
    const enum heif_chroma forms[2][2] = {
        {heif_chroma_interleaved_RGB, heif_chroma_interleaved_RGBA},
        {heif_chroma_interleaved_RRGGBB_BE, heif_chroma_interleaved_RRGGBBAA_BE}};
    survey->other_profile = !is_srgb(handle);
    survey->premultiplied = alpha && heif_image_handle_is_premultiplied_alpha(handle);
    struct heif_image *image = NULL;
    Verdict verdict = verdict_of(
        survey, heif_decode_image(handle, &image, heif_colorspace_RGB, forms[deep][alpha], NULL));
    if (verdict == FILE_SOUND)
        verdict = copy_pixels(survey, image, 3 + alpha, deep, picture);
    if (image)
        heif_image_release(image);
    return verdict;
}

static Verdict decode_heif(Survey *survey, Picture *picture)
{
#if LIBHEIF_HAVE_VERSION(1, 13, 0)
    heif_init(NULL); // counted, and safe among threads
#endif
    struct heif_context *context = heif_context_alloc();
    struct heif_image_handle *handle = NULL;
    struct heif_error error = heif_context_read_from_memory_without_copy(context, survey->file.at,
                                                                         survey->file.size, NULL);
    if (error.code == heif_error_Ok)
        error = heif_context_get_primary_image_handle(context, &handle);
    const Verdict verdict = error.code == heif_error_Ok ? decode_image(survey, handle, picture)
                                                        : verdict_of(survey, error);
    if (handle)
        heif_image_handle_release(handle);
    heif_context_free(context);
#if LIBHEIF_HAVE_VERSION(1, 13, 0)
    heif_deinit();
#endif
    return verdict;
}
#else
#define decode_heif NULL
#endif

const Reader heic_reader = {survey_heif, decode_heif, "libheif", "libheif-dev"};
