// What chapter 21 shows of each level is what another project's decoder makes of the same blocks.
// Both decoders read DDS, so the blocks get that header.
#include "support/containers.h"

#include "base/util.h"
#include "disk.h"
#include "process.h"

#include <vulkan/vulkan.h>

#include <stdlib.h>

typedef struct {
    VkFormat last;     // of its VkFormats
    char code[5];      // DDS's name for it
    uint32_t dxgi;     // with the code DX10
    uint32_t channels; // that it holds
    int tolerance;     // decoders may round the points between BC1's to BC5's ends differently
} Kind;

static const Kind KINDS[] = {
    {VK_FORMAT_BC1_RGBA_SRGB_BLOCK, "DXT1", 0, 3, 2},
    {VK_FORMAT_BC3_SRGB_BLOCK, "DXT5", 0, 4, 2},
    {VK_FORMAT_BC5_UNORM_BLOCK, "DX10", 83, 2, 2},
    {VK_FORMAT_BC7_SRGB_BLOCK, "DX10", 98, 4, 1},
};

static const char *const IMAGEMAGICK[] = {"convert", "level.dds", "PNG32:level.png", NULL};

// ImageMagick 6 knows neither BC5 nor BC7. The packaged Pillow belongs to the system's Python.
static const char *const PILLOW[] = {
    "/usr/bin/python3", "-c", "from PIL import Image; Image.open('level.dds').save('level.png')",
    NULL};

static Picture decode(const char *const *decoder)
{
    Outcome outcome = process_run(&(Command){.arguments = decoder, .timeout = 60});
    if (outcome.ending == NEVER_STARTED || strstr(outcome.err, "No module named"))
        test_cannot_run(decoder == PILLOW ? "Pillow is not installed"
                                          : "ImageMagick is not installed");
    Picture picture = {0};
    Problem problem;
    if (EXPECT(outcome_succeeded(&outcome), "%s: %s", decoder[0], outcome.err))
        EXPECT(picture_load("level.png", 4, 0, &picture, &problem), "%s", problem.text);
    outcome_free(&outcome);
    return picture;
}

static void compare_levels(const char *const *decoder, const char *path)
{
    const Bytes file = whole_file(path);
    const Kind *kind = KINDS;
    while ((uint32_t)kind->last < read_little(file, AT_FORMAT, 4))
        kind++;
    for (uint32_t level = 0; level < header_count(file, AT_LEVELS); level++) {
        write_dds("level.dds", kind->code, kind->dxgi,
                  level_side(header_count(file, AT_WIDTH), level),
                  level_side(header_count(file, AT_HEIGHT), level), stored_image(file, level, 0));
        Picture theirs = decode(decoder);
        char *options = text_format("--level %u", level);
        Picture ours = saved_texture(COMPRESSED, path, options);
        const int apart = largest_difference(&ours, &theirs, kind->channels);
        EXPECT(apart <= kind->tolerance, "%s: level %u differs by %d", path, level, apart);
        picture_free(&ours);
        picture_free(&theirs);
        free(options);
    }
    free((void *)file.at);
}

int main(int argc, char **argv)
{
    if (argc == 2 && text_equals(argv[1], "pillow")) {
        compare_levels(PILLOW, TEST_IMAGES "/ktx2-samples/2d_bc5.ktx2");
        compare_levels(PILLOW, TEST_IMAGES "/ktx2-samples/2d_bc7.ktx2");
        compare_levels(PILLOW, TEST_IMAGES "/ktx2-cts/output_R8G8B8A8_SRGB_2D_UASTC_to_bc7.ktx2");
        return test_finish();
    }
    run_quietly("ktx2_bake", SOURCE_DIR "/assets/rgb.png", "odd.ktx2 --format bc1");
    compare_levels(IMAGEMAGICK, "odd.ktx2");
    run_quietly("ktx2_bake", SOURCE_DIR "/assets/grey_alpha.png", "alpha.ktx2 --format bc3");
    compare_levels(IMAGEMAGICK, "alpha.ktx2");
    if (path_is_folder(TEST_IMAGES)) {
        compare_levels(IMAGEMAGICK, TEST_IMAGES "/ktx2-samples/2d_bc1.ktx2");
        compare_levels(IMAGEMAGICK, TEST_IMAGES "/ktx2-samples/2d_bc3.ktx2");
        compare_levels(IMAGEMAGICK, TEST_IMAGES "/ktx2-cts/texturearray_bc3_unorm.ktx2");
    }
    return test_finish();
}
