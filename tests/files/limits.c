// Under a cap on memory, what is past the limits is refused from its header, and what is within
// them but does not fit is a clear error. The large files have holes, and take no room on disk.
#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier)

#include "base/util.h"
#include "checks.h"
#include "disk.h"
#include "expect.h"
#include "ktx2.h"
#include "samples.h"

#include <stb_image.h>

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define MIB ((off_t)1 << 20)

static void expect_refused(const void *head, size_t size, off_t file_size, const char *words)
{
    Picture picture;
    Problem problem;
    Ktx2 ktx;
    file_write("large", head, size);
    EXPECT(truncate("large", file_size) == 0, "cannot lengthen the file");
    if (ktx2_is_file("large")) {
        expect_refusal(ktx2_load("large", &ktx, &problem), &problem, "large", words);
    } else {
        expect_refusal(picture_load("large", 4, 0, &picture, &problem), &problem, "large", words);
    }
    path_remove("large");
}

static void test_wide_headers(const Samples *samples)
{
    const struct {
        const char *name;
        size_t high_byte; // of the width, which becomes 0x400D
    } wide[] = {{"png-1", 18}, {"gif-0", 7},   {"bmp-24", 19},       {"psd-0", 20},
                {"qoi-0", 6},  {"tiff-1", 18}, {"tga-corner-0", 13}, {"ico-bmp-0", 27}};
    const char *words = "16397 x 7 is too large, the limit is 16384";
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        Sample sample = *samples_find(samples, wide[i].name);
        sample.bytes[wide[i].high_byte] = 0x40;
        expect_refused(sample.bytes, sample.size, 900 * MIB, words);
    }
    Sample exr = *samples_find(samples, "exr-0");
    exr.bytes[sample_find_text(&exr, "box2i") + 19] = 0x40;
    expect_refused(exr.bytes, exr.size, 900 * MIB, words);
    const char jpeg[] = "\xFF\xD8\xFF\xC0\0\x0B\x08\0\7\x40\x0D\1\1\x11";
    const char webp[] = "RIFF\0\0\0\x30WEBPVP8X\x0A\0\0\0\0\0\0\0\x0C\x40\0\6\0";
    const char hdr[] = "#?RGBE\nFORMAT=32-bit_rle_rgbe\n\n-Y 7 +X 16397\n";
    const char pnm[] = "P6 16397 7 255\n";
    expect_refused(jpeg, sizeof jpeg, 900 * MIB, words);
    expect_refused(webp, sizeof webp, 900 * MIB, words);
    expect_refused(hdr, sizeof hdr, 900 * MIB, words);
    const char heif[] = "\0\0\0\x0C"
                        "ftypheic\0\0\0\x1Cmeta\0\0\0\x14ispe\0\0\0\0\0\0\x40\x0D\0\0\0\7";
    expect_refused(heif, sizeof heif, 900 * MIB, words);
    expect_refused(pnm, sizeof pnm, 900 * MIB, words);
    expect_refused(pnm, sizeof pnm, 1537 * MIB, "the limit is 1536 MiB");
    expect_refused("%PDF", 4, 900 * MIB, "PDF");
}

static void test_directory_at_the_end(const Samples *samples)
{
    Sample tiff = *samples_find(samples, "tiff-1");
    tiff.bytes[18] = 0x40;
    tiff.bytes[4] = 0x30; // its directory moves from 8 to 0x30000008
    FILE *file = fopen("large", "wb");
    if (!file)
        fatal("cannot write a file");
    fwrite(tiff.bytes, 1, 8, file);
    fseek(file, 0x30000000, SEEK_SET);
    fwrite(tiff.bytes, 1, tiff.size, file);
    fclose(file);
    Picture picture;
    Problem problem;
    expect_refusal(picture_load("large", 4, 0, &picture, &problem), &problem, "large", "16397 x 7");
    path_remove("large");
}

static void test_out_of_memory(const Samples *samples)
{
    const char *words = "out of host memory";
    const char colour[] = "P6 16384 16384 255\n", bits[] = "P4 16384 8192\n";
    expect_refused(colour, sizeof colour, 769 * MIB, words); // for the file
    expect_refused(bits, sizeof bits, 33 * MIB, words);      // for more channels

    Sample s = *samples_find(samples, "bmp-runs-8"); // beside SDL's surface
    s.bytes[19] = 0x3F;
    s.bytes[23] = 0x1F;
    const size_t size = (size_t)2 << 20, first_run = s.bytes[10];
    uint8_t *bmp = memset(allocate(size, 1), 0xFF, size - 2); // runs of 255 pixels
    bmp[size - 1] = 1;                                        // and their end
    expect_refused(memcpy(bmp, s.bytes, first_run), size, (off_t)size, words);
    free(bmp);
}

