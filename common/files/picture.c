// A picture is read in four steps: tell its kind, survey it, decode it, turn it upright.
#include "picture.h"

#include "base/util.h"
#include "files/decode.h"
#include "files/file.h"
#include "files/kinds.h"
#include "files/texels.h"

#include <stdlib.h>

#define HEAD_BYTES ((size_t)4 << 20) // holds the sides even after a camera's metadata

typedef struct {
    const char *name;
    uint32_t max_side;
    Problem *problem;
    Kind kind;
    Survey survey;
} Reading;

static bool accept_verdict(const Reading *reading, Verdict verdict)
{
    const char *name = reading->name, *kind = reading->kind.name, *detail = reading->survey.detail;
    switch (verdict) {
    case FILE_SOUND:
        return true;
    case FILE_CUT:
        return refuse_cut(name, reading->problem);
    case FILE_OUT_OF_MEMORY:
        return refuse_memory(name, reading->problem);
    case FILE_DAMAGED:
        return problem_set(reading->problem,
                           "%s: this is %s, but damaged (%s); download or export it again", name,
                           kind, detail);
    default:
        if (detail)
            return problem_set(reading->problem,
                               "%s: this is %s, which cannot be read; " ADVICE_EXPORT, name,
                               detail);
        return problem_set(reading->problem,
                           "%s: this is %s, which needs SDL2_image; install libsdl2-image-dev and "
                           "run cmake again, or " ADVICE_EXPORT,
                           name, kind);
    }
}

static bool accept_sides(const Reading *reading)
{
    const Survey *survey = &reading->survey;
    return !survey->sized || check_sides(reading->name, survey->width, survey->height,
                                         reading->max_side, reading->problem);
}

// Refuses for the kind or the size. Any other verdict counts only if `bytes` is the whole file.
static bool examine(Reading *reading, Bytes bytes, bool whole)
{
    reading->kind = kind_of(bytes);
    reading->survey = (Survey){.file = bytes, .decode = decode_stb};
    if (!reading->kind.survey)
        return problem_set(reading->problem, "%s: this is %s; %s", reading->name,
                           reading->kind.name, reading->kind.advice);
    const Verdict verdict = reading->kind.survey(&reading->survey);
    return accept_sides(reading) && (!whole || accept_verdict(reading, verdict));
}

// Spares reading a huge file that would be refused anyway.
static bool examine_head(Reading *reading, InputFile *input)
{
    if (!input_load(input, HEAD_BYTES, reading->problem) ||
        !examine(reading, (Bytes){input->bytes, input->loaded}, false))
        return false;
    Survey *survey = &reading->survey;
    if (!survey->sized && survey->directory) {
        uint8_t directory[512]; // its entries are sorted, and the sides are among the first
        const size_t size = input_peek(input, survey->directory, directory, sizeof directory);
        survey_tiff_sides(survey, (Bytes){directory, size});
    }
    return accept_sides(reading);
}

static bool read_file(Reading *reading, InputFile *input)
{
    return input_open(reading->name, input, reading->problem) &&
           (input->size <= HEAD_BYTES || examine_head(reading, input)) &&
           input_load(input, input->size, reading->problem) &&
           examine(reading, (Bytes){input->bytes, input->size}, true);
}

static size_t pixel_count(const Picture *picture)
{
    return (size_t)picture->width * picture->height;
}

static Verdict set_channels(Picture *picture, uint32_t channels)
{
    if (channels == 0 || channels == picture->channels)
        return FILE_SOUND;
    uint8_t *pixels =
        realloc(picture->pixels, pixel_count(picture) * MAX(channels, picture->channels));
    if (!pixels)
        return FILE_OUT_OF_MEMORY;
    texels_convert(pixels, picture->channels, pixels, channels, pixel_count(picture));
    *picture = (Picture){pixels, picture->width, picture->height, channels};
    return FILE_SOUND;
}

