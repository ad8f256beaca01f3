// Equirectangular pictures: longitude runs across, latitude down, and the sides meet.
#include "drawings.h"
#include "letters.h"

#include "base/util.h"

#include <math.h>

typedef struct {
    double x, y, z;
} Direction;

// As in a cubemap: +Z is in the middle, +X to its right and +Y at the top.
static Direction direction_of(const Picture *canvas, int x, int y)
{
    const double longitude = ((x + 0.5) / canvas->width - 0.5) * 2 * PI;
    const double latitude = (0.5 - (y + 0.5) / canvas->height) * PI;
    return (Direction){cos(latitude) * sin(longitude), sin(latitude),
                       cos(latitude) * cos(longitude)};
}

static Colour ground_colour(Direction to)
{
    static const Colour heights[] = {0x123C7A, 0x17509A, 0x1F69B5, 0x3C93CF, 0xE9D8A0,
                                     0x6DB356, 0x3F914B, 0x2E7044, 0x8C7A55, 0xB9A98A};
    const double height = noise(1.7 * to.x + 5, 1.7 * to.y + 9, 1.7 * to.z + 2);
    if (fabs(to.y) + 0.3 * height > 1.09)
        return 0xF2F7FA;
    const int band = (int)floor((height - 0.52) * 28) + 4;
    return heights[CLAMP(band, 0, (int)COUNT_OF(heights) - 1)];
}

// An invented planet, with a line every 30 degrees.
Picture draw_globe(void)
{
    enum { WIDTH = 1024, HEIGHT = 512 };
    Picture globe = canvas_create(WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            paint(&globe, x, y, ground_colour(direction_of(&globe, x, y)), 1);
            // No line lies on the seam, where it would hide a seam that a shader makes.
            if ((x > 0 && x * 12 % WIDTH < 12) || (y > 0 && y * 6 % HEIGHT < 6))
                paint(&globe, x, y, WHITE, 0.4);
        }
    }
    paint_box(&globe, 0, HEIGHT / 2 - 1, WIDTH, 2, GOLD);
    static const char *const names[] = {"90 W", "0", "90 E"};
    for (int i = 0; i < 3; i++) {
        const double x = WIDTH * (i + 1) / 4.0;
        paint_line(&globe, (Point){x - 24, HEIGHT / 2.0}, (Point){x + 24, HEIGHT / 2.0}, 40, INK);
        paint_centred_text(&globe, (Point){x, HEIGHT / 2.0}, 18, PAPER, names[i]);
    }
    paint_centred_text(&globe, (Point){WIDTH / 2.0, 150}, 24, WHITE, "NORTH");
    paint_centred_text(&globe, (Point){WIDTH / 2.0, HEIGHT - 150}, 24, WHITE, "SOUTH");
    return globe;
}

static void paint_air_and_floor(Picture *sky, int x, int y)
{
    static const Colour air[] = {0xFFD9A0, 0x9CCBEA, 0x5B9FE0, 0x3B78CC, 0x2A5AB0, 0x21479A};
    const Direction to = direction_of(sky, x, y);
    if (to.y > 0) {
        paint(sky, x, y, gradient(air, COUNT_OF(air), to.y), 1);
        return;
    }
    // Tiles on a plane below the eye, fading before they get too small to draw.
    const double tile = sin(to.x / to.y * 2 * PI) * sin(to.z / to.y * 2 * PI);
    const Colour colour = mix(0xB5714A, 0xE0B07A, 0.5 + tile * to.y * to.y * 30);
    paint(sky, x, y, mix(0xCA9062, colour, -to.y * 5 - 0.7), 1);
}

static void paint_hills(Picture *sky, int x)
{
    static const Colour colours[] = {0x8C93C4, 0x5C689E, 0x39476F};
    const int horizon = (int)sky->height / 2;
    const Direction to = direction_of(sky, x, horizon);
    for (int i = 0; i < 3; i++) {
        const double rough = noise(3 * to.x, 5 * i, 3 * to.z);
        const double top = horizon * (1 - rough * (0.22 - 0.075 * i));
        for (int y = (int)top; y < horizon; y++)
            paint(sky, x, y, colours[i], y + 1 - top);
    }
}

typedef struct {
    const char *name;
    Colour colour;
    Direction ahead, right, down; // of its face of a cubemap
} Sign;

static double dot(Direction a, Direction b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

// Draws it flat, then bends it into the panorama so that it is flat again on the cube.
static void paint_sign(Picture *sky, const Sign *sign)
{
    enum { SIDE = 512 };
    const Point middle = {SIDE / 2.0, SIDE / 2.0};
    Picture flat = canvas_create(SIDE, SIDE);
    paint_disc(&flat, middle, 250, WHITE);
    paint_disc(&flat, middle, 232, sign->colour);
    paint_centred_text(&flat, middle, 190, WHITE, sign->name);
    for (int y = 0; y < (int)sky->height; y++) {
        for (int x = 0; x < (int)sky->width; x++) {
            const Direction to = direction_of(sky, x, y);
            const double depth = dot(to, sign->ahead) * 0.26;
            const double s = dot(to, sign->right), t = dot(to, sign->down);
            if (fabs(s) >= depth || fabs(t) >= depth)
                continue;
            const size_t column = (size_t)(middle.x * (1 + s / depth));
            const size_t row = (size_t)(middle.y * (1 + t / depth));
            const uint8_t *texel = flat.pixels + 4 * (row * SIDE + column);
            paint(sky, x, y, (Colour)(texel[0] << 16 | texel[1] << 8 | texel[2]), texel[3] / 255.0);
        }
    }
    picture_free(&flat);
}

Picture draw_sky(void)
{
    static const Sign signs[] = {
        {"+X", 0xD92B3A, {1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
        {"-X", 0x0E9AA7, {-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
        {"+Y", 0x239B45, {0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
        {"-Y", 0xB5309F, {0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
        {"+Z", 0x2345D1, {0, 0, 1}, {1, 0, 0}, {0, -1, 0}},
        {"-Z", 0xD99A00, {0, 0, -1}, {-1, 0, 0}, {0, -1, 0}},
    };
    // Drawn at twice the size and halved, to smooth the signs' edges.
    Picture large = canvas_create(3072, 1536);
    for (int x = 0; x < (int)large.width; x++) {
        for (int y = 0; y < (int)large.height; y++)
            paint_air_and_floor(&large, x, y);
        paint_hills(&large, x);
    }
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        paint_sign(&large, &signs[i]);
    Picture sky;
    Problem problem;
    if (!picture_resize(&large, large.width / 2, large.height / 2, true, &sky, &problem))
        fatal("%s", problem.text);
    picture_free(&large);
    return sky;
}
