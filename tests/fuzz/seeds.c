// Writes a first corpus: a small file of each kind in FOLDER/picture and FOLDER/ktx2.
#include "base/util.h"
#include "disk.h"
#include "files/encode.h"
#include "ktx2.h"
#include "samples.h"

#include <stdlib.h>

static void write_pictures(const char *folder)
{
    Samples *samples = samples_make();
    for (size_t i = 0; i < samples->count; i++) {
        char *path = text_format("%s/picture/%s", folder, samples->items[i].name);
        file_write(path, samples->items[i].bytes, samples->items[i].size);
        free(path);
    }
    free(samples);
}

static void write_texture(const char *folder, VkFormat format, uint32_t faces)
{
    uint8_t greys[25] = {0, 80, 160, 240};
    Picture pictures[6];
    for (size_t i = 0; i < COUNT_OF(pictures); i++)
        pictures[i] = (Picture){greys, 5, 5, 1};
    char *path = text_format("%s/ktx2/format-%d", folder, format);
    char *parent = path_folder(path);
    folder_make(parent);
    Ktx2 ktx;
    Problem problem;
    if (!ktx2_bake_layers(pictures, 1, faces, format, &ktx, &problem) ||
        !ktx2_save(path, &ktx, &problem))
        fatal("%s", problem.text);
    ktx2_free(&ktx);
    free(parent);
    free(path);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        fatal("usage: fuzz_seeds FOLDER");
    write_pictures(argv[1]);
    write_texture(argv[1], VK_FORMAT_R8G8B8A8_SRGB, 1);
    write_texture(argv[1], VK_FORMAT_BC1_RGB_SRGB_BLOCK, 6);
    return EXIT_SUCCESS;
}
