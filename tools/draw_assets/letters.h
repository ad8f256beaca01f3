// Capitals, digits and a few signs, drawn as strokes so that no font is needed.
#ifndef DRAW_ASSETS_LETTERS_H
#define DRAW_ASSETS_LETTERS_H

#include "canvas.h"

// `corner` is the top left of the first letter. '>' is an arrow to the right, 'v' one downwards.
void paint_text(Picture *canvas, Point corner, double height, Colour colour, const char *text);

void paint_centred_text(Picture *canvas, Point centre, double height, Colour colour,
                        const char *text);

#endif
