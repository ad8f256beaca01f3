// The formats that stb_image always decodes: PNG, JPEG, GIF, PSD and Radiance HDR.
#include "files/survey.h"

#include <stdlib.h>

// A chunk is a length, a type, its data and a checksum.
Verdict survey_png(Survey *survey)
{
    const Bytes file = survey->file;
    if (BYTES_MATCH(file, 12, "CgBI"))
        return unsupported(survey, "a PNG in Apple's private form, from an iOS app");
    if (!bytes_hold(file, 16, 8))
        return FILE_CUT;
    if (!BYTES_MATCH(file, 12, "IHDR"))
        return damaged(survey, "its header is missing");
    survey_sides(survey, read_big(file, 16, 4), read_big(file, 20, 4));
    for (uint64_t at = 8;;) {
        const uint64_t length = read_big(file, at, 4);
        if (!bytes_hold(file, at, length + 12))
            return FILE_CUT;
        if (BYTES_MATCH(file, at + 4, "IEND"))
            return FILE_SOUND;
        if (BYTES_MATCH(file, at + 4, "eXIf"))
            survey->orientation = exif_orientation(bytes_part(file, at + 8, length));
        at += length + 12;
    }
}

enum { JPEG_FRAME = 0xC0, JPEG_PROGRESSIVE = 0xC2, JPEG_HUFFMAN = 0xC4, JPEG_LAST_FRAME = 0xCF };
enum { JPEG_RESTART = 0xD0, JPEG_END = 0xD9, JPEG_SCAN = 0xDA, JPEG_EXIF = 0xE1 };

// Moves `at` past the next marker that is not part of a scan's data. Gives 0 when there is none.
static uint32_t next_jpeg_marker(Bytes file, size_t *at)
{
    while (*at + 1 < file.size) {
        const uint8_t *found = memchr(file.at + *at, 0xFF, file.size - 1 - *at);
        if (!found)
            break;
        const uint32_t marker = found[1];
        *at = (size_t)(found - file.at) + 1;
        if (marker >= JPEG_FRAME && marker != 0xFF &&
            (marker < JPEG_RESTART || marker >= JPEG_END)) {
            ++*at;
            return marker;
        }
    }
    return 0;
}

// stb_image 2.27 writes past its tables when one has more than 256 codes.
static bool huffman_tables_fit(Bytes segment)
{
    size_t at = 0;
    while (at < segment.size) {
        size_t codes = 0;
        for (size_t bits = 1; bits <= 16; bits++)
            codes += read_byte(segment, at + bits);
        if (codes > 256)
            return false;
        at += 17 + codes;
    }
    return at == segment.size;
}

static Verdict survey_jpeg_segment(Survey *survey, uint32_t marker, Bytes segment)
{
    if (marker == JPEG_HUFFMAN)
        return huffman_tables_fit(segment) ? FILE_SOUND : damaged(survey, "a bad Huffman table");
    if (marker == JPEG_EXIF && survey->orientation == 0 && BYTES_MATCH(segment, 0, "Exif\0"))
        survey->orientation = exif_orientation(segment);
    if (marker > JPEG_LAST_FRAME)
        return FILE_SOUND;
    if (marker > JPEG_PROGRESSIVE)
        return unsupported(survey, "a lossless or arithmetic-coded JPEG");
    if (survey->sized)
        return damaged(survey, "it has two headers");
    survey_sides(survey, read_big(segment, 3, 2), read_big(segment, 1, 2));
    return read_byte(segment, 0) == 8 ? FILE_SOUND : unsupported(survey, "a 12-bit JPEG");
}

// Segments are stepped over whole, so the end of a thumbnail is not taken for the file's.
Verdict survey_jpeg(Survey *survey)
{
    const Bytes file = survey->file;
    bool has_scan = false;
    for (size_t at = 2;;) {
        const uint32_t marker = next_jpeg_marker(file, &at);
        if (marker == JPEG_END)
            return has_scan && survey->sized ? FILE_SOUND : damaged(survey, "it holds no picture");
        const uint32_t length = read_big(file, at, 2);
        if (marker == 0 || !bytes_hold(file, at, 2) || !bytes_hold(file, at, length))
            return FILE_CUT;
        if (length < 2)
            return damaged(survey, "a segment has no length");
        const Verdict verdict =
            survey_jpeg_segment(survey, marker, bytes_part(file, at + 2, length - 2));
        if (verdict != FILE_SOUND)
            return verdict;
        has_scan |= marker == JPEG_SCAN;
        at += length;
    }
}

static size_t gif_palette_bytes(uint32_t flags)
{
    return flags & 0x80 ? (size_t)6 << (flags & 7) : 0;
}