// EXIF's orientations 5 to 8 are 1 to 4 with rows and columns exchanged first.
static Verdict turn_upright(Picture *picture, uint32_t orientation)
{
    if (orientation >= 5) {
        uint8_t *turned = malloc(pixel_count(picture) * picture->channels);
        if (!turned)
            return FILE_OUT_OF_MEMORY;
        texels_transpose(picture->pixels, turned, picture->width, picture->height,
                         picture->channels);
        free(picture->pixels);
        *picture = (Picture){turned, picture->height, picture->width, picture->channels};
        orientation -= 4;
    }
    texels_mirror(picture->pixels, picture->width, picture->height, picture->channels,
                  orientation == 2 || orientation == 3, orientation == 3 || orientation == 4);
    return FILE_SOUND;
}

static bool decode(Reading *reading, uint32_t channels, Picture *picture)
{
    if (channels > 4)
        return problem_set(reading->problem, "%s: a picture has 4 channels at most, not %u",
                           reading->name, channels);
    Survey *survey = &reading->survey;
    Verdict verdict = survey->decode(survey, channels, picture);
    if (verdict == FILE_SOUND)
        verdict = turn_upright(picture, survey->orientation);
    if (verdict == FILE_SOUND)
        verdict = set_channels(picture, channels);
    // The limits are a promise, so they do not rest on a decoder agreeing with the survey.
    if (accept_verdict(reading, verdict) &&
        check_sides(reading->name, picture->width, picture->height, reading->max_side,
                    reading->problem))
        return true;
    picture_free(picture);
    return false;
}

// Makes a TGA file of the pixels where they lie. stb_image reads that with little more than a copy.
static bool wrap_as_tga(Picture *picture, PictureFile *file, Problem *problem)
{
    enum { HEADER = 18, COLOUR = 2, GREY = 3, TOP_FIRST = 0x20 };
    const uint32_t channels = picture->channels;
    const size_t size = pixel_count(picture) * channels;
    uint8_t *bytes = realloc(picture->pixels, HEADER + size);
    if (!bytes)
        return refuse_memory(file->path, problem);
    picture->pixels = NULL;

    memmove(bytes + HEADER, bytes, size);
    texels_swap_red_blue(bytes + HEADER, channels, pixel_count(picture));
    memset(bytes, 0, HEADER);
    bytes[2] = channels >= 3 ? COLOUR : GREY;
    write_little(bytes + 12, picture->width, 2);
    write_little(bytes + 14, picture->height, 2);
    bytes[16] = (uint8_t)(channels * 8);
    bytes[17] = channels % 2 == 0 ? TOP_FIRST | 8 : TOP_FIRST;
    file->bytes = bytes;
    file->size = (int)(HEADER + size);
    return true;
}

bool picture_file_read(const char *path, uint32_t max_side, PictureFile *file, Problem *problem)
{
    Reading reading = {path, max_side, problem};
    const Survey *survey = &reading.survey;
    InputFile input;
    Picture picture = {0};
    *file = (PictureFile){.path = path};
    bool ok = read_file(&reading, &input);
    if (ok && survey->decode == decode_stb && survey->orientation <= 1 &&
        survey->file.at == input.bytes) {
        *file = (PictureFile){path, input.bytes, (int)input.size};
        input.bytes = NULL;
    } else {
        ok = ok && decode(&reading, 0, &picture) && wrap_as_tga(&picture, file, problem);
    }
    picture_free(&picture);
    input_close(&input);
    return ok;
}

void picture_file_free(PictureFile *file)
{
    free(file->bytes);
    file->bytes = NULL;
    file->size = 0;
}

bool picture_decode(const char *name, const void *bytes, size_t size, uint32_t channels,
                    uint32_t max_side, Picture *picture, Problem *problem)
{
    Reading reading = {name, max_side, problem};
    *picture = (Picture){0};
    return check_file_size(name, size, problem) && examine(&reading, (Bytes){bytes, size}, true) &&
           decode(&reading, channels, picture);
}

bool picture_load(const char *path, uint32_t channels, uint32_t max_side, Picture *picture,
                  Problem *problem)
{
    Reading reading = {path, max_side, problem};
    InputFile input;
    *picture = (Picture){0};
    const bool ok = read_file(&reading, &input) && decode(&reading, channels, picture);
    input_close(&input);
    return ok;
}

void picture_free(Picture *picture)
{
    free(picture->pixels);
    *picture = (Picture){0};
}
