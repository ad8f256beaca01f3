// texture_load() on pictures, and the steps. The argument names a simulated device.
#include "support.h"

#include "disk.h"
#include "files/encode.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// The last two are larger than both staging buffers, in rows that do not divide one evenly.
static void test_sizes(const Gpu *gpu)
{
    static const uint32_t cases[][3] = {{1, 1, 1},   {1, 64, 7},      {127, 85, 7},
                                        {300, 2, 9}, {256, 1553, 11}, {1001, 700, 10}};
    for (uint32_t i = 0; i < COUNT_OF(cases); i++) {
        Picture picture = random_picture(cases[i][0], cases[i][1], 4, i);
        Texture texture;
        if (expect_load(gpu, (TextureSource){.pixels = &picture}, &texture)) {
            EXPECT(texture.width == picture.width && texture.height == picture.height &&
                       texture.levels == cases[i][2] && texture.format == VK_FORMAT_R8G8B8A8_SRGB,
                   "case %u has the wrong shape", i);
            EXPECT(level_equals(gpu, &texture, 0, picture.pixels), "case %u: level 0 differs", i);
        }
        texture_destroy(gpu, &texture);
        picture_free(&picture);
    }
}

static void test_mipmaps(const Gpu *gpu)
{
    Picture picture = random_picture(64, 16, 4, 1);
    Texture texture;
    for (int linear = 0; linear < 2; linear++) {
        if (expect_load(gpu, (TextureSource){.pixels = &picture, .linear = linear}, &texture))
            expect_box_filtered(gpu, &texture, linear ? "linear" : "sRGB");
        EXPECT(texture.format == (linear ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_R8G8B8A8_SRGB),
               "the format is %d", texture.format);
        texture_destroy(gpu, &texture);
    }
    if (expect_load(gpu, (TextureSource){.pixels = &picture, .no_mipmaps = true}, &texture))
        EXPECT(texture.levels == 1 && level_equals(gpu, &texture, 0, picture.pixels), "no mips");
    texture_destroy(gpu, &texture);
    picture_free(&picture);
}

// Pixels, a file and the file's bytes must all give the same RGBA texels.
static void test_channels_and_sources(const Gpu *gpu, uint32_t channels)
{
    enum { WIDTH = 13, HEIGHT = 7 };
    Picture picture = random_picture(WIDTH, HEIGHT, channels, channels);
    uint8_t expected[WIDTH * HEIGHT][4];
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        const uint8_t *from = picture.pixels + i * channels;
        for (int c = 0; c < 3; c++)
            expected[i][c] = from[channels < 3 ? 0 : c];
        expected[i][3] = channels % 2 ? 255 : from[channels - 1];
    }
    Problem problem;
    EXPECT(picture_save_png("picture.png", &picture, &problem), "cannot write picture.png");
    size_t size;
    char *bytes = file_read("picture.png", &size);
    const TextureSource sources[] = {{.pixels = &picture, .path = "only a name"},
                                     {.path = "picture.png"},
                                     {.bytes = bytes, .size = size, .path = "only a name"}};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        Texture texture;
        if (expect_load(gpu, sources[i], &texture))
            EXPECT(level_equals(gpu, &texture, 0, expected), "%u channels, source %zu", channels,
                   i);
        texture_destroy(gpu, &texture);
    }
    expect_refusal(gpu, (TextureSource){.bytes = bytes, .size = size / 2, .path = "half"}, ": ");
    free(bytes);
    picture_free(&picture);
}

// Every value with every alpha.
static void test_premultiply(const Gpu *gpu, bool srgb)
{
    Picture picture = random_picture(256, 256, 4, 0);
    for (size_t i = 0; i < 65536; i++) {
        picture.pixels[4 * i] = (uint8_t)i;
        picture.pixels[4 * i + 3] = (uint8_t)(i >> 8);
    }
    Texture texture;
    const TextureSource source = {.pixels = &picture, .premultiply = true, .linear = !srgb};
    if (expect_load(gpu, source, &texture)) {
        uint8_t *held = read_level(gpu, &texture, 0);
        double worst = 0;
        for (size_t i = 0; i < (size_t)4 * 65536; i++) {
            const uint8_t value = picture.pixels[i], alpha = picture.pixels[i | 3];
            const double product = to_byte(to_light(value, srgb) * alpha / 255, srgb);
            worst = fmax(worst, fabs(held[i] - (i % 4 == 3 ? alpha : product)));
        }
        EXPECT(worst <= 0.51, "premultiplied texels are %.2f off", worst);
        expect_box_filtered(gpu, &texture, "premultiplied");
        free(held);
    }
    texture_destroy(gpu, &texture);
    picture_free(&picture);
}

// Each pixel's colour is its direction: the middle is +Z, +X is to the right of it, +Y on top.
static Picture direction_panorama(void)
{
    const double pi = acos(-1);
    Picture panorama = random_picture(128, 64, 4, 0);
    uint8_t *pixel = panorama.pixels;
    for (int y = 0; y < 64; y++) {
        for (int x = 0; x < 128; x++, pixel += 4) {
            const double turn = (x - 63.5) * pi / 64, rise = (31.5 - y) * pi / 64;
            const double to[] = {cos(rise) * sin(turn), sin(rise), cos(rise) * cos(turn), 1};
            for (int i = 0; i < 4; i++)
                pixel[i] = (uint8_t)lround(127.5 + 127.5 * to[i]);
        }
    }
    return panorama;
}

