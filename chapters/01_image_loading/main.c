// 01 Image loading: decode a picture file into pixels in RAM.
#include "app.h"

#include <stb_image.h>

// A picture in RAM: the top row first, four bytes a pixel (R, G, B, A), no gap between rows.
typedef struct {
    uint8_t *data;
    uint32_t width, height;
} Pixels;

// Decodes the user's picture, or the test card.
static Pixels load_pixels(App *app)
{
    PictureFile file = app_read_picture(app);

    // Ask for four channels whatever the file has: few GPUs can sample three bytes a pixel.
    int width, height, channels_in_file;
    uint8_t *data = stbi_load_from_memory(file.bytes, file.size, &width, &height, &channels_in_file,
                                          STBI_rgb_alpha);
    if (!data)
        fatal("%s: cannot be decoded: %s", file.path, stbi_failure_reason());
    picture_file_free(&file);

    const Pixels pixels = {data, (uint32_t)width, (uint32_t)height};
    inspect_pixels(app->inspector, pixels.data, pixels.width, pixels.height);
    return pixels;
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const Pixels pixels = load_pixels(app);

        app_show(app);

        stbi_image_free(pixels.data);
    }
    return app_finish(app);
}
