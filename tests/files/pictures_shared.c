// Pictures that others wrote, against the values that other decoders give for them.
#include "base/util.h"
#include "checks.h"
#include "disk.h"
#include "expect.h"
#include "process.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PATH, WIDTH, HEIGHT, MEANS, CORNER_MEANS = MEANS + 4, HASH = CORNER_MEANS + 3, COLUMNS };

static double mean(const Picture *picture, uint32_t width, uint32_t height, int channel)
{
    double sum = 0;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            sum += picture->pixels[(y * picture->width + x) * 4 + channel];
    return sum / width / height;
}

static void expect_values(const Picture *picture, char **row)
{
    const uint32_t width = picture->width, height = picture->height;
    if (!EXPECT(width == strtoul(row[WIDTH], NULL, 10) && height == strtoul(row[HEIGHT], NULL, 10),
                "%s is %u x %u", row[PATH], width, height))
        return;
    // stb_image encodes HDR with a gamma of 2.2, which lifts the darks more than sRGB does.
    const double tolerance = text_ends_with(row[PATH], ".hdr") ? 5 : 1;
    for (int i = 0; i < 7; i++) {
        const double got = i < 4 ? mean(picture, width, height, i)
                                 : mean(picture, MAX(width / 2, 1), MAX(height / 2, 1), i - 4);
        EXPECT(fabs(got - strtod(row[MEANS + i], NULL)) <= tolerance, "%s: mean %d is %.2f, not %s",
               row[PATH], i, got, row[MEANS + i]);
    }
    if (text_equals(row[HASH], "-"))
        return;
    file_write("pixels", picture->pixels, (size_t)width * height * 4);
    const char *arguments[] = {CMAKE_PROGRAM, "-E", "sha256sum", "pixels", NULL};
    Outcome hash = process_run(&(Command){.arguments = arguments});
    EXPECT(text_starts_with(hash.out, row[HASH]), "%s has other pixels", row[PATH]);
    outcome_free(&hash);
}

static const char *expected_refusal(const char *path)
{
    if (text_ends_with(path, ".avif"))
        return "AVIF";
    if (text_ends_with(path, ".heif"))
        return "HEIC";
    if (text_ends_with(path, ".dds"))
        return "DDS";
    return !HAVE_SDL_IMAGE && strstr(path, "other-formats/") ? "needs SDL2_image" : NULL;
}

static void test_row(char **row)
{
    char *path = text_format("%s/%s", TEST_IMAGES, row[PATH]);
    const char *refusal = expected_refusal(row[PATH]);
    Picture picture, again = {0};
    Problem problem;
    const bool loaded = picture_load(path, 4, 0, &picture, &problem);
    if (refusal) {
        expect_refusal(loaded, &problem, path, refusal);
    } else if (EXPECT(loaded, "%s", problem.text)) {
        expect_values(&picture, row);
        EXPECT(load_as_chapter(path, &again, &problem) && same_picture(&picture, &again),
               "%s differs through stb_image", path);
        size_t size;
        char *bytes = file_read(path, &size);
        expect_cuts_refused(path, (uint8_t *)bytes, size, 1 + size / 100);
        free(bytes);
    }
    picture_free(&picture);
    picture_free(&again);
    free(path);
}

int main(void)
{
    Strings rows = shared_table("expected.tsv");
    for (size_t i = 0; i < rows.count; i++) {
        Strings row = text_words(rows.items[i]);
        if (EXPECT(row.count == COLUMNS, "row %zu has %zu columns", i, row.count))
            test_row(row.items);
        strings_free(&row);
    }
    strings_free(&rows);
    return test_finish();
}
