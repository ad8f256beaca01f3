// OpenEXR, by tinyexr: attributes, a table of where each chunk of pixels lies, then the chunks.
#include "files/sink.h"

#include <stdlib.h>

#ifdef VKT_HAVE_TINYEXR
#include <tinyexr.h>
#endif

enum { FLAG_TILED = 2, FLAG_DEEP = 8, FLAG_MULTIPART = 0x10 }; // in byte 5

static uint64_t after_text(Bytes file, uint64_t at)
{
    while (read_byte(file, at) != 0)
        at++;
    return at + 1;
}

static uint32_t side_between(Bytes window, size_t at)
{
    return read_little(window, at + 8, 4) - read_little(window, at, 4) + 1;
}

// The table has no length, but ends where the first chunk starts. A chunk's header ends in its
// size.
static Verdict survey_chunks(Survey *survey, uint64_t table)
{
    const Bytes file = survey->file;
    const uint32_t header = read_byte(file, 5) & FLAG_TILED ? 20 : 8;
    uint64_t stored = 0;
    for (uint64_t at = table, end = table + 1, first = UINT64_MAX; at < end; at += 8, end = first) {
        const uint64_t chunk = read_number(file, at, 8, false);
        if (chunk == 0 || !bytes_hold(file, chunk, header) ||
            !bytes_hold(file, chunk + header, read_little(file, chunk + header - 4, 4)))
            return FILE_CUT;
        first = chunk < first ? chunk : first;
        stored += read_little(file, chunk + header - 4, 4);
    }
    // Deflate packs 1032 bytes into one at best, and tinyexr overlooks a tile that does not unpack.
    survey_at_most(survey, stored * 1032);
    return FILE_SOUND;
}

// An attribute is a name, a type, a length and a value. An empty name ends them.
static Verdict survey_exr(Survey *survey)
{
    enum { LAST_KNOWN_COMPRESSION = 4 }; // PIZ
    const Bytes file = survey->file;
    uint32_t compression = 0;
    uint64_t at = 8;
    while (read_byte(file, at) != 0) {
        const uint64_t length_at = after_text(file, after_text(file, at));
        const uint64_t length = read_little(file, length_at, 4);
        const Bytes value = bytes_part(file, length_at + 4, length);
        if (BYTES_MATCH(file, at, "dataWindow\0") && value.size == 16)
            survey_sides(survey, side_between(value, 0), side_between(value, 4));
        if (BYTES_MATCH(file, at, "compression\0"))
            compression = read_byte(value, 0);
        at = length_at + 4 + length;
    }
    if (at >= file.size)
        return FILE_CUT;
    if (read_byte(file, 5) & (FLAG_DEEP | FLAG_MULTIPART))
        return unsupported(survey, "an OpenEXR file with deep pixels or several parts");
    if (compression > LAST_KNOWN_COMPRESSION)
        return unsupported(survey, "an OpenEXR picture with PXR24, B44 or DWA compression");
    return survey->sized ? survey_chunks(survey, at + 1) : damaged(survey, "it has no size");
}

#ifdef VKT_HAVE_TINYEXR
typedef struct {
    uint32_t count;
    int index[4]; // among the file's channels, or -1 for one that reads as 0
} Channels;

// The channel of that name, or else the first of a layer, as in "diffuse.R".
static int find_channel(const EXRHeader *header, const char *wanted)
{
    int found = -1;
    for (int i = header->num_channels; i-- > 0;) {
        const char *name = header->channels[i].name, *dot = strrchr(name, '.');
        if (strcmp(name, wanted) == 0)
            return i;
        if (dot && strcmp(dot + 1, wanted) == 0)
            found = i;
    }
    return found;
}

// A count of 0 when they make no picture.
static Channels choose_channels(const EXRHeader *header)
{
    Channels chosen = {
        3, {find_channel(header, "R"), find_channel(header, "G"), find_channel(header, "B")}};
    if (header->num_channels == 1)
        chosen = (Channels){1, {0}};
    else if (chosen.index[0] < 0)
        chosen = (Channels){1, {find_channel(header, "Y")}};
    const int alpha = find_channel(header, "A");
    if (alpha >= 0 && header->num_channels > 1)
        chosen.index[chosen.count++] = alpha;
    bool usable = chosen.index[0] >= 0 && find_channel(header, "RY") < 0;
    for (int i = 0; i < header->num_channels; i++)
        usable =
            usable && header->channels[i].x_sampling == 1 && header->channels[i].y_sampling == 1;
    for (uint32_t i = 0; usable && i < chosen.count; i++)
        usable =
            chosen.index[i] < 0 || header->pixel_types[chosen.index[i]] != TINYEXR_PIXELTYPE_UINT;
    return usable ? chosen : (Channels){0};
}

