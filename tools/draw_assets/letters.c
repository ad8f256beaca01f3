#include "letters.h"

#include <math.h>
#include <stdlib.h>

// A glyph stands on a grid 10 high, with y downwards. Its path is made of three commands:
//   M x y                      lift the pen and move there
//   L x y                      draw a line to there
//   A x y rx ry from to        draw an arc about x y, in degrees anticlockwise from the right
// An arc is joined to where the pen was, unless it comes first.
typedef struct {
    double width;
    const char *path;
} Glyph;

#define GRID 10.0
#define GAP 2.9
#define THICKNESS 1.45
#define ARC_STEPS 24

static const Glyph glyphs[128] = {
    [' '] = {2.5, ""},
    ['+'] = {6, "M0 5 L6 5 M3 2 L3 8"},
    [','] = {1, "M1 9.3 L0 11.5"},
    ['-'] = {5, "M0 5 L5 5"},
    ['>'] = {11, "M0 5 L11 5 M7.5 1.5 L11 5 L7.5 8.5"},
    ['v'] = {7, "M3.5 0 L3.5 10 M0 6.5 L3.5 10 L7 6.5"},
    ['0'] = {6, "A3 3 3 3 0 180 A3 7 3 3 180 360 L6 3"},
    ['1'] = {3.5, "M0 2 L3 0 L3 10"},
    ['2'] = {6, "A3 2.9 2.9 2.9 170 -38 L0 10 L6 10"},
    ['3'] = {6, "M0.5 0 L5.6 0 A2.9 6.9 3.1 3.1 100 -155"},
    ['4'] = {7, "M5.2 10 L5.2 0 L0 7.3 L7 7.3"},
    ['5'] = {6, "M5.4 0 L1.2 0 A2.8 6.8 3.2 3.2 130 -145"},
    ['6'] = {6.2, "M4.2 0 A3.1 6.9 3.1 3.1 148 508"},
    ['7'] = {6, "M0 0 L6 0 L2 10"},
    ['8'] = {6, "A3 2.3 2.4 2.3 -90 270 A3 7.3 3 2.7 90 450"},
    ['9'] = {6.2, "M2 10 A3.1 3.1 3.1 3.1 -32 328"},
    ['A'] = {8, "M0 10 L4 0 L8 10 M1.3 7 L6.7 7"},
    ['B'] = {6.2, "M0 10 L0 0 A3.2 2.3 2.4 2.3 90 -90 L0 4.6 A3.5 7.3 2.7 2.7 90 -90 L0 10"},
    ['C'] = {8.2, "A4.9 5 4.9 5 47 313"},
    ['D'] = {7.5, "M0 10 L0 0 A2.7 5 4.8 5 90 -90 L0 10"},
    ['E'] = {5.6, "M5.6 0 L0 0 L0 10 L5.6 10 M0 4.9 L4.8 4.9"},
    ['F'] = {5.4, "M5.4 0 L0 0 L0 10 M0 4.9 L4.6 4.9"},
    ['G'] = {9.2, "A4.7 5 4.7 5 50 355 L5.4 5.4"},
    ['H'] = {7, "M0 0 L0 10 M7 0 L7 10 M0 4.9 L7 4.9"},
    ['I'] = {0, "M0 0 L0 10"},
    ['J'] = {5, "M5 0 A2.5 7.5 2.5 2.5 0 -170"},
    ['K'] = {6.4, "M0 0 L0 10 M6 0 L0 6.2 M2.2 4 L6.4 10"},
    ['L'] = {5.2, "M0 0 L0 10 L5.2 10"},
    ['M'] = {9, "M0 10 L0 0 L4.5 7.5 L9 0 L9 10"},
    ['N'] = {7.2, "M0 10 L0 0 L7.2 10 L7.2 0"},
    ['O'] = {9.4, "A4.7 5 4.7 5 0 360"},
    ['P'] = {6, "M0 10 L0 0 A3.1 2.9 2.9 2.9 90 -90 L0 5.8"},
    ['Q'] = {9.4, "A4.7 5 4.7 5 0 360 M5.8 6.6 L9.4 10.2"},
    ['R'] = {6.2, "M0 10 L0 0 A3.1 2.8 2.8 2.8 90 -90 L0 5.6 M3 5.6 L6.2 10"},
    ['S'] = {6.2, "A3.1 2.45 2.9 2.45 30 255 A3.1 7.5 3.1 2.5 75 -155"},
    ['T'] = {7, "M0 0 L7 0 M3.5 0 L3.5 10"},
    ['U'] = {7, "M0 0 A3.5 6.5 3.5 3.5 180 360 L7 0"},
    ['V'] = {8, "M0 0 L4 10 L8 0"},
    ['W'] = {12, "M0 0 L3 10 L6 1 L9 10 L12 0"},
    ['X'] = {7, "M0 0 L7 10 M7 0 L0 10"},
    ['Y'] = {7.4, "M0 0 L3.7 5.5 L7.4 0 M3.7 5.5 L3.7 10"},
    ['Z'] = {6.6, "M0.2 0 L6.6 0 L0 10 L6.6 10"},
};

typedef struct {
    Picture *canvas;
    Point corner; // of the glyph, in pixels
    double scale;
    Colour colour;
    Point at;
    bool down;
} Pen;

static void move_pen(Pen *pen, double x, double y)
{
    const Point to = {pen->corner.x + x * pen->scale, pen->corner.y + y * pen->scale};
    if (pen->down)
        paint_line(pen->canvas, pen->at, to, THICKNESS * pen->scale, pen->colour);
    pen->at = to;
    pen->down = true;
}

static void follow_arc(Pen *pen, const double numbers[6])
{
    for (int step = 0; step <= ARC_STEPS; step++) {
        const double angle = (numbers[4] + (numbers[5] - numbers[4]) * step / ARC_STEPS) * PI / 180;
        move_pen(pen, numbers[0] + numbers[2] * cos(angle), numbers[1] - numbers[3] * sin(angle));
    }
}

static void follow_path(Pen *pen, const char *path)
{
    pen->down = false;
    while (*path) {
        const char command = *path++;
        if (command == ' ')
            continue;
        double numbers[6];
        for (int i = 0; i < (command == 'A' ? 6 : 2); i++) {
            char *end;
            numbers[i] = strtod(path, &end);
            path = end;
        }
        if (command == 'M')
            pen->down = false;
        if (command == 'A')
            follow_arc(pen, numbers);
        else
            move_pen(pen, numbers[0], numbers[1]);
    }
}

static const Glyph *glyph_of(char letter)
{
    const Glyph *glyph = &glyphs[letter & 127];
    if (!glyph->path)
        fatal("there are no strokes for '%c'; add them to letters.c", letter);
    return glyph;
}

void paint_text(Picture *canvas, Point corner, double height, Colour colour, const char *text)
{
    Pen pen = {.canvas = canvas, .corner = corner, .scale = height / GRID, .colour = colour};
    for (; *text; text++) {
        follow_path(&pen, glyph_of(*text)->path);
        pen.corner.x += (glyph_of(*text)->width + GAP) * pen.scale;
    }
}

void paint_centred_text(Picture *canvas, Point centre, double height, Colour colour,
                        const char *text)
{
    double width = -GAP;
    for (const char *letter = text; *letter; letter++)
        width += glyph_of(*letter)->width + GAP;
    const Point corner = {centre.x - width * height / GRID / 2, centre.y - height / 2};
    paint_text(canvas, corner, height, colour, text);
}
