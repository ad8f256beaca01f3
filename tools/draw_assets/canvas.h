// A small painter with smooth edges. Positions are in pixels from the top left corner.
#ifndef DRAW_ASSETS_CANVAS_H
#define DRAW_ASSETS_CANVAS_H

#include "picture.h"

#define PI 3.14159265358979323846

typedef uint32_t Colour; // 0xRRGGBB, in sRGB
enum { BLACK = 0x000000, WHITE = 0xFFFFFF, INK = 0x121833, PAPER = 0xFFF6E5, GOLD = 0xFFC94D };

typedef struct {
    double x, y;
} Point;

// A canvas is an RGBA picture with straight alpha. It starts as transparent black.
Picture canvas_create(uint32_t width, uint32_t height);

// Keeps the channels that `channels` names, such as "ra" for grey and alpha.
void canvas_keep(Picture *canvas, const char *channels);

// From `a` at 0 to `b` at 1; amounts beyond those are clamped.
Colour mix(Colour a, Colour b, double amount);

// The colour at `position`, from 0 to 1, among evenly spaced stops.
Colour gradient(const Colour *stops, size_t count, double position);

// Lays a colour over one pixel. `cover` is clamped to 0..1, and pixels outside are ignored.
void paint(Picture *canvas, int x, int y, Colour colour, double cover);

void paint_box(Picture *canvas, int left, int top, int width, int height, Colour colour);

// A line with round ends.
void paint_line(Picture *canvas, Point from, Point to, double thickness, Colour colour);

void paint_disc(Picture *canvas, Point centre, double radius, Colour colour);

// Black and white squares of `side` pixels; the one at the top left is white.
void paint_checker(Picture *canvas, int left, int top, int width, int height, int side);

// A smooth random landscape from 0 to 1, with features about one unit wide and finer ones on top.
double noise(double x, double y, double z);

#endif