Verdict survey_gif(Survey *survey)
{
    enum { EXTENSION = 0x21, FRAME = 0x2C };
    const Bytes file = survey->file;
    if (!bytes_hold(file, 0, 13))
        return FILE_CUT;
    survey_sides(survey, read_little(file, 6, 2), read_little(file, 8, 2));
    bool has_frame = false;
    for (size_t at = 13 + gif_palette_bytes(read_byte(file, 10));; at++) {
        const uint32_t block = read_byte(file, at);
        if (block == 0) // the end of the file, or the zeros that a download has yet to fill
            return FILE_CUT;
        if (block != EXTENSION && block != FRAME)
            return has_frame ? FILE_SOUND : damaged(survey, "it holds no picture");
        has_frame |= block == FRAME;
        at += block == FRAME ? 11 + gif_palette_bytes(read_byte(file, at + 9)) : 2;
        while (read_byte(file, at) != 0)
            at += 1 + read_byte(file, at);
    }
}

Verdict survey_psd(Survey *survey)
{
    enum { MODE_RGB = 3 };
    const Bytes file = survey->file;
    if (!bytes_hold(file, 0, 26))
        return FILE_CUT;
    survey_sides(survey, read_big(file, 18, 4), read_big(file, 14, 4));
    const uint32_t channels = read_big(file, 12, 2), depth = read_big(file, 22, 2);
    if (read_big(file, 4, 2) != 1)
        return unsupported(survey, "a Photoshop large document (PSB)");
    if (read_big(file, 24, 2) != MODE_RGB || channels < 3 || (depth != 8 && depth != 16))
        return unsupported(survey, "a PSD in a mode other than 8-bit or 16-bit RGB");

    uint64_t at = 26;
    for (int section = 0; section < 3; section++) // colour data, resources, layers
        at += 4 + (uint64_t)read_big(file, at, 4);
    const uint32_t compression = read_big(file, at, 2);
    const uint64_t rows = (uint64_t)survey->height * channels;
    at += 2;
    if (compression == 0)
        return survey_holds(survey, at, rows * survey->width * (depth / 8));
    if (compression > 1 || depth == 16)
        return unsupported(survey, "a PSD with 16-bit or ZIP compression");
    if (!bytes_hold(file, at, rows * 2))
        return FILE_CUT;
    uint64_t size = 0;
    for (uint64_t row = 0; row < rows; row++)
        size += read_big(file, at + row * 2, 2);
    return survey_holds(survey, at + rows * 2, size);
}

// Copies as much of the line at `at` as fits, and moves on to the next. False without a line end.
static bool read_line(Bytes file, size_t *at, char *line, size_t room)
{
    size_t length = 0;
    for (; *at < file.size && file.at[*at] != '\n'; ++*at)
        if (length + 1 < room)
            line[length++] = (char)file.at[*at];
    line[length] = '\0';
    return (*at)++ < file.size;
}

static uint32_t parse_side(const char *text, char **end)
{
    const unsigned long long side = strtoull(text, end, 10);
    return side < UINT32_MAX ? (uint32_t)side : UINT32_MAX;
}

// A packed row is a four-byte mark, then runs for each of R, G, B and the exponent.
static Verdict survey_hdr_rows(Survey *survey, size_t at)
{
    const Bytes file = survey->file;
    const uint32_t width = survey->width;
    if (width < 8 || read_big(file, at, 2) != 0x0202 || read_byte(file, at + 2) >= 0x80)
        return survey_holds(survey, at, (uint64_t)width * survey->height * 4);
    for (uint32_t plane = 0; plane < survey->height * 4; plane++) {
        if (plane % 4 == 0) {
            if (bytes_hold(file, at, 4) && read_big(file, at, 4) != (0x02020000 | width))
                return damaged(survey, "a row has the wrong length");
            at += 4;
        }
        for (uint32_t x = 0; x < width;) {
            if (at >= file.size)
                return FILE_CUT;
            const uint32_t code = file.at[at], count = code > 128 ? code - 128 : code;
            if (count == 0 || count > width - x)
                return damaged(survey, "a run has the wrong length");
            at += code > 128 ? 2 : 1 + count;
            x += count;
        }
    }
    return survey_holds(survey, at, 0);
}

Verdict survey_hdr(Survey *survey)
{
    char line[128];
    size_t at = 0;
    bool rgbe = false;
    while (read_line(survey->file, &at, line, sizeof line) && line[0])
        rgbe |= strcmp(line, "FORMAT=32-bit_rle_rgbe") == 0;
    if (!read_line(survey->file, &at, line, sizeof line))
        return FILE_CUT;

    const char *other_kind = "a Radiance HDR that is not RGBE with the top row first";
    if (!rgbe || strncmp(line, "-Y ", 3) != 0)
        return unsupported(survey, other_kind);
    char *rest;
    const uint32_t height = parse_side(line + 3, &rest);
    rest += strspn(rest, " ");
    if (strncmp(rest, "+X ", 3) != 0)
        return unsupported(survey, other_kind);
    survey_sides(survey, parse_side(rest + 3, &rest), height);
    if (rest == line + sizeof line - 1) // stb_image would read more digits than `line` holds
        return damaged(survey, "its size is unreadable");
    return survey_in_limits(survey) ? survey_hdr_rows(survey, at) : FILE_SOUND;
}
