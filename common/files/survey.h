// Each kind of picture file has a reader, in a file read_*.c, with two steps. Its survey walks the
// file's structure and finds what must be known first: the size, the orientation, and whether all
// of the file is there. Its decoder then makes the pixels, with the format's own library where it
// can.
#ifndef VKT_FILES_SURVEY_H
#define VKT_FILES_SURVEY_H

#include "files/bytes.h"
#include "picture.h"

typedef enum {
    FILE_SOUND,
    FILE_CUT,
    FILE_DAMAGED,
    FILE_UNSUPPORTED,
    FILE_NEEDS_LIBRARY,
    FILE_OUT_OF_MEMORY
} Verdict;

typedef struct Survey Survey;

typedef struct {
    Verdict (*survey)(Survey *survey);
    // Gives the pixels as they are stored, in options.channels only if that comes at no cost.
    // NULL in a build without the library.
    Verdict (*decode)(Survey *survey, Picture *picture);
    const char *library, *package; // that some or all such files need
    bool stb_may_try;              // stb_image knows the format, and a sound file does it no harm
} Reader;

extern const Reader png_reader, jpeg_reader, gif_reader, tiff_reader, webp_reader, heic_reader,
    exr_reader, hdr_reader, psd_reader, bmp_reader, tga_reader, ico_reader, qoi_reader, pnm_reader,
    stb_reader;

struct Survey {
    Bytes file;           // a container narrows it to the picture inside
    const Reader *reader; // a survey may hand the file to another
    PictureOptions options;

    bool sized; // the sides are known, which they may be whatever the verdict
    uint32_t width, height;
    uint64_t most_pixels; // that the file's data can stand for; see survey_at_most()
    uint32_t orientation; // EXIF's 2 to 8: what is left to do after decoding
    uint32_t directory;   // where a TIFF keeps its sides, which is often at its end
    const char *detail;   // of a damaged file, the flaw; of one that cannot be read, its kind

    // For the note.
    bool other_profile; // the file says that its colours are not sRGB
    uint32_t cut_bits;  // the depth of samples that were cut to 8 bits
    bool clipped, premultiplied;
};

// For a reader whose library is missing. What stb_image cannot decode may well be sound, so that
// is refused as `kind`, which needs the library.
Verdict decode_with_stb_instead(Survey *survey, Picture *picture, const char *kind);

// TGA has no signature, so this asks whether the header makes sense.
bool looks_like_tga(Bytes file);

static inline void survey_sides(Survey *survey, uint32_t width, uint32_t height)
{
    survey->sized = true;
    survey->width = width;
    survey->height = height;
}

// No encoder is denser than a blank fax, which takes one bit for a row.
enum { MOST_PIXELS_PER_BYTE = 8 * PICTURE_MAX_SIDE };

// For a format that lets pixels be left out, or whose library makes up those that are missing.
static inline void survey_at_most(Survey *survey, uint64_t pixels)
{
    if (pixels < survey->most_pixels)
        survey->most_pixels = pixels;
}

// Past the limits a survey may stop, since the size alone gets the file refused.
static inline bool survey_in_limits(const Survey *survey)
{
    return survey->width > 0 && survey->width <= PICTURE_MAX_SIDE && survey->height > 0 &&
           survey->height <= PICTURE_MAX_SIDE;
}

static inline Verdict survey_holds(const Survey *survey, uint64_t offset, uint64_t count)
{
    return bytes_hold(survey->file, offset, count) ? FILE_SOUND : FILE_CUT;
}

static inline Verdict damaged(Survey *survey, const char *flaw)
{
    survey->detail = flaw;
    return FILE_DAMAGED;
}

static inline Verdict undecodable(Survey *survey)
{
    return damaged(survey, "its pixels do not decode");
}

static inline Verdict unsupported(Survey *survey, const char *kind)
{
    survey->detail = kind;
    return FILE_UNSUPPORTED;
}

static inline Verdict needs_library(Survey *survey, const char *kind)
{
    survey->detail = kind;
    return FILE_NEEDS_LIBRARY;
}

#endif
