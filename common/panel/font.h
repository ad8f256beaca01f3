// Glyphs from a system font, drawn into an atlas as they are first needed.
#ifndef VKT_PANEL_FONT_H
#define VKT_PANEL_FONT_H

#include <stdbool.h>
#include <stdint.h>

enum { ATLAS_SIDE = 1024 }; // canvas_shape.frag knows it too

typedef struct Font Font;

// In pixels.
typedef struct {
    int atlas_x, atlas_y, width, height;
    int left, top; // from the pen on the baseline
    float advance;
} Glyph;

// `atlas` has a byte for each of ATLAS_SIDE squared pixels. Where there is no font, it says so and
// every glyph is empty.
Font *font_create(uint8_t *atlas);
void font_destroy(Font *font);

// `size` is the height of an em in pixels.
Glyph font_glyph(Font *font, uint32_t codepoint, int size, bool bold);

// Starts the atlas afresh when it has run full. Gives whether it had; earlier glyphs are then void.
bool font_make_room(Font *font);

// How many rows of the atlas to upload; 0 when none has changed since the last call.
uint32_t font_take_changes(Font *font);

// Steps past one character of UTF-8. A broken sequence reads as U+FFFD.
uint32_t next_codepoint(const char **text);

#endif
