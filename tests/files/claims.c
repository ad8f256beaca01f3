// A tiny file that declares a huge picture is refused, and one that holds such a picture is read.
#include "base/util.h"
#include "checks.h"
#include "disk.h"
#include "expect.h"
#include "samples.h"

#include <stdlib.h>
#include <string.h>

enum { SIDE = 16384, HONEST_HEIGHT = 2048, PADDING = 3000, GREY = 200 };

// For a file that is too long for a Sample: `head`, `count` times `body`, and `tail`.
static void write_repeating(const char *name, const Sample *head, const Sample *body, size_t count,
                            const char *tail, size_t tail_size)
{
    const size_t size = head->size + count * body->size + tail_size;
    uint8_t *bytes = memcpy(allocate(size, 1), head->bytes, head->size);
    for (size_t i = 0; i < count; i++)
        memcpy(bytes + head->size + i * body->size, body->bytes, body->size);
    memcpy(bytes + size - tail_size, tail, tail_size);
    file_write(name, bytes, size);
    free(bytes);
}

static void expect_refused(const char *name, const Sample *s)
{
    const char *words = "16384 x 16384, but holds too little data";
    Picture picture;
    Problem problem;
    file_write(name, s->bytes, s->size);
    expect_refusal(picture_load(name, 4, 0, &picture, &problem), &problem, name, words);
    picture_free(&picture);
    expect_refusal(load_as_chapter(name, &picture, &problem), &problem, name, words);
    picture_free(&picture);
}

static void expect_refused_even_if_padded(const char *name, Sample s)
{
    expect_refused(name, &s);
    put_zeros(&s, PADDING);
    expect_refused(name, &s);
}

static void expect_read(const char *name, uint32_t width, uint32_t height, uint8_t last_pixel)
{
    Picture picture;
    Problem problem;
    if (EXPECT(picture_load(name, 0, 0, &picture, &problem), "%s", problem.text))
        EXPECT(picture.width == width && picture.height == height &&
                   picture.pixels[((size_t)width * height - 1) * picture.channels] == last_pixel,
               "%s has another size or last pixel", name);
    picture_free(&picture);
}

// Up to the first frame's data, with a palette of grey and black.
static Sample gif_head(uint32_t width, uint32_t height, uint32_t frame_width, uint32_t frame_height)
{
    Sample s = {0};
    put_text(&s, "GIF89a");
    put(&s, width | height << 16, 4);
    put_bytes(&s, (uint8_t[]){0x80, 0, 0, GREY, GREY, GREY, 0, 0, 0, ',', 0, 0, 0, 0}, 14);
    put(&s, frame_width | frame_height << 16, 4);
    put_bytes(&s, "\0\2", 2);
    return s;
}

static Sample gif_of_one_pixel(uint32_t canvas, uint32_t frame)
{
    Sample s = gif_head(canvas, canvas, frame, frame);
    put_bytes(&s, "\2\x44\1\0;", 5); // the codes clear, 0 and end
    return s;
}

// LZW at its best: each code is the newest entry, one pixel longer than the last.
static void write_flat_gif(const char *name)
{
    enum { CLEAR = 4, FIRST_ENTRY = 6, LAST_ENTRY = 4095, BLOCK = 255, BLOCKS = 128 };
    static uint8_t blocks[BLOCKS * (1 + BLOCK) + 2];
    size_t bit = 0;
    for (uint32_t code = CLEAR, width = 3; bit + width <= (size_t)BLOCKS * BLOCK * 8;) {
        for (uint32_t i = 0; i < width; i++, bit++)
            blocks[bit / 8 + bit / 8 / BLOCK + 1] |= (uint8_t)((code >> i & 1) << bit % 8);
        width = code == CLEAR ? 3 : width + (code + 1 == 1u << width && code < LAST_ENTRY);
        code = code == CLEAR ? 0 : code == 0 ? FIRST_ENTRY : code == LAST_ENTRY ? CLEAR : code + 1;
    }
    for (size_t i = 0; i < BLOCKS; i++)
        blocks[i * (1 + BLOCK)] = BLOCK;
    blocks[sizeof blocks - 1] = ';';
    const Sample head = gif_head(SIDE, HONEST_HEIGHT, SIDE, HONEST_HEIGHT);
    write_repeating(name, &head, &head, 0, (const char *)blocks, sizeof blocks);
}

