// A chapter that reads a picture by a path of its own, which CTest also gives as its screenshot.
// The reader is named by VKT_TEST_READER.
#include "app.h"
#include "disk.h"
#include "texture.h"

#include <stb_image.h>

#include <stdlib.h>

#define PICTURE "own.png"

int main(int argc, char **argv)
{
    file_copy(SOURCE_DIR "/assets/rgb.png", PICTURE);
    const char *reader = getenv("VKT_TEST_READER");
    App *app = app_start(argc, argv);
    int width, height, channels;
    Texture texture;
    Problem problem;
    if (reader && text_equals(reader, "stb"))
        stbi_image_free(stbi_load(PICTURE, &width, &height, &channels, 4));
    else if (texture_load(app->gpu, &(TextureSource){PICTURE}, &texture, &problem))
        texture_destroy(app->gpu, &texture);
    while (app_next_picture(app))
        app_show(app);
    return app_finish(app);
}
