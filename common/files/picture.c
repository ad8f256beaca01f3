// A picture is read in four steps: tell its kind, survey it, decode it, give it the form asked for.
#include "picture.h"

#include "base/util.h"
#include "files/decode.h"
#include "files/file.h"
#include "files/kinds.h"
#include "files/picture_file.h"
#include "files/texels.h"
#include "files/tiff_directory.h"

#include <stdlib.h>

#define HEAD_BYTES ((size_t)4 << 20) // holds the sides even after a camera's metadata

typedef struct {
    const char *name;
    PictureOptions options;
    Problem *note, *problem;
    size_t file_size;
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
    case FILE_NEEDS_LIBRARY:
        return problem_set(reading->problem,
                           "%s: this is %s, which needs %s; install %s and run cmake again, "
                           "or " ADVICE_EXPORT,
                           name, detail ? detail : kind, reading->survey.reader->library,
                           reading->survey.reader->package);
    default:
        return problem_set(reading->problem, "%s: this is %s, which cannot be read; " ADVICE_EXPORT,
                           name, detail);
    }
}

static bool accept_sides(const Reading *reading, uint32_t width, uint32_t height)
{
    const uint32_t limit = reading->options.scale_down ? 0 : reading->options.max_side;
    return check_sides(reading->name, width, height, limit, reading->problem);
}

static bool accept_surveyed_sides(const Reading *reading)
{
    const Survey *survey = &reading->survey;
    return !survey->sized || accept_sides(reading, survey->width, survey->height);
}

// A few bytes must not cost gigabytes. A small picture costs little, so it may be mostly empty.
static bool accept_density(const Reading *reading)
{
    const Survey *survey = &reading->survey;
    const uint64_t most_missing = (uint64_t)4096 * 4096;
    return (uint64_t)survey->width * survey->height <= survey->most_pixels + most_missing ||
           problem_set(reading->problem,
                       "%s: this is %s of %u x %u, but holds too little data for that size; crop "
                       "it or scale it down, or " ADVICE_EXPORT,
                       reading->name, reading->kind.name, survey->width, survey->height);
}

static bool refuse_kind(const Reading *reading, Bytes head)
{
    const char *advice = reading->kind.advice, *beyond = NULL;
    Ktx2 shape;
    if (ktx2_read_shape(head, reading->file_size, &shape))
        beyond = ktx2_kind_beyond_2d(&shape, &advice);
    return problem_set(reading->problem, "%s: this is %s%s%s; %s", reading->name,
                       reading->kind.name, beyond ? " that holds " : "", beyond ? beyond : "",
                       advice);
}

// Refuses for the kind or the size. Any other verdict counts only if `bytes` is the whole file.
static bool examine(Reading *reading, Bytes bytes)
{
    const bool whole = bytes.size == reading->file_size;
    reading->kind = kind_of(bytes);
    reading->survey = (Survey){bytes, reading->kind.reader, reading->options,
                               .most_pixels = (uint64_t)bytes.size * MOST_PIXELS_PER_BYTE};
    if (!reading->kind.reader)
        return refuse_kind(reading, bytes);
    const Verdict verdict = reading->kind.reader->survey(&reading->survey);
    return accept_surveyed_sides(reading) &&
           (!whole || (accept_verdict(reading, verdict) && accept_density(reading)));
}

// Spares reading a huge file that would be refused anyway.
static bool examine_head(Reading *reading, InputFile *input)
{
    if (!input_load(input, HEAD_BYTES, reading->problem) ||
        !examine(reading, (Bytes){input->bytes, input->loaded}))
        return false;
    Survey *survey = &reading->survey;
    if (!survey->sized && survey->directory) {
        uint8_t directory[512]; // its entries are sorted, and the sides are among the first
        const size_t size = input_peek(input, survey->directory, directory, sizeof directory);
        survey_tiff_sides(survey, (Bytes){directory, size});
    }
    return accept_surveyed_sides(reading);
}

static bool examine_file(Reading *reading, InputFile *input)
{
    if (!input_open(reading->name, input, reading->problem))
        return false;
    reading->file_size = input->size;
    return (input->size <= HEAD_BYTES || examine_head(reading, input)) &&
           input_load(input, input->size, reading->problem) &&
           examine(reading, (Bytes){input->bytes, input->size});
}

static bool examine_bytes(Reading *reading, Bytes bytes)
{
    reading->file_size = bytes.size;
    return check_file_size(reading->name, bytes.size, reading->problem) && examine(reading, bytes);
}

static void take_notes(const Reading *reading, const Picture *picture)
{
    const Survey *survey = &reading->survey;
    if (survey->other_profile && !reading->options.linear)
        note_add(reading->note, reading->name, NOTE_PROFILE);
    if (survey->cut_bits)
        note_add(reading->note, reading->name, "%u bits a channel were cut to 8", survey->cut_bits);
    if (survey->clipped)
        note_add(reading->note, reading->name, "HDR values outside 0 to 1 were clipped");
    if (survey->premultiplied)
        note_add(reading->note, reading->name, NOTE_PREMULTIPLIED);
    if (picture_is_invisible(picture))
        note_add(reading->note, reading->name, NOTE_INVISIBLE);
}