// The specification's table, forwards: how many texels from (x, y) the colour's direction lands.
static double texels_astray(const uint8_t *colour, int face, int x, int y)
{
    const double rx = colour[0] - 127.5, ry = colour[1] - 127.5, rz = colour[2] - 127.5;
    const double table[6][3] = {{-rz, -ry, rx}, {rz, -ry, -rx}, {rx, rz, ry},
                                {rx, -rz, -ry}, {rx, -ry, rz},  {-rx, -ry, -rz}};
    const double *row = table[face];
    if (row[2] <= 0)
        return INFINITY;
    return hypot(16 * (row[0] / row[2] + 1) - (x + 0.5), 16 * (row[1] / row[2] + 1) - (y + 0.5));
}

static void test_cubemap(const Gpu *gpu)
{
    Picture panorama = direction_panorama(), faces[6];
    Texture texture;
    Problem problem;
    if (EXPECT(texture_project_cube(&panorama, true, faces, &problem), "no faces") &&
        expect_load(gpu, (TextureSource){.pixels = &panorama, .cubemap = true}, &texture) &&
        EXPECT(texture.type == VK_IMAGE_VIEW_TYPE_CUBE && texture.layers == 6 &&
                   texture.width == 32 && faces[0].width == 32,
               "not a cube of 32 texels a side")) {
        uint8_t *held = read_level(gpu, &texture, 0);
        const uint8_t *texel = held;
        for (int face = 0; face < 6; face++) {
            EXPECT(memcmp(texel, faces[face].pixels, 4096) == 0, "face %d: two projections", face);
            double worst = 0;
            for (int i = 0; i < 32 * 32; i++, texel += 4)
                worst = fmax(worst, texels_astray(texel, face, i % 32, i / 32));
            EXPECT(worst < 0.45, "face %d is %.2f texels astray", face, worst);
            picture_free(&faces[face]);
        }
        expect_box_filtered(gpu, &texture, "cubemap");
        free(held);
        texture_destroy(gpu, &texture);
    }
    panorama.width = panorama.height = 1;
    if (expect_load(gpu, (TextureSource){.pixels = &panorama, .cubemap = true}, &texture)) {
        uint8_t expected[6][4];
        for (int face = 0; face < 6; face++)
            memcpy(expected[face], panorama.pixels, 4);
        EXPECT(level_equals(gpu, &texture, 0, expected), "a cube from one pixel");
    }
    texture_destroy(gpu, &texture);
    panorama.channels = 3;
    EXPECT(!texture_project_cube(&panorama, true, faces, &problem), "three channels were taken");
    picture_free(&panorama);
}

static void test_refusals(const Gpu *gpu)
{
    uint8_t pixel[4] = {0};
    const uint32_t too_wide = gpu->properties.limits.maxImageDimension2D + 1;
    char *width = text_format("%u", too_wide);
    expect_refusal(gpu, (TextureSource){0}, "a path, bytes or pixels");
    expect_refusal(gpu, (TextureSource){.path = "absent.png"}, ": ");
    expect_refusal(gpu, (TextureSource){.path = "text", .bytes = "hello", .size = 5}, ": ");
    expect_refusal(gpu, (TextureSource){.path = "empty", .bytes = ""}, ": ");
    expect_refusal(gpu, (TextureSource){.pixels = &(Picture){pixel, 1, 1, 5}}, "channels");
    expect_refusal(gpu, (TextureSource){.pixels = &(Picture){NULL, 1, 1, 4}}, "needs pixels");
    expect_refusal(gpu, (TextureSource){.pixels = &(Picture){pixel, 0, 1, 4}}, "from memory");
    expect_refusal(gpu, (TextureSource){.pixels = &(Picture){pixel, too_wide, 1, 4}}, width);
    free(width);
}

// Three layers through the steps; without linear blits, their caller would ask for one level.
static void test_steps(const Gpu *gpu)
{
    Picture layers = random_picture(16, 3 * 8, 4, 5);
    const bool blits = getenv("VKT_WITHOUT") == NULL;
    const TextureShape shape = {.format = VK_FORMAT_R8G8B8A8_SRGB,
                                .width = 16,
                                .height = 8,
                                .levels = blits ? texture_count_levels(16, 8) : 0,
                                .layers = 3,
                                .type = VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                                .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    Texture texture;
    VK_CHECK(texture_create(gpu, &shape, &texture));
    VK_CHECK(texture_upload(gpu, &texture, layers.pixels, (VkDeviceSize)16 * 8 * 3 * 4));
    EXPECT(level_equals(gpu, &texture, 0, layers.pixels), "the layers differ");
    if (blits)
        expect_box_filtered(gpu, &texture, "layers");
    texture_destroy(gpu, &texture);
    picture_free(&layers);
}

int main(int argc, char **argv)
{
    TestGpu test = test_gpu_open(argc > 1 ? argv[1] : NULL);
    test_sizes(&test.gpu);
    // No more of a Gpu than docs/loader.md asks another engine to fill in.
    test_mipmaps(&(Gpu){.physical_device = test.gpu.physical_device,
                        .device = test.gpu.device,
                        .queue = test.gpu.queue,
                        .command_pool = test.gpu.command_pool,
                        .properties = test.gpu.properties,
                        .memory = test.gpu.memory});
    for (uint32_t channels = 1; channels <= 4; channels++)
        test_channels_and_sources(&test.gpu, channels);
    test_premultiply(&test.gpu, true);
    test_premultiply(&test.gpu, false);
    test_cubemap(&test.gpu);
    test_refusals(&test.gpu);
    test_steps(&test.gpu);
    return finish_with(&test);
}
