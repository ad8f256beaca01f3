// The default picture. Lettering shows a flip, rulers a shear, named colours a channel swap, and
// the rays and checkers a missing mip level or one that was averaged in sRGB values.
#include "drawings.h"
#include "letters.h"

#include "base/util.h"

#include <math.h>

enum { WIDTH = 768, HEIGHT = 512, MARGIN = 32, SHORE = 344, STRIP_TOP = 368, STRIP_HEIGHT = 72 };

static void paint_evening_sky(Picture *card)
{
    static const Colour stops[] = {0x16205A, 0x3B2A7A, 0x8E3585, 0xE8566A, 0xFF9E54, 0xFFD27A};
    for (int y = 0; y < SHORE; y++)
        paint_box(card, 0, y, WIDTH, 1, gradient(stops, COUNT_OF(stops), y / (double)SHORE));
    for (int i = 1; i < 70; i++) {
        const int y = MARGIN + i * i * 37 % 120;
        paint(card, i * i * 193 % WIDTH, y, WHITE, 1.2 - y / 150.0);
    }
}

// Rays that narrow to less than a texel towards the middle.
static void paint_sun(Picture *card, Point centre, int radius)
{
    const int rays = 48;
    paint_disc(card, centre, radius + 5, PAPER);
    for (int y = -radius; y <= radius; y++) {
        for (int x = -radius; x <= radius; x++) {
            const double distance = hypot(x + 0.5, y + 0.5);
            const double from_edge = sin(rays * atan2(y + 0.5, x + 0.5)) * distance / rays;
            const Colour colour = mix(0xF2552C, 0xFFE27A, 0.5 + from_edge);
            paint(card, (int)centre.x + x, (int)centre.y + y, colour, radius - distance);
        }
    }
    paint_disc(card, centre, 14, PAPER);
}

// Peaks on the left that fall away to the right, engraved with lines that follow the ridge.
static void paint_ridge(Picture *card, int number, double height, Colour colour)
{
    for (int x = 0; x < WIDTH; x++) {
        const double rough = noise(x / 130.0, 3 * number + 1, 0);
        const double ridge = SHORE - height * (0.35 + rough) * (1 - 0.5 * x / WIDTH);
        for (int y = (int)ridge; y < SHORE; y++) {
            const double depth = y + 1 - ridge;
            const double line = MAX(cos(depth * PI / 3), 0) * MAX(1 - depth / 60, 0);
            paint(card, x, y, mix(colour, 0xFFB38A, 0.3 * line), depth);
        }
    }
}

static void paint_fir(Picture *card, double x, double height)
{
    for (int twig = 0; twig * 4 < height - 6; twig++) {
        const Point stem = {x, SHORE - height + twig * 4};
        for (int side = -1; side <= 1; side += 2)
            paint_line(card, stem, (Point){x + side * twig * 1.2, stem.y + 5 + twig}, 2.2, INK);
    }
}

static void paint_caption(Picture *card, int left, int width, const char *text)
{
    const Point centre = {left + width / 2.0, STRIP_TOP + STRIP_HEIGHT + 18};
    paint_centred_text(card, centre, 13, PAPER, text);
}

static void paint_primaries(Picture *card, int left)
{
    static const char *const names[] = {"RED", "GREEN", "BLUE"};
    for (int i = 0; i < 3; i++, left += 80) {
        const char initial[] = {names[i][0], '\0'};
        paint_box(card, left, STRIP_TOP, 72, STRIP_HEIGHT, 0xFF0000U >> 8 * i);
        paint_centred_text(card, (Point){left + 36, STRIP_TOP + 36}, 36, i == 1 ? INK : WHITE,
                           initial);
        paint_caption(card, left, 72, names[i]);
    }
}

static void paint_greys(Picture *card, int left)
{
    for (int x = 0; x < 160; x++) {
        const int step = x / 20;
        paint_box(card, left + x, STRIP_TOP, 1, 36, mix(BLACK, WHITE, step / 7.0));
        paint_box(card, left + x, STRIP_TOP + 36, 1, 36, mix(BLACK, WHITE, x / 159.0));
    }
    paint_caption(card, left, 160, "GREYS");
}

// From afar every checker should match the last patch: half the light is 188 in sRGB.
static void paint_checkers(Picture *card, int left)
{
    static const char *const names[] = {"8", "4", "2", "1"};
    for (int i = 0; i < 4; i++, left += 56) {
        paint_checker(card, left, STRIP_TOP, 56, STRIP_HEIGHT, 8 >> i);
        paint_caption(card, left, 56, names[i]);
    }
    paint_box(card, left, STRIP_TOP, 48, STRIP_HEIGHT, 0xBCBCBC);
    paint_caption(card, left, 48, "188");
}

// Each edge has a colour of its own, which clamping to the edge draws out.
static void paint_frame(Picture *card)
{
    paint_box(card, 0, 0, WIDTH, MARGIN, INK);
    paint_box(card, 0, 0, MARGIN, HEIGHT, INK);
    paint_box(card, WIDTH - MARGIN, 0, MARGIN, HEIGHT, INK);
    for (int at = 8; at < WIDTH; at += 8) {
        const int length = at % 64 ? 8 : 14;
        paint_box(card, at, 0, 1, length, PAPER);
        paint_box(card, at, HEIGHT - length, 1, length, PAPER);
        paint_box(card, 0, at, length, 1, PAPER);
        paint_box(card, WIDTH - length, at, length, 1, PAPER);
    }
    paint_box(card, 0, 0, 4, HEIGHT, 0x2EC4A0);
    paint_box(card, WIDTH - 4, 0, 4, HEIGHT, 0xF2556B);
    paint_box(card, 0, 0, WIDTH, 4, GOLD);
    paint_box(card, 0, HEIGHT - 4, WIDTH, 4, 0x4D9DFF);

    paint_text(card, (Point){17, 15}, 11, GOLD, "0,0");
    paint_text(card, (Point){WIDTH - 41, 15}, 11, GOLD, "1,0");
    paint_text(card, (Point){17, HEIGHT - 28}, 11, GOLD, "0,1");
    paint_text(card, (Point){WIDTH - 38, HEIGHT - 28}, 11, GOLD, "1,1");
    paint_text(card, (Point){76, 15}, 11, PAPER, "S >");
    paint_text(card, (Point){17, 76}, 11, PAPER, "T");
    paint_text(card, (Point){17, 94}, 11, PAPER, "v");
}

Picture draw_testcard(void)
{
    Picture card = canvas_create(WIDTH, HEIGHT);
    paint_box(&card, 0, 0, WIDTH, HEIGHT, INK);
    paint_evening_sky(&card);
    paint_sun(&card, (Point){606, 196}, 98);
    paint_ridge(&card, 0, 140, 0x93407F);
    paint_ridge(&card, 1, 100, 0x582E73);
    paint_ridge(&card, 2, 56, 0x2B2358);
    static const Point firs[] = {{66, 74}, {100, 52}, {128, 36}, {688, 40}};
    for (size_t i = 0; i < COUNT_OF(firs); i++)
        paint_fir(&card, firs[i].x, firs[i].y);

    paint_text(&card, (Point){66, 62}, 34, GOLD, "VULKAN");
    paint_text(&card, (Point){67, 116}, 56, PAPER, "TEXTURES");
    paint_text(&card, (Point){406, 192}, 22, PAPER, "IN C");
    paint_primaries(&card, MARGIN);
    paint_greys(&card, 284);
    paint_checkers(&card, 464);
    paint_frame(&card);
    return card;
}
