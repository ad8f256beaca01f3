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
    const double tolerance = 1;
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
    const char *packages[][2] = {{".avif", "libheif-dev"},
                                 {".heif", "libheif-dev"},
                                 {".tif", "libtiff-dev"},
                                 {".webp", "libwebp-dev"}};
    for (size_t i = 0; i < COUNT_OF(packages); i++)
        if (text_ends_with(path, packages[i][0]) && !has_package(packages[i][1]))
            return packages[i][1];
    return text_ends_with(path, ".dds") ? "DDS" : NULL;
}

// The table has the means of these two as YCbCr. They are lossy copies of hopper.tif.
static void take_means_of_original(char **row, const Strings *table)
{
    if (!text_ends_with(row[PATH], "hopper.avif") && !text_ends_with(row[PATH], "hopper.heif"))
        return;
    for (size_t i = 0; i < table->count; i++) {
        Strings other = text_words(table->items[i]);
        if (other.count == COLUMNS && text_ends_with(other.items[PATH], "hopper.tif"))
            for (size_t column = MEANS; column < HASH; column++) {
                char *own = row[column];
                row[column] = other.items[column];
                other.items[column] = own;
            }
        strings_free(&other);
    }
}

static bool is_near(const Picture *a, const Picture *b, int tolerance)
{
    bool alike = a->width == b->width && a->height == b->height;
    for (size_t i = 0; alike && i < (size_t)a->width * a->height * 4; i++)
        alike = abs(a->pixels[i] - b->pixels[i]) <= tolerance;
    return alike;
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
        EXPECT(load_as_chapter(path, &again, &problem) &&
                   is_near(&picture, &again, text_ends_with(path, ".jpg") ? 3 : 0),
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
        if (EXPECT(row.count == COLUMNS, "row %zu has %zu columns", i, row.count)) {
            take_means_of_original(row.items, &rows);
            test_row(row.items);
        }
        strings_free(&row);
    }
    strings_free(&rows);
    return test_finish();
}
