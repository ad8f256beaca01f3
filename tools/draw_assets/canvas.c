#include "canvas.h"

#include "base/util.h"

#include <math.h>
#include <string.h>

Picture canvas_create(uint32_t width, uint32_t height)
{
    return (Picture){allocate((size_t)width * height, 4), width, height, 4};
}

void canvas_keep(Picture *canvas, const char *channels)
{
    static const char order[] = "rgba";
    uint8_t *kept = canvas->pixels;
    for (size_t i = 0; i < (size_t)canvas->width * canvas->height; i++)
        for (const char *name = channels; *name; name++)
            *kept++ = canvas->pixels[4 * i + (size_t)(strchr(order, *name) - order)];
    canvas->channels = (uint32_t)strlen(channels);
}

static double lerp(double a, double b, double amount)
{
    return a + (b - a) * amount;
}

Colour mix(Colour a, Colour b, double amount)
{
    Colour mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const double value = lerp(a >> shift & 255, b >> shift & 255, CLAMP(amount, 0, 1));
        mixed |= (Colour)lround(value) << shift;
    }
    return mixed;
}

Colour gradient(const Colour *stops, size_t count, double position)
{
    const double scaled = CLAMP(position, 0, 1) * (double)(count - 1);
    const size_t first = MIN((size_t)scaled, count - 2);
    return mix(stops[first], stops[first + 1], scaled - (double)first);
}

void paint(Picture *canvas, int x, int y, Colour colour, double cover)
{
    if (cover < 1.0 / 255 || (uint32_t)x >= canvas->width || (uint32_t)y >= canvas->height)
        return;
    cover = MIN(cover, 1);
    uint8_t *pixel = canvas->pixels + 4 * ((size_t)y * canvas->width + (size_t)x);
    const double alpha = lerp(pixel[3] / 255.0, 1, cover);
    for (int i = 0; i < 3; i++)
        pixel[i] = (uint8_t)lround(lerp(pixel[i], colour >> (16 - 8 * i) & 255, cover / alpha));
    pixel[3] = (uint8_t)lround(255 * alpha);
}

void paint_box(Picture *canvas, int left, int top, int width, int height, Colour colour)
{
    for (int y = top; y < top + height; y++)
        for (int x = left; x < left + width; x++)
            paint(canvas, x, y, colour, 1);
}

static double distance_to_line(Point point, Point from, Point to)
{
    const Point along = {to.x - from.x, to.y - from.y};
    const Point offset = {point.x - from.x, point.y - from.y};
    const double square = MAX(along.x * along.x + along.y * along.y, 1e-12);
    const double part = CLAMP((offset.x * along.x + offset.y * along.y) / square, 0, 1);
    return hypot(offset.x - part * along.x, offset.y - part * along.y);
}

void paint_line(Picture *canvas, Point from, Point to, double thickness, Colour colour)
{
    const double reach = thickness / 2 + 0.5;
    for (int y = (int)(MIN(from.y, to.y) - reach); y < MAX(from.y, to.y) + reach; y++)
        for (int x = (int)(MIN(from.x, to.x) - reach); x < MAX(from.x, to.x) + reach; x++)
            paint(canvas, x, y, colour,
                  reach - distance_to_line((Point){x + 0.5, y + 0.5}, from, to));
}

void paint_disc(Picture *canvas, Point centre, double radius, Colour colour)
{
    paint_line(canvas, centre, centre, 2 * radius, colour);
}

void paint_checker(Picture *canvas, int left, int top, int width, int height, int side)
{
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            paint(canvas, left + x, top + y, (x / side + y / side) % 2 ? BLACK : WHITE, 1);
}

// Integer arithmetic, so that every machine draws the same landscape.
static double random_at(int x, int y, int z)
{
    uint32_t bits = (uint32_t)x * 7919U + (uint32_t)y * 104729U + (uint32_t)z * 1299709U + 17U;
    for (int round = 0; round < 3; round++)
        bits = (bits ^ bits >> 15) * 2654435761U;
    return bits / (double)UINT32_MAX;
}

static double nearness(double distance)
{
    return 1 - distance * distance * (3 - 2 * fabs(distance));
}

static double smooth_random(double x, double y, double z)
{
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
        const int i = (int)floor(x) + (corner & 1);
        const int j = (int)floor(y) + (corner >> 1 & 1);
        const int k = (int)floor(z) + (corner >> 2);
        sum += random_at(i, j, k) * nearness(x - i) * nearness(y - j) * nearness(z - k);
    }
    return sum;
}

double noise(double x, double y, double z)
{
    double sum = 0;
    for (int scale = 1; scale <= 16; scale *= 2)
        sum += smooth_random(x * scale, y * scale, z * scale) / scale;
    return sum * 16 / 31;
}
