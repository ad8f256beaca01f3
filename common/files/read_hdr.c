// Radiance HDR: lines of text, then pixels of three mantissas and the exponent that they share.
#include "files/sink.h"

#include <math.h>
#include <stdlib.h>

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

// Reads the likes of "-Y 480" into `axis` and `side`, and gives what follows.
static const char *parse_axis(const char *text, char axis[2], uint32_t *side)
{
    char *end;
    text += strspn(text, " ");
    if (!text[0] || !text[1])
        return text;
    memcpy(axis, text, 2);
    const unsigned long long number = strtoull(text + 2, &end, 10);
    *side = number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
    return end;
}

// Leaves `at` on the first pixel.
static Verdict read_header(Survey *survey, size_t *at)
{
    // The axis from row to row, then along a row, for each of EXIF's orientations.
    static const char *const axes_of[] = {"-Y+X", "-Y-X", "+Y-X", "+Y+X",
                                          "+X-Y", "-X-Y", "-X+Y", "+X+Y"};
    char line[128], axes[5] = "";
    bool xyz = false;
    while (read_line(survey->file, at, line, sizeof line) && line[0] && line[0] != '\r')
        xyz |= strstr(line, "FORMAT=32-bit_rle_xyze") != NULL;
    if (!read_line(survey->file, at, line, sizeof line))
        return FILE_CUT;
    if (xyz)
        return unsupported(survey, "a Radiance HDR in XYZ colours");
    uint32_t width = 0, height = 0;
    parse_axis(parse_axis(line, axes, &height), axes + 2, &width);
    for (uint32_t i = 0; i < 8; i++)
        if (strcmp(axes, axes_of[i]) == 0) {
            survey->orientation = i + 1;
            survey_sides(survey, width, height);
            return FILE_SOUND;
        }
    return damaged(survey, "its size is unreadable");
}

static Verdict survey_hdr(Survey *survey)
{
    const uint32_t most_pixels_per_byte = 16;
    size_t at = 0;
    const Verdict verdict = read_header(survey, &at);
    if (verdict != FILE_SOUND)
        return verdict;
    return survey_holds(survey, at,
                        (uint64_t)survey->width * survey->height / most_pixels_per_byte);
}

// A packed row is a four-byte mark, then runs for each of R, G, B and the exponent.
static Verdict read_row(Survey *survey, size_t *at, uint8_t *row)
{
    const Bytes file = survey->file;
    const size_t width = survey->width;
    if (width < 8 || read_big(file, *at, 2) != 0x0202 || read_byte(file, *at + 2) >= 0x80) {
        if (!bytes_hold(file, *at, width * 4))
            return FILE_CUT;
        memcpy(row, file.at + *at, width * 4);
        *at += width * 4;
        return FILE_SOUND;
    }
    if (bytes_hold(file, *at, 4) && read_big(file, *at + 2, 2) != width)
        return damaged(survey, "a row has the wrong length");
    *at += 4;
    for (size_t done = 0; done < width * 4;) {
        const size_t code = read_byte(file, *at), count = code > 128 ? code - 128 : code;
        const size_t stored = code > 128 ? 1 : count, x = done % width, channel = done / width;
        if (!bytes_hold(file, *at, 1 + stored))
            return FILE_CUT;
        if (count == 0 || count > width - x)
            return damaged(survey, "a run has the wrong length");
        for (size_t i = 0; i < count; i++)
            row[(x + i) * 4 + channel] = file.at[*at + 1 + (code > 128 ? 0 : i)];
        *at += 1 + stored;
        done += count;
    }
    return FILE_SOUND;
}

static Verdict decode_hdr(Survey *survey, Picture *picture)
{
    Sink sink;
    size_t at = 0;
    read_header(survey, &at);
    uint8_t *row = calloc(PICTURE_MAX_SIDE, 4);
    Verdict verdict =
        row ? sink_begin(&sink, survey, 3, SAMPLES_LIGHT, 8, picture) : FILE_OUT_OF_MEMORY;
    for (size_t y = 0; verdict == FILE_SOUND && y < survey->height; y++) {
        verdict = read_row(survey, &at, row);
        for (size_t x = 0; x < survey->width; x++) {
            const uint8_t *rgbe = row + x * 4;
            const float scale = rgbe[3] ? ldexpf(1, rgbe[3] - 128 - 8) : 0;
            const float light[] = {(float)rgbe[0] * scale, (float)rgbe[1] * scale,
                                   (float)rgbe[2] * scale};
            sink_put(&sink, y * survey->width + x, light);
        }
    }
    free(row);
    return verdict;
}

const Reader hdr_reader = {survey_hdr, decode_hdr};