static void test_gif(void)
{
    expect_refused_even_if_padded("canvas.gif", gif_of_one_pixel(SIDE, 1));
    expect_refused("frame.gif", (Sample[]){gif_of_one_pixel(SIDE, SIDE)});
    if (!has_package("libgif-dev"))
        return;
    const Sample small = gif_of_one_pixel(1000, 1);
    file_write("small.gif", small.bytes, small.size);
    expect_read("small.gif", 1000, 1000, 0);
    write_flat_gif("flat.gif");
    expect_read("flat.gif", SIDE, HONEST_HEIGHT, GREY);
}

// Up to the runs, with a palette of black and grey.
static Sample bmp_head(uint32_t height)
{
    const uint32_t fields[] = {0, 0, 62, 40, SIDE, height, 1 | 8 << 16,   1,
                               0, 0, 0,  2,  0,    0,      GREY * 0x10101};
    Sample s = {0};
    put_text(&s, "BM");
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        put(&s, fields[i], 4);
    return s;
}

static void test_bmp(void)
{
    Sample s = bmp_head(SIDE);
    put_bytes(&s, "\1\1\0\2\xFF\xFF\0\1", 8); // a pixel, a move and the end
    expect_refused_even_if_padded("runs.bmp", s);

    Sample row = {0};
    for (uint32_t x = 0; x < SIDE; x += 128)
        put_bytes(&row, "\x80\1", 2);
    put_zeros(&row, 2);
    s = bmp_head(HONEST_HEIGHT);
    write_repeating("flat.bmp", &s, &row, HONEST_HEIGHT, "\0\1", 2);
    expect_read("flat.bmp", SIDE, HONEST_HEIGHT, GREY);
}

// In a Group 4 fax, each bit that is 1 stands for a row like the one above, at first a white one.
static Sample white_fax(uint32_t height, uint32_t stored_rows)
{
    enum { LONG = 4, STRIP = 8 + 2 + 7 * 12 + 4 };
    const uint32_t fields[7][2] = {
        {256, SIDE},   {257, height},         {259, 4}, {262, 0}, {273, STRIP},
        {278, height}, {279, stored_rows / 8}};
    Sample s = {0};
    put_bytes(&s, "II*\0\x08\0\0\0\7\0", 10);
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        put(&s, fields[i][0] | LONG << 16, 4);
        put(&s, 1, 4);
        put(&s, fields[i][1], 4);
    }
    put_zeros(&s, 4);
    for (uint32_t i = 0; i < stored_rows / 8; i++)
        put(&s, 0xFF, 1);
    return s;
}

static void test_tiff(void)
{
    expect_refused_even_if_padded("fax.tif", white_fax(SIDE, 16));
    if (!has_package("libtiff-dev"))
        return;
    const Sample s = white_fax(HONEST_HEIGHT, HONEST_HEIGHT);
    file_write("flat.tif", s.bytes, s.size);
    expect_read("flat.tif", SIDE, HONEST_HEIGHT, 255);
}

static void test_exr(void)
{
    Samples *samples = samples_make();
    Sample s = *samples_find(samples, "exr-0");
    memcpy(s.bytes + sample_find_text(&s, "box2i") + 10, "\0\0\0\0\0\0\0\0\xFF\x3F\0\0\xFF\x3F\0",
           16);
    put_zeros(&s, PADDING / 2);
    expect_refused("window.exr", &s);
    free(samples);
}

// Lossless, with prefix codes of one symbol each, so that a pixel takes no bits at all.
static void test_webp(void)
{
    Sample s = {0};
    put_bytes(&s, "RIFF\x18\0\0\0WEBPVP8L\x0C\0\0\0\x2F", 21);
    put(&s, (SIDE - 1) | (SIDE - 1) << 14, 4);
    put_bytes(&s, "\x88\x88\x08\0\0\0", 7);
    expect_refused("flat.webp", &s);
}

// Only the boxes that declare an overlay, which lays pictures on a canvas of any size.
static void test_heif(void)
{
    static const char boxes[] = "\0\0\0\x0C"
                                "ftypheic\0\0\0\x31meta\0\0\0\x15infe\2\0\0\0\0\1\0\0iovl\0"
                                "\0\0\0\x14ispe\0\0\0\0\0\0\x40\0\0\0\x40\0\0\0\0\0mdat";
    Sample s = {0};
    put_bytes(&s, boxes, sizeof boxes);
    expect_refused_even_if_padded("overlay.heic", s);
}

int main(void)
{
    test_gif();
    test_bmp();
    test_tiff();
    test_exr();
    test_webp();
    test_heif();
    return test_finish();
}