// By the format's convention colours are multiplied by alpha. Engines leave them so.
static void copy_tile(const Sink *sink, const Channels *channels, const EXRTile *tile, size_t pitch,
                      size_t rows)
{
    const Picture *picture = sink->picture;
    const size_t left = (size_t)tile->offset_x * pitch, top = (size_t)tile->offset_y * rows;
    for (size_t y = 0; y < (size_t)tile->height && top + y < picture->height; y++) {
        for (size_t x = 0; x < (size_t)tile->width && left + x < picture->width; x++) {
            float pixel[4] = {0};
            for (size_t i = 0; i < 4; i++)
                if (i < channels->count && channels->index[i] >= 0)
                    memcpy(&pixel[i], tile->images[channels->index[i]] + (y * pitch + x) * 4, 4);
            if (channels->count % 2 == 0 && pixel[channels->count - 1] < 1)
                sink->survey->premultiplied = true;
            sink_put(sink, (top + y) * picture->width + left + x, pixel);
        }
    }
}

static bool has_room_for(size_t count, size_t size)
{
    void *volatile room = calloc(count, size);
    const bool found = room != NULL;
    free(room);
    return found;
}

static Verdict decode_pixels(Survey *survey, EXRHeader *header, Picture *picture)
{
    const Channels channels = choose_channels(header);
    if (channels.count == 0)
        return unsupported(survey, "an OpenEXR picture whose channels are not grey or RGB floats");
    if (header->tiled &&
        (header->tile_size_x > PICTURE_MAX_SIDE || header->tile_size_y > PICTURE_MAX_SIDE))
        return undecodable(survey);
    const uint32_t bits =
        header->pixel_types[channels.index[0]] == TINYEXR_PIXELTYPE_HALF ? 16 : 32;
    for (int i = 0; i < header->num_channels; i++)
        if (header->pixel_types[i] == TINYEXR_PIXELTYPE_HALF)
            header->requested_pixel_types[i] = TINYEXR_PIXELTYPE_FLOAT;
    // It is only the order of the chunks in the file, but tinyexr would turn the picture over.
    header->line_order = 0;

    // tinyexr ends the program when it runs out of memory, so find out first.
    const size_t floats = (size_t)survey->width * survey->height * (size_t)header->num_channels;
    Sink sink;
    if (sink_begin(&sink, survey, channels.count, SAMPLES_LIGHT, bits, picture) != FILE_SOUND ||
        !has_room_for(floats, sizeof(float)))
        return FILE_OUT_OF_MEMORY;
    EXRImage image;
    InitEXRImage(&image);
    image.num_channels = header->num_channels; // or tinyexr 1.0.1 leaks them when it fails
    if (LoadEXRImageFromMemory(&image, header, survey->file.at, survey->file.size, NULL) != 0)
        return undecodable(survey);
    const EXRTile whole = {.width = image.width, .height = image.height, .images = image.images};
    if (image.images)
        copy_tile(&sink, &channels, &whole, (size_t)image.width, 0);
    for (int i = 0; image.tiles && i < image.num_tiles; i++)
        copy_tile(&sink, &channels, &image.tiles[i], (size_t)header->tile_size_x,
                  (size_t)header->tile_size_y);
    FreeEXRImage(&image);
    return FILE_SOUND;
}

static Verdict decode_exr(Survey *survey, Picture *picture)
{
    const Bytes file = survey->file;
    EXRVersion version;
    EXRHeader header;
    InitEXRHeader(&header);
    const bool parsed = ParseEXRVersionFromMemory(&version, file.at, file.size) == 0 &&
                        ParseEXRHeaderFromMemory(&header, &version, file.at, file.size, NULL) == 0;
    const Verdict verdict = parsed ? decode_pixels(survey, &header, picture) : undecodable(survey);
    FreeEXRHeader(&header);
    return verdict;
}
#else
#define decode_exr NULL
#endif

const Reader exr_reader = {survey_exr, decode_exr, "tinyexr", "libtinyexr-dev"};