static void test_ktx2(void)
{
    Sample s = {0};
    put_text(&s, "\xABKTX 20\xBB\r\n\x1A\n");
    const uint32_t header[17] = {VK_FORMAT_R8G8B8A8_SRGB, 1, 16384, 16384, 0, 0, 1, 1};
    for (size_t i = 0; i < COUNT_OF(header); i++)
        put(&s, header[i], 4);
    put(&s, 104, 8);
    put(&s, 1024 * MIB, 8);
    expect_refused(s.bytes, s.size, 1025 * MIB, "out of host memory");
    expect_refused(s.bytes, s.size, 900 * MIB, "cut short");
    s.bytes[32] = 2; // layers
    expect_refused(s.bytes, s.size, 900 * MIB, "the limit is 1536 MiB");
    s.bytes[20] = 1;
    expect_refused(s.bytes, s.size, 900 * MIB, "16385 x 16384 is too large");
}

static void test_other_containers(void)
{
    Sample dds = {0}, ktx = {0};
    const uint32_t dds_header[31] = {124, [2] = 16384, 16384, [19] = 0x40, [21] = 32, 0xFF};
    const uint32_t ktx_header[13] = {0x04030201, 0x1401, 1,     0x1908,  0x8058,
                                     0x1908,     16384,  16384, [10] = 1};
    put_text(&dds, "DDS ");
    put_text(&ktx, "\xABKTX 11\xBB\r\n\x1A\n");
    for (size_t i = 0; i < COUNT_OF(dds_header); i++)
        put(&dds, dds_header[i], 4);
    for (size_t i = 0; i < COUNT_OF(ktx_header); i++)
        put(&ktx, ktx_header[i], 4);
    for (int i = 0; i < 2; i++) {
        Sample *s = i ? &ktx : &dds;
        expect_refused(s->bytes, s->size, 1025 * MIB, "out of host memory");
        expect_refused(s->bytes, s->size, 900 * MIB, "cut short");
        s->bytes[i ? 36 : 16] = 1;
        expect_refused(s->bytes, s->size, 900 * MIB, "16385 x 16384 is too large");
    }
}

// A small file that claims a large picture must not get as far as allocating it.
static void test_empty_claims(const Samples *samples)
{
    const Sample *jpeg = samples_find(samples, "jpeg-ii-1");
    Sample s = sample_spliced(jpeg, sample_find_text(jpeg, "\xFF\xC0") + 5, 4, "\x40\0\x40\0", 4);
    expect_refused(s.bytes, s.size, (off_t)s.size, "cut short");
    s = *samples_find(samples, "png-1");
    s.bytes[18] = s.bytes[22] = 0x3F;
    expect_refused(s.bytes, s.size, (off_t)s.size, "too short for its size");
    mend_png_checksums(&s); // and one that is long enough does not fit
    s.size -= 12;
    s.big_endian = true;
    put(&s, (uint64_t)MIB, 4);
    put_text(&s, "teXt");
    FILE *file = fopen("large", "wb");
    if (!file)
        fatal("cannot write a file");
    fwrite(s.bytes, 1, s.size, file);
    fseek(file, MIB + 4, SEEK_CUR);
    fwrite("\0\0\0\0IEND\xAE\x42\x60\x82", 1, 12, file);
    fclose(file);
    Picture picture;
    Problem problem;
    expect_refusal(picture_load("large", 4, 0, &picture, &problem), &problem, "large",
                   "out of host memory");
    path_remove("large");
}

// What chapters 01 to 09 print.
static void test_stb_out_of_memory(void)
{
    const uint8_t tga[18] = {[2] = 2, [13] = 0x40, [15] = 0x40, 32};
    int width, height;
    EXPECT(!stbi_load_from_memory(tga, sizeof tga, &width, &height, NULL, 4) &&
               strstr(stbi_failure_reason(), "out of host memory"),
           "stb_image says: %s", stbi_failure_reason());
}

int main(void)
{
    const rlim_t cap = 500000000;
    if (setrlimit(RLIMIT_AS, &(struct rlimit){cap, cap}) != 0)
        test_cannot_run("memory cannot be capped here");
    Samples *samples = samples_make();
    test_wide_headers(samples);
    test_directory_at_the_end(samples);
    test_out_of_memory(samples);
    test_ktx2();
    test_other_containers();
    test_empty_claims(samples);
    test_stb_out_of_memory();
    free(samples);
    return test_finish();
}