static bool decode(Reading *reading, Picture *picture)
{
    if (reading->options.channels > 4)
        return problem_set(reading->problem, "%s: a picture has 4 channels at most, not %u",
                           reading->name, reading->options.channels);
    Survey *survey = &reading->survey;
    if (!survey->reader->decode)
        return accept_verdict(reading, FILE_NEEDS_LIBRARY);
    // The limits are a promise, so they do not rest on a decoder agreeing with the survey.
    if (!accept_verdict(reading, survey->reader->decode(survey, picture)) ||
        !accept_sides(reading, picture->width, picture->height))
        return false;
    take_notes(reading, picture);
    return true;
}

static bool is_too_large(const Reading *reading, const Picture *picture)
{
    const uint32_t limit = reading->options.max_side;
    return limit > 0 && MAX(picture->width, picture->height) > limit;
}

static bool fit_to_limit(const Reading *reading, Picture *picture)
{
    if (!is_too_large(reading, picture))
        return true;
    Picture shrunk;
    const bool ok =
        picture_shrink(reading->name, picture, reading->options.max_side, !reading->options.linear,
                       &shrunk, reading->note, reading->problem);
    picture_free(picture);
    *picture = shrunk;
    return ok;
}

// EXIF's orientations 5 to 8 are 1 to 4 with rows and columns exchanged first.
static bool turn_upright(Picture *picture, uint32_t orientation)
{
    const size_t pixel = pixel_bytes(picture);
    if (orientation >= 5) {
        uint8_t *turned = malloc(MAX(pixel_count(picture) * pixel, 1));
        if (!turned)
            return false;
        texels_transpose(picture->pixels, turned, picture->width, picture->height, pixel);
        free(picture->pixels);
        *picture =
            (Picture){turned, picture->height, picture->width, picture->channels, picture->type};
        orientation -= 4;
    }
    texels_mirror(picture->pixels, picture->width, picture->height, pixel,
                  orientation == 2 || orientation == 3, orientation == 3 || orientation == 4);
    return true;
}

// Needs the file no more, so that its bytes can be freed before a second picture is made.
static bool finish(const Reading *reading, Picture *picture)
{
    if (!turn_upright(picture, reading->survey.orientation) ||
        !picture_set_channels(picture, reading->options.channels))
        return refuse_memory(reading->name, reading->problem);
    return fit_to_limit(reading, picture);
}

bool picture_file_read(const char *path, uint32_t max_side, PictureFile *file, Problem *note,
                       Problem *problem)
{
    Reading reading = {path, {.max_side = max_side, .scale_down = true}, note, problem};
    InputFile input;
    Picture picture = {0};
    *file = (PictureFile){.path = path};
    note->text[0] = '\0';
    bool ok = examine_file(&reading, &input) && decode(&reading, &picture);
    const bool may_pass_on =
        ok && !is_too_large(&reading, &picture) && stb_is_worth_trying(&reading.survey, &picture);
    if (!may_pass_on)
        input_close(&input);
    ok = ok && finish(&reading, &picture);
    if (ok && may_pass_on && stb_reads_the_same((Bytes){input.bytes, input.size}, &picture)) {
        *file = (PictureFile){path, input.bytes, (int)input.size};
        input.bytes = NULL;
    } else {
        ok = ok && wrap_for_stb(&picture, file, problem);
    }
    input_close(&input);
    picture_free(&picture);
    return ok;
}

bool picture_read_from(const char *name, Bytes bytes, const PictureOptions *options,
                       Picture *picture, Problem *note, Problem *problem)
{
    Problem unwanted;
    Reading reading = {name, *options, note ? note : &unwanted, problem};
    InputFile input = {0};
    *picture = (Picture){0};
    reading.note->text[0] = '\0';
    const bool decoded =
        (bytes.at ? examine_bytes(&reading, bytes) : examine_file(&reading, &input)) &&
        decode(&reading, picture);
    input_close(&input);
    if (decoded && finish(&reading, picture))
        return true;
    picture_free(picture);
    return false;
}

bool picture_read(const char *path, const PictureOptions *options, Picture *picture, Problem *note,
                  Problem *problem)
{
    return picture_read_from(path, (Bytes){0}, options, picture, note, problem);
}

bool picture_load(const char *path, uint32_t channels, uint32_t max_side, Picture *picture,
                  Problem *problem)
{
    return picture_read(path, &(PictureOptions){channels, max_side}, picture, NULL, problem);
}

bool picture_decode(const char *name, const void *bytes, size_t size, uint32_t channels,
                    uint32_t max_side, Picture *picture, Problem *problem)
{
    return picture_read_from(name, (Bytes){bytes ? bytes : "", size},
                             &(PictureOptions){channels, max_side}, picture, NULL, problem);
}

void picture_free(Picture *picture)
{
    free(picture->pixels);
    *picture = (Picture){0};
}
