// WebP, QOI and ICO, most of which SDL2_image decodes.
#include "files/survey.h"

#include "base/util.h"
#include "files/texels.h"

#include <stdlib.h>

static void survey_webp_sides(Survey *survey)
{
    const Bytes file = survey->file;
    const uint32_t lossless = read_little(file, 21, 4);
    if (BYTES_MATCH(file, 12, "VP8X"))
        survey_sides(survey, 1 + read_little(file, 24, 3), 1 + read_little(file, 27, 3));
    else if (BYTES_MATCH(file, 12, "VP8L"))
        survey_sides(survey, 1 + (lossless & 0x3FFF), 1 + (lossless >> 14 & 0x3FFF));
    else if (bytes_hold(file, 26, 4))
        survey_sides(survey, read_little(file, 26, 2) & 0x3FFF, read_little(file, 28, 2) & 0x3FFF);
}

// A RIFF file: its length, then chunks of a type, a length and data padded to two bytes.
Verdict survey_webp(Survey *survey)
{
    const Bytes file = survey->file;
    survey->decode = decode_sdl_image;
    survey_webp_sides(survey);
    if (!bytes_hold(file, 8, read_little(file, 4, 4)))
        return FILE_CUT;
    for (uint64_t at = 12; bytes_hold(file, at, 8);) {
        const uint64_t length = read_little(file, at + 4, 4);
        if (BYTES_MATCH(file, at, "ANIM"))
            return unsupported(survey, "an animated WebP");
        if (BYTES_MATCH(file, at, "EXIF"))
            survey->orientation = exif_orientation(bytes_part(file, at + 8, length));
        at += 8 + length + length % 2;
    }
    return survey->sized ? FILE_SOUND : damaged(survey, "it holds no picture");
}

// The decoder pads a short file with its last colour, so the pixels are counted here.
Verdict survey_qoi(Survey *survey)
{
    enum { HEADER = 14, END_MARK = 8, LUMA = 0x80, RUN = 0xC0, RGB = 0xFE, RGBA = 0xFF };
    const Bytes file = survey->file;
    survey->decode = decode_sdl_image;
    if (!bytes_hold(file, 0, HEADER))
        return FILE_CUT;
    survey_sides(survey, read_big(file, 4, 4), read_big(file, 8, 4));
    size_t at = HEADER;
    for (uint64_t done = 0; done < (uint64_t)survey->width * survey->height && at < file.size;) {
        const uint32_t code = file.at[at];
        done += code >= RUN && code < RGB ? code - RUN + 1 : 1;
        at += code == RGBA ? 5 : code == RGB ? 4 : code >= LUMA && code < RUN ? 2 : 1;
    }
    return survey_holds(survey, at, END_MARK);
}

enum { ICON_HEADER = 40 };

static bool is_alpha_icon(Bytes image)
{
    const uint64_t count = (uint64_t)read_little(image, 4, 4) * (read_little(image, 8, 4) / 2);
    if (read_little(image, 0, 4) != ICON_HEADER || read_little(image, 14, 2) != 32 ||
        count > (image.size - ICON_HEADER) / 4)
        return false;
    for (size_t i = 0; i < count; i++)
        if (read_byte(image, ICON_HEADER + i * 4 + 3) != 0)
            return true;
    return false;
}

// Plain BGRA, the bottom row first. SDL2_image 2.6 would make its soft edges opaque.
static Verdict decode_alpha_icon(Survey *survey, uint32_t channels, Picture *picture)
{
    (void)channels;
    const size_t size = (size_t)survey->width * survey->height * 4;
    *picture = (Picture){malloc(size), survey->width, survey->height, 4};
    if (!picture->pixels)
        return FILE_OUT_OF_MEMORY;
    memcpy(picture->pixels, survey->file.at + ICON_HEADER, size);
    texels_swap_red_blue(picture->pixels, 4, size / 4);
    survey->orientation = 4;
    return FILE_SOUND;
}

// An icon holds a picture in several sizes, each a PNG or a BMP with its mask below it.
Verdict survey_ico(Survey *survey)
{
    const Bytes file = survey->file;
    Bytes largest = {0};
    uint32_t largest_side = 0, width = 0, height = 0;
    for (uint32_t i = 0; i < read_little(file, 4, 2); i++) {
        const uint32_t entry = 6 + 16 * i;
        const uint32_t size = read_little(file, entry + 8, 4),
                       at = read_little(file, entry + 12, 4);
        if (!bytes_hold(file, entry, 16) || !bytes_hold(file, at, size))
            return FILE_CUT;
        const Bytes image = bytes_part(file, at, size);
        if (size < ICON_HEADER)
            return damaged(survey, "one of its pictures is empty");
        const bool png = BYTES_MATCH(image, 0, "\x89PNG");
        const uint32_t side = png ? read_big(image, 16, 4) : read_little(image, 4, 4);
        if (side > largest_side) {
            largest_side = side;
            largest = image;
        }
        // SDL2_image makes its own choice among the bitmaps, so the limits must hold for all.
        width = MAX(width, side);
        height = MAX(height, png ? 0 : read_little(image, 8, 4) / 2);
    }
    if (BYTES_MATCH(largest, 0, "\x89PNG")) {
        survey->file = largest;
        return survey_png(survey);
    }
    if (is_alpha_icon(largest)) {
        survey->file = largest;
        survey->decode = decode_alpha_icon;
        height = read_little(largest, 8, 4) / 2;
    } else {
        survey->decode = decode_sdl_image;
    }
    survey_sides(survey, width, height);
    return FILE_SOUND;
}
