#include "panel/font.h"

#include "base/util.h"
#include "files/file.h"

#include <SDL_stdinc.h>
#include <stb_truetype.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_SLOTS = 4096, SMALLEST_FONT_FILE = 1024 };

typedef struct {
    uint8_t *bytes; // NULL when there is no such face
    stbtt_fontinfo info;
} Face;

struct Font {
    Face regular, bold;
    uint8_t *atlas;
    int pen_x, pen_y, rows; // shelves fill from the top; `rows` are in use
    bool changed, full;
    int cached;
    struct {
        uint64_t key; // 0 for a free slot
        Glyph glyph;
    } cache[CACHE_SLOTS];
};

// A folder, then the regular and the bold face in it.
static const char *const CANDIDATES[][3] = {
    {"/usr/share/fonts/truetype/dejavu/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/dejavu-sans-fonts/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/dejavu/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/TTF/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/truetype/", "DejaVuSans.ttf", "DejaVuSans-Bold.ttf"},
    {"/usr/share/fonts/truetype/noto/", "NotoSans-Regular.ttf", "NotoSans-Bold.ttf"},
    {"/usr/share/fonts/noto/", "NotoSans-Regular.ttf", "NotoSans-Bold.ttf"},
    {"/usr/share/fonts/truetype/liberation/", "LiberationSans-Regular.ttf",
     "LiberationSans-Bold.ttf"},
    {"/System/Library/Fonts/Supplemental/", "Arial.ttf", "Arial Bold.ttf"},
    {"C:/Windows/Fonts/", "segoeui.ttf", "segoeuib.ttf"},
};

static bool load_face(const char *folder, const char *name, Face *face)
{
    char path[4096];
    snprintf(path, sizeof path, "%s%s", folder, name);
    InputFile file;
    Problem ignored;
    if (!input_open(path, &file, &ignored))
        return false;
    if (file.size >= SMALLEST_FONT_FILE && input_load(&file, file.size, &ignored)) {
        const int offset = stbtt_GetFontOffsetForIndex(file.bytes, 0);
        if (offset >= 0 && stbtt_InitFont(&face->info, file.bytes, offset)) {
            face->bytes = file.bytes;
            file.bytes = NULL;
        }
    }
    input_close(&file);
    return face->bytes != NULL;
}

Font *font_create(uint8_t *atlas)
{
    Font *font = allocate(1, sizeof *font);
    font->atlas = atlas;
    const char *chosen = SDL_getenv("VKT_FONT");
    if (chosen) {
        if (!load_face("", chosen, &font->regular))
            fprintf(stderr, "note: VKT_FONT: %s is no font, so the panel has no labels\n", chosen);
        return font;
    }
    for (size_t i = 0; i < COUNT_OF(CANDIDATES); i++)
        if (load_face(CANDIDATES[i][0], CANDIDATES[i][1], &font->regular)) {
            load_face(CANDIDATES[i][0], CANDIDATES[i][2], &font->bold);
            return font;
        }
    fputs("note: no font was found, so the panel has no labels: install DejaVu Sans (Debian, "
          "Ubuntu: fonts-dejavu-core) or set VKT_FONT to a .ttf file\n",
          stderr);
    return font;
}

void font_destroy(Font *font)
{
    free(font->regular.bytes);
    free(font->bold.bytes);
    free(font);
}

static bool find_room(Font *font, Glyph *glyph)
{
    if (font->pen_x + glyph->width > ATLAS_SIDE) {
        font->pen_x = 0;
        font->pen_y = font->rows;
    }
    if (glyph->width > ATLAS_SIDE || font->pen_y + glyph->height > ATLAS_SIDE)
        return false;
    glyph->atlas_x = font->pen_x;
    glyph->atlas_y = font->pen_y;
    font->pen_x += glyph->width;
    font->rows = MAX(font->rows, font->pen_y + glyph->height);
    return true;
}

static Glyph draw_glyph(Font *font, const stbtt_fontinfo *face, int codepoint, int size)
{
    const float scale = stbtt_ScaleForMappingEmToPixels(face, (float)size);
    Glyph glyph = {0};
    int advance, right, bottom;
    stbtt_GetCodepointHMetrics(face, codepoint, &advance, NULL);
    stbtt_GetCodepointBitmapBox(face, codepoint, scale, scale, &glyph.left, &glyph.top, &right,
                                &bottom);
    glyph.advance = (float)advance * scale;
    glyph.width = right - glyph.left;
    glyph.height = bottom - glyph.top;
    if (!find_room(font, &glyph)) {
        font->full = true;
        return (Glyph){.advance = glyph.advance};
    }
    stbtt_MakeCodepointBitmap(face,
                              font->atlas + (size_t)glyph.atlas_y * ATLAS_SIDE + glyph.atlas_x,
                              glyph.width, glyph.height, ATLAS_SIDE, scale, scale, codepoint);
    font->changed = true;
    return glyph;
}

Glyph font_glyph(Font *font, uint32_t codepoint, int size, bool bold)
{
    const Face *face = bold && font->bold.bytes ? &font->bold : &font->regular;
    if (!face->bytes || size < 1)
        return (Glyph){.advance = (float)size / 2}; // keeps the controls wide enough to click
    const uint64_t key = (uint64_t)size << 32 | codepoint << 1 | bold;
    size_t slot = (codepoint * 2 + bold + (size_t)size * 263) % CACHE_SLOTS;
    for (; font->cache[slot].key; slot = (slot + 1) % CACHE_SLOTS)
        if (font->cache[slot].key == key)
            return font->cache[slot].glyph;

    const Glyph glyph = draw_glyph(font, &face->info, (int)codepoint, size);
    if (font->cached < CACHE_SLOTS / 2) {
        font->cached++;
        font->cache[slot].key = key;
        font->cache[slot].glyph = glyph;
    } else {
        font->full = true;
    }
    return glyph;
}

bool font_make_room(Font *font)
{
    if (!font->full)
        return false;
    memset(font->cache, 0, sizeof font->cache);
    font->pen_x = font->pen_y = font->rows = font->cached = 0;
    font->full = false;
    return true;
}

uint32_t font_take_changes(Font *font)
{
    const uint32_t rows = font->changed ? (uint32_t)font->rows : 0;
    font->changed = false;
    return rows;
}

uint32_t next_codepoint(const char **text)
{
    const uint8_t first = (uint8_t) * (*text)++;
    if (first < 0x80)
        return first;
    int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : first >= 0xc0 ? 1 : 0;
    uint32_t codepoint = more ? first & (0x3fu >> more) : 0xfffd;
    for (; more > 0; more--, (*text)++) {
        if (((uint8_t) * *text & 0xc0) != 0x80)
            return 0xfffd;
        codepoint = codepoint << 6 | ((uint8_t) * *text & 0x3f);
    }
    return codepoint;
}
