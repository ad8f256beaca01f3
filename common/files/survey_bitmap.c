// BMP and TGA. stb_image reads their plain forms correctly, and the rest need help.
#include "files/survey.h"

enum { BMP_PLAIN, BMP_RUNS_8, BMP_RUNS_4, BMP_MASKS };
enum { BMP_FILE_HEADER = 14, BMP_OS2_HEADER = 12, BMP_INFO_HEADER = 40 };

// Pairs of a count and a value. A count of 0 starts a command.
static Verdict survey_bmp_runs(const Survey *survey, size_t at, uint32_t bits)
{
    enum { END_OF_BITMAP = 1, MOVE = 2 };
    const Bytes file = survey->file;
    for (; bytes_hold(file, at, 2); at += 2) {
        if (file.at[at] != 0)
            continue;
        const size_t command = file.at[at + 1];
        if (command == END_OF_BITMAP)
            return FILE_SOUND;
        if (command == MOVE)
            at += 2;
        else // that many plain pixels, padded to two bytes
            at += (command * bits + 15) / 16 * 2;
    }
    return FILE_CUT;
}

// stb_image trusts palette indices, takes 8 bits a channel at most, and allows no gap before the
// pixels. SDL has none of these faults.
static bool stb_reads_bmp(Bytes file, uint32_t header, uint32_t bits, uint32_t compression)
{
    const bool masks = compression == BMP_MASKS;
    const uint32_t after_header = masks && header == BMP_INFO_HEADER ? 12 : 0;
    const uint32_t green = masks ? read_little(file, 58, 4) : 0;
    return bits >= 16 && (header == BMP_INFO_HEADER || header == 108 || header == 124) &&
           read_little(file, 10, 4) == BMP_FILE_HEADER + header + after_header &&
           green != 0x000FFC00;
}

Verdict survey_bmp(Survey *survey)
{
    const Bytes file = survey->file;
    const uint32_t pixels = read_little(file, 10, 4), header = read_little(file, 14, 4);
    const bool os2 = header == BMP_OS2_HEADER;
    if (!bytes_hold(file, BMP_FILE_HEADER, os2 ? BMP_OS2_HEADER : BMP_INFO_HEADER))
        return FILE_CUT;
    if (!os2 && (header < BMP_INFO_HEADER || header > 124))
        return damaged(survey, "its header has no known size");
    const uint32_t height = os2 ? read_little(file, 20, 2) : read_little(file, 22, 4);
    survey_sides(survey, read_little(file, 18, os2 ? 2 : 4),
                 height > INT32_MAX ? 0 - height : height); // negative with the top row first

    const uint32_t bits = read_little(file, os2 ? 24 : 28, 2);
    const uint32_t compression = os2 ? BMP_PLAIN : read_little(file, 30, 4);
    if (compression > BMP_MASKS || bits == 0 || bits > 32)
        return unsupported(survey, "a BMP with an unusual compression or depth");
    if (!stb_reads_bmp(file, header, bits, compression))
        survey->decode = decode_bmp;
    if (compression == BMP_RUNS_8 || compression == BMP_RUNS_4)
        return bits == (compression == BMP_RUNS_8 ? 8 : 4)
                   ? survey_bmp_runs(survey, pixels, bits)
                   : damaged(survey, "its compression does not suit its depth");
    const uint64_t row = ((uint64_t)survey->width * bits + 31) / 32 * 4;
    return survey_holds(survey, pixels, row * survey->height);
}

enum { TGA_HEADER = 18 };
enum { TGA_INDEXED = 1, TGA_COLOUR = 2, TGA_GREY = 3, TGA_RUNS = 8 }; // in the image type
enum { TGA_ALPHA_BITS = 0x0F, TGA_FROM_RIGHT = 0x10 };                // in the descriptor

static bool is_tga_depth(uint32_t bits)
{
    return bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

bool looks_like_tga(Bytes file)
{
    const uint32_t has_palette = read_byte(file, 1), type = read_byte(file, 2) & ~TGA_RUNS;
    return has_palette <= 1 && type >= TGA_INDEXED && type <= TGA_GREY &&
           (has_palette ? is_tga_depth(read_byte(file, 7)) : type != TGA_INDEXED) &&
           is_tga_depth(read_byte(file, 16)) && read_little(file, 12, 2) &&
           read_little(file, 14, 2);
}

Verdict survey_tga(Survey *survey)
{
    const Bytes file = survey->file;
    const uint32_t has_palette = read_byte(file, 1), type = read_byte(file, 2);
    const uint32_t bits = read_byte(file, 16), descriptor = read_byte(file, 17);
    survey_sides(survey, read_little(file, 12, 2), read_little(file, 14, 2));
    if (has_palette && ((type & ~TGA_RUNS) != TGA_INDEXED || read_little(file, 3, 2) != 0))
        return unsupported(survey, "a TGA with an unusual palette");
    if (descriptor & TGA_FROM_RIGHT) // stb_image heeds top and bottom only
        survey->orientation = 2;
    if (bits == 32 && (descriptor & TGA_ALPHA_BITS) == 0)
        survey->decode = decode_unmarked_alpha;

    size_t at = TGA_HEADER + read_byte(file, 0);
    if (has_palette)
        at += (size_t)read_little(file, 5, 2) * ((read_byte(file, 7) + 7) / 8);
    const uint64_t count = (uint64_t)survey->width * survey->height;
    const size_t pixel_bytes = (bits + 7) / 8;
    if (!(type & TGA_RUNS))
        return survey_holds(survey, at, count * pixel_bytes);
    for (uint64_t done = 0; done < count;) {
        if (at >= file.size)
            return FILE_CUT;
        const size_t run = 1 + (file.at[at] & 0x7F);
        at += 1 + (file.at[at] & 0x80 ? 1 : run) * pixel_bytes;
        done += run;
    }
    return survey_holds(survey, at, 0);
}
