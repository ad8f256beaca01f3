// The first frame of a GIF, by giflib or else by stb_image.
#include "files/sink.h"

#include "base/util.h"

#ifdef VKT_HAVE_GIF
#include <gif_lib.h>
#endif

typedef struct {
    uint32_t left, top, width, height;
    int transparent; // an index of the palette, or -1
} Frame;

static size_t palette_bytes(uint32_t flags)
{
    return flags & 0x80 ? (size_t)6 << (flags & 7) : 0;
}

static Verdict walk_blocks(Survey *survey, Frame *first)
{
    enum { EXTENSION = 0x21, FRAME = 0x2C, CONTROL = 0xF9 };
    const Bytes file = survey->file;
    bool has_frame = false;
    *first = (Frame){.transparent = -1};
    for (size_t at = 13 + palette_bytes(read_byte(file, 10));; at++) {
        const uint32_t block = read_byte(file, at);
        if (block == 0) // the end of the file, or the zeros that a download has yet to fill
            return has_frame && at == file.size ? FILE_SOUND : FILE_CUT;
        if (block != EXTENSION && block != FRAME)
            return has_frame ? FILE_SOUND : damaged(survey, "it holds no picture");
        if (!has_frame && block == EXTENSION && read_byte(file, at + 1) == CONTROL)
            first->transparent = read_byte(file, at + 3) & 1 ? (int)read_byte(file, at + 6) : -1;
        if (!has_frame && block == FRAME)
            *first = (Frame){read_little(file, at + 1, 2), read_little(file, at + 3, 2),
                             read_little(file, at + 5, 2), read_little(file, at + 7, 2),
                             first->transparent};
        has_frame |= block == FRAME;
        at += block == FRAME ? 11 + palette_bytes(read_byte(file, at + 9)) : 2;
        while (read_byte(file, at) != 0)
            at += 1 + read_byte(file, at);
    }
}

// A canvas that is too small for the first frame grows to hold it.
static Verdict survey_gif(Survey *survey)
{
    if (!bytes_hold(survey->file, 0, 13))
        return FILE_CUT;
    Frame frame;
    const Verdict verdict = walk_blocks(survey, &frame);
    survey_sides(survey, MAX(read_little(survey->file, 6, 2), frame.left + frame.width),
                 MAX(read_little(survey->file, 8, 2), frame.top + frame.height));
    const uint64_t most_pixels_per_byte = 4096 * 8 / 12; // LZW's longest string in its longest code
    survey_at_most(survey, (uint64_t)frame.width * frame.height);
    survey_at_most(survey, survey->file.size * most_pixels_per_byte);
    return verdict;
}

#ifdef VKT_HAVE_GIF
static int read_some(GifFileType *gif, GifByteType *to, int count)
{
    Bytes *rest = gif->UserData;
    const Bytes part = bytes_part(*rest, 0, (size_t)count);
    memcpy(to, part.at, part.size);
    *rest = bytes_part(*rest, part.size, rest->size);
    return (int)part.size;
}

static bool go_to_first_frame(GifFileType *gif)
{
    GifRecordType record = UNDEFINED_RECORD_TYPE;
    while (DGifGetRecordType(gif, &record) && record == EXTENSION_RECORD_TYPE) {
        int code;
        GifByteType *block;
        if (!DGifGetExtension(gif, &code, &block))
            return false;
        while (block)
            if (!DGifGetExtensionNext(gif, &block))
                return false;
    }
    return record == IMAGE_DESC_RECORD_TYPE && DGifGetImageDesc(gif);
}

static bool read_row(GifFileType *gif, const Frame *frame, uint8_t *rgba)
{
    const ColorMapObject *palette = gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap;
    if (!palette || !DGifGetLine(gif, rgba, (int)frame->width))
        return false;
    for (size_t x = frame->width; x-- > 0;) { // from the right, as the indices grow in place
        const int index = rgba[x];
        const GifColorType colour =
            index < palette->ColorCount ? palette->Colors[index] : (GifColorType){0};
        const uint8_t pixel[] = {colour.Red, colour.Green, colour.Blue,
                                 index == frame->transparent ? 0 : 255};
        memcpy(rgba + x * 4, pixel, 4);
    }
    return true;
}

// The canvas around the frame stays transparent.
static bool read_frame(GifFileType *gif, const Frame *frame, const Picture *picture)
{
    const uint32_t starts[] = {0, 4, 2, 1}, steps[] = {8, 8, 4, 2};
    const bool interlaced = gif->Image.Interlace;
    for (size_t pass = 0; frame->width > 0 && pass < (interlaced ? 4u : 1u); pass++)
        for (size_t y = starts[pass]; y < frame->height; y += interlaced ? steps[pass] : 1)
            if (!read_row(gif, frame,
                          picture->pixels + ((frame->top + y) * picture->width + frame->left) * 4))
                return false;
    return true;
}

static Verdict decode_gif(Survey *survey, Picture *picture)
{
    Frame frame;
    walk_blocks(survey, &frame);
    if (picture_begin(survey, 4, PICTURE_UINT8, picture) != FILE_SOUND)
        return FILE_OUT_OF_MEMORY;
    int error;
    Bytes rest = survey->file;
    GifFileType *gif = DGifOpen(&rest, read_some, &error);
    const bool read = gif && go_to_first_frame(gif) && read_frame(gif, &frame, picture);
    if (gif)
        DGifCloseFile(gif, &error);
    return read ? FILE_SOUND : undecodable(survey);
}
#else
static Verdict decode_gif(Survey *survey, Picture *picture)
{
    Frame frame;
    walk_blocks(survey, &frame);
    if (frame.width != survey->width || frame.height != survey->height)
        return needs_library(survey, "a GIF whose first frame does not fill its canvas");
    return decode_with_stb_instead(survey, picture, "a GIF that stb_image cannot decode");
}
#endif

const Reader gif_reader = {survey_gif, decode_gif, "giflib", "libgif-dev", .stb_may_try = true};
