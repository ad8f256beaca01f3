// Each chapter shows each KTX2 file that others wrote, or refuses it by name.
#include "support/containers.h"

#include "base/util.h"
#include "disk.h"

#include <vulkan/vulkan.h>

#include <stdlib.h>

// What no chapter can show on lavapipe, which has neither ETC2 nor ASTC.
static const char *refusal_of(Bytes file)
{
    const uint32_t format = read_little(file, AT_FORMAT, 4);
    if (format == VK_FORMAT_UNDEFINED)
        return "Basis";
    if (format >= VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK)
        return format >= VK_FORMAT_ASTC_4x4_UNORM_BLOCK ? "ASTC_4x4" : "ETC2";
    return NULL;
}

static void expect_stored(const char *chapter, const char *path, Bytes file, uint32_t level,
                          uint32_t image)
{
    char *options = text_format("--level %u --layer %u", level, image);
    Picture shown = saved_texture(chapter, path, options);
    const Picture stored = {(uint8_t *)stored_image(file, level, image).at,
                            level_side(header_count(file, AT_WIDTH), level),
                            level_side(header_count(file, AT_HEIGHT), level), 4};
    if (read_little(file, AT_FORMAT, 4) == VK_FORMAT_R8G8B8A8_SRGB)
        EXPECT(largest_difference(&shown, &stored, 4) == 0, "%s %s %s: not the file's texels",
               chapter, path, options);
    picture_free(&shown);
    free(options);
}

// A layer is stretched to 256 x 256, which leaves its corners as they were.
static void expect_last_layer(const char *path, Bytes file, uint32_t images)
{
    char *options = text_format("--layer %u", images - 1);
    Picture shown = saved_texture(ARRAYS, path, options);
    if (shown.pixels && read_little(file, AT_FORMAT, 4) == VK_FORMAT_R8G8B8A8_SRGB) {
        const Picture corner = {(uint8_t *)stored_image(file, 0, images - 1).at, 1, 1, 4};
        EXPECT(largest_difference(&(Picture){shown.pixels, 1, 1, 4}, &corner, 4) <= 1,
               "%s: the last layer is not the file's", path);
    }
    picture_free(&shown);
    free(options);
}

static void test_file(const char *path)
{
    const Bytes file = whole_file(path);
    const uint32_t images =
        header_count(file, AT_LAYERS) * header_count(file, AT_FACES) * header_count(file, AT_DEPTH);
    const char *const chapters[] = {MIPMAPS, COMPRESSED, ALPHA, ARRAYS, CUBEMAPS};
    if (refusal_of(file)) {
        for (size_t i = 0; i < COUNT_OF(chapters); i++)
            expect_refused(chapters[i], path, "", refusal_of(file));
    } else {
        expect_stored(MIPMAPS, path, file, header_count(file, AT_LEVELS) / 2, 0);
        expect_stored(COMPRESSED, path, file, header_count(file, AT_LEVELS) - 1, 0);
        if (images == 1)
            run_quietly(ALPHA, path, "--size 96x64 --screenshot frame.png");
        else
            expect_said(ALPHA, path, "", "first of its");
        expect_last_layer(path, file, images);
        for (uint32_t face = 0; images == 6 && face < 6; face++)
            expect_stored(CUBEMAPS, path, file, 0, face);
        if (images == 1)
            run_quietly(CUBEMAPS, path, "--size 96x64 --screenshot frame.png");
        else if (images != 6)
            expect_refused(CUBEMAPS, path, "", "six faces");
    }
    free((void *)file.at);
}

// The two files hold one picture, with its rows in opposite orders.
static void test_orientation(void)
{
    Picture down = saved_texture(MIPMAPS, TEST_IMAGES "/ktx2-cts/orient-down-metadata-u.ktx2", "");
    Picture up = saved_texture(MIPMAPS, TEST_IMAGES "/ktx2-cts/orient-up-metadata-u.ktx2", "");
    EXPECT(largest_difference(&down, &up, 4) == 0, "the two orientations look different");
    picture_free(&down);
    picture_free(&up);
}

// A KTX 1 or DDS file goes wherever a KTX2 file does.
static void test_other_containers(void)
{
    const char *const chapters[] = {MIPMAPS, COMPRESSED, ALPHA, ARRAYS, CUBEMAPS};
    for (size_t i = 0; i < COUNT_OF(chapters); i++) {
        expect_said(chapters[i], TEST_IMAGES "/containers/bc1.dds", "", "bc1.dds");
        expect_said(chapters[i], TEST_IMAGES "/containers/valid_RGB8_16x16.ktx", "", "RGB8_16x16");
    }
    const char *array =
        TEST_IMAGES "/containers/valid_array_7_compressed_RGBA_S3TC_DXT5_256x256.ktx";
    expect_said(MIPMAPS, array, "", "the first of its 7 images");
    expect_said(ARRAYS, array, "", "image.layers: 7");
    expect_said(COMPRESSED, TEST_IMAGES "/reported/bc3.dds", "", "image.format: BC3");
}

int main(void)
{
    const char *const folders[] = {TEST_IMAGES "/ktx2-cts", TEST_IMAGES "/ktx2-samples"};
    for (size_t f = 0; f < COUNT_OF(folders); f++) {
        Strings names = folder_list(folders[f], ".ktx2");
        EXPECT(names.count > 0, "%s holds no KTX2 file", folders[f]);
        for (size_t i = 0; i < names.count; i++) {
            char *path = text_format("%s/%s", folders[f], names.items[i]);
            test_file(path);
            free(path);
        }
        strings_free(&names);
    }
    test_orientation();
    test_other_containers();
    expect_refused(COMPRESSED, TEST_IMAGES "/ktx2-samples/2d_bc7.ktx2", "--simulate mobile", "BC7");
    return test_finish();
}
