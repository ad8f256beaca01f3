#include "screen.h"

#include "base/util.h"
#include "text.h"

#include <X11/Xutil.h>

#include <string.h>

Picture screen_grab(const Chapter *chapter)
{
    Display *server = chapter->desktop->x;
    XWindowAttributes window;
    XGetWindowAttributes(server, chapter->window, &window);
    const uint32_t width = window.width, height = window.height;
    XImage *image = XGetImage(server, chapter->window, 0, 0, width, height, AllPlanes, ZPixmap);
    const Picture picture = {allocate((size_t)width * height, 4), width, height, 4};
    uint8_t *pixel = picture.pixels;
    for (int y = 0; y < window.height; y++)
        for (int x = 0; x < window.width; x++, pixel += 4) {
            const unsigned long colour = XGetPixel(image, x, y);
            memcpy(pixel, (uint8_t[]){colour >> 16, colour >> 8, colour, 255}, 4);
        }
    XDestroyImage(image);
    return picture;
}

Picture screenshot_of(const char *const *arguments)
{
    Strings words = {0};
    for (; *arguments; arguments++)
        strings_add(&words, *arguments);
    strings_add(&words, "--screenshot");
    strings_add(&words, "expected.png");
    run_tool(strings_view(&words));
    strings_free(&words);
    Picture picture;
    Problem problem;
    if (!picture_load("expected.png", 4, 0, &picture, &problem))
        fatal("%s", problem.text);
    return picture;
}

bool screen_shows(const Chapter *chapter, const Picture *expected)
{
    Picture seen = screen_grab(chapter);
    const bool same = seen.width == expected->width && seen.height == expected->height &&
                      !memcmp(seen.pixels, expected->pixels, (size_t)seen.width * seen.height * 4);
    picture_free(&seen);
    return same;
}

uint32_t colour_at(const Picture *picture, uint32_t x, uint32_t y)
{
    const uint8_t *pixel = picture->pixels + ((size_t)y * picture->width + x) * 4;
    return (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
}

double screen_share(const Chapter *chapter, uint32_t colour)
{
    Picture seen = screen_grab(chapter);
    double count = 0;
    for (uint32_t y = 0; y < seen.height; y++)
        for (uint32_t x = 0; x < seen.width; x++)
            count += colour_at(&seen, x, y) == colour;
    const double share = count / seen.width / seen.height;
    picture_free(&seen);
    return share;
}
