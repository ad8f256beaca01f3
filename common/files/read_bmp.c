// BMP: the plain forms by stb_image, and the rest by SDL.
#include "files/profile.h"
#include "files/survey.h"
#include "files/texels.h"

#include <SDL.h>

#include <errno.h>
#include <stdlib.h>

enum { BMP_PLAIN, BMP_RUNS_8, BMP_RUNS_4, BMP_MASKS };
enum { BMP_FILE_HEADER = 14, BMP_OS2_HEADER = 12, BMP_INFO_HEADER = 40 };

// Pairs of a count and a value. A count of 0 starts a command.
static Verdict survey_bmp_runs(Survey *survey, size_t at, uint32_t bits)
{
    enum { END_OF_BITMAP = 1, MOVE = 2 };
    const Bytes file = survey->file;
    for (uint64_t pixels = 0; bytes_hold(file, at, 2); at += 2) {
        pixels += file.at[at];
        if (file.at[at] != 0)
            continue;
        const size_t command = file.at[at + 1];
        if (command == END_OF_BITMAP) {
            survey_at_most(survey, pixels);
            return FILE_SOUND;
        }
        if (command == MOVE) {
            at += 2;
        } else { // that many plain pixels, padded to two bytes
            pixels += command;
            at += (command * bits + 15) / 16 * 2;
        }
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

static bool has_other_profile(Bytes file, uint32_t header)
{
    enum { V5_HEADER = 124, AT_COLOUR_SPACE = 70, AT_PROFILE = 126 };
    const uint64_t at = BMP_FILE_HEADER + (uint64_t)read_little(file, AT_PROFILE, 4);
    return header == V5_HEADER && BYTES_MATCH(file, AT_COLOUR_SPACE, "DEBM") &&
           !icc_is_srgb(bytes_part(file, at, read_little(file, AT_PROFILE + 4, 4)));
}

static Verdict survey_bmp(Survey *survey)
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
    if (stb_reads_bmp(file, header, bits, compression))
        survey->reader = &stb_reader;
    survey->other_profile = has_other_profile(file, header);
    if (compression == BMP_RUNS_8 || compression == BMP_RUNS_4)
        return bits == (compression == BMP_RUNS_8 ? 8 : 4)
                   ? survey_bmp_runs(survey, pixels, bits)
                   : damaged(survey, "its compression does not suit its depth");
    const uint64_t row = ((uint64_t)survey->width * bits + 31) / 32 * 4;
    return survey_holds(survey, pixels, row * survey->height);
}

static bool copy_surface(SDL_Surface *surface, uint8_t *rgba)
{
    SDL_Surface *target = SDL_CreateRGBSurfaceWithFormatFrom(
        rgba, surface->w, surface->h, 32, surface->w * 4, SDL_PIXELFORMAT_RGBA32);
    const bool copied = target && SDL_SetSurfaceBlendMode(surface, SDL_BLENDMODE_NONE) == 0 &&
                        SDL_BlitSurface(surface, NULL, target, NULL) == 0;
    SDL_FreeSurface(target);
    return copied;
}

static Verdict decode_bmp(Survey *survey, Picture *picture)
{
    errno = 0;
    SDL_Surface *surface =
        SDL_LoadBMP_RW(SDL_RWFromConstMem(survey->file.at, (int)survey->file.size), true);
    bool copied = false;
    if (surface && surface->w > 0 && surface->h > 0) {
        *picture = (Picture){calloc((size_t)surface->w * surface->h, 4), surface->w, surface->h, 4};
        copied = picture->pixels && copy_surface(surface, picture->pixels) &&
                 picture_set_channels(picture, surface->format->Amask ? 4 : 3);
    }
    SDL_FreeSurface(surface);
    if (copied)
        return FILE_SOUND;
    return errno == ENOMEM ? FILE_OUT_OF_MEMORY : undecodable(survey);
}

const Reader bmp_reader = {survey_bmp, decode_bmp};
