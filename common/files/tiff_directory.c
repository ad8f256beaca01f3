#include "files/tiff_directory.h"

#include "base/util.h"
#include "files/profile.h"

enum {
    TAG_SUBFILE_TYPE = 254,
    TAG_WIDTH = 256,
    TAG_HEIGHT = 257,
    TAG_STRIP_OFFSETS = 273,
    TAG_ORIENTATION = 274,
    TAG_STRIP_SIZES = 279,
    TAG_TILE_OFFSETS = 324,
    TAG_TILE_SIZES = 325,
    TAG_EXTRA_SAMPLES = 338,
    TAG_PROFILE = 34675,
    TAG_DNG_VERSION = 50706,
};

#define ENTRY_BYTES 12 // a tag, a type, a count, then the values if they fit, or else their offset

typedef struct {
    Bytes file, directory;
    bool big_endian;
} Tiff;

typedef struct {
    uint32_t tag, count, value_bytes;
    Bytes values; // as many of them as the file holds
} Field;

static uint32_t number(const Tiff *tiff, Bytes bytes, uint64_t offset, unsigned count)
{
    return (uint32_t)read_number(bytes, offset, count, tiff->big_endian);
}

static Tiff open_tiff(Bytes file)
{
    Tiff tiff = {.file = file, .big_endian = read_byte(file, 0) == 'M'};
    tiff.directory = bytes_part(file, number(&tiff, file, 4, 4), file.size);
    return tiff;
}

static uint32_t field_count(const Tiff *tiff)
{
    return number(tiff, tiff->directory, 0, 2);
}

static Field field_at(const Tiff *tiff, uint64_t index)
{
    static const uint8_t type_bytes[] = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};
    const Bytes entry = bytes_part(tiff->directory, 2 + index * ENTRY_BYTES, ENTRY_BYTES);
    const uint32_t type = number(tiff, entry, 2, 2);
    Field field = {.tag = number(tiff, entry, 0, 2),
                   .count = number(tiff, entry, 4, 4),
                   .value_bytes = type < COUNT_OF(type_bytes) ? type_bytes[type] : 0};
    const uint64_t size = (uint64_t)field.count * field.value_bytes;
    field.values = size <= 4 ? bytes_part(entry, 8, size)
                             : bytes_part(tiff->file, number(tiff, entry, 8, 4), size);
    return field;
}

static Field find_field(const Tiff *tiff, uint32_t tag)
{
    for (uint32_t i = 0; i < field_count(tiff); i++) {
        const Field field = field_at(tiff, i);
        if (field.tag == tag)
            return field;
    }
    return (Field){0};
}

static uint32_t value(const Tiff *tiff, Field field, uint64_t index)
{
    return number(tiff, field.values, index * field.value_bytes, field.value_bytes);
}

static uint32_t find_value(const Tiff *tiff, uint32_t tag)
{
    return value(tiff, find_field(tiff, tag), 0);
}

uint32_t exif_orientation(Bytes exif)
{
    if (BYTES_MATCH(exif, 0, "Exif\0"))
        exif = bytes_part(exif, 6, exif.size);
    if (!BYTES_MATCH(exif, 0, "II*\0") && !BYTES_MATCH(exif, 0, "MM\0*"))
        return 0;
    const Tiff tiff = open_tiff(exif);
    const uint32_t orientation = find_value(&tiff, TAG_ORIENTATION);
    return orientation <= 8 ? orientation : 0;
}

void survey_tiff_sides(Survey *survey, Bytes directory)
{
    Tiff tiff = open_tiff(survey->file);
    tiff.directory = directory;
    const uint32_t width = find_value(&tiff, TAG_WIDTH), height = find_value(&tiff, TAG_HEIGHT);
    if (width && height)
        survey_sides(survey, width, height);
}

static bool holds_fields(const Tiff *tiff)
{
    if (!bytes_hold(tiff->directory, 2, (uint64_t)field_count(tiff) * ENTRY_BYTES))
        return false;
    for (uint32_t i = 0; i < field_count(tiff); i++) {
        const Field field = field_at(tiff, i);
        if (field.values.size != (uint64_t)field.count * field.value_bytes)
            return false;
    }
    return true;
}

// libtiff leaves the strips or tiles that are missing black, and reports success.
static bool holds_pieces(Survey *survey, const Tiff *tiff, uint32_t offsets_tag, uint32_t sizes_tag)
{
    const Field offsets = find_field(tiff, offsets_tag), sizes = find_field(tiff, sizes_tag);
    uint64_t stored = 0;
    for (uint32_t i = 0; offsets.value_bytes && i < offsets.count; i++) {
        if (!bytes_hold(tiff->file, value(tiff, offsets, i), value(tiff, sizes, i)))
            return false;
        stored += value(tiff, sizes, i);
    }
    if (stored > 0) // libtiff guesses sizes that a file leaves out
        survey_at_most(survey, (stored < tiff->file.size ? stored : tiff->file.size) *
                                   MOST_PIXELS_PER_BYTE);
    return true;
}

bool tiff_describes_extra_samples(Bytes file)
{
    const Tiff tiff = open_tiff(file);
    return find_field(&tiff, TAG_EXTRA_SAMPLES).count > 0;
}

Verdict survey_tiff(Survey *survey)
{
    const Tiff tiff = open_tiff(survey->file);
    survey->directory = number(&tiff, tiff.file, 4, 4);
    survey_tiff_sides(survey, tiff.directory);
    if (survey->directory == 0 || !holds_fields(&tiff) ||
        !holds_pieces(survey, &tiff, TAG_STRIP_OFFSETS, TAG_STRIP_SIZES) ||
        !holds_pieces(survey, &tiff, TAG_TILE_OFFSETS, TAG_TILE_SIZES))
        return FILE_CUT;
    // Most raw photographs are TIFF files whose first picture is only a preview.
    if (find_value(&tiff, TAG_SUBFILE_TYPE) & 1 || find_value(&tiff, TAG_DNG_VERSION) ||
        BYTES_MATCH(tiff.file, 8, "CR\2"))
        return unsupported(survey, "a camera's raw photograph");
    const Field profile = find_field(&tiff, TAG_PROFILE);
    survey->other_profile = profile.count > 0 && !icc_is_srgb(profile.values);
    survey->orientation = exif_orientation(tiff.file);
    return survey->sized ? FILE_SOUND : damaged(survey, "it holds no picture");
}
