#include "checks.h"

#include "base/util.h"
#include "disk.h"
#include "expect.h"
#include "files/decode.h"

#include <stb_image.h>

#include <stdlib.h>
#include <string.h>

void expect_refusal(bool accepted, const Problem *problem, const char *name, const char *words)
{
    if (EXPECT(!accepted, "%s: accepted, but should be refused with '%s'", name, words))
        EXPECT(text_starts_with(problem->text, name) && strstr(problem->text, words),
               "%s: refused without '%s': %s", name, words, problem->text);
}

bool same_picture(const Picture *a, const Picture *b)
{
    return a->pixels && b->pixels && a->width == b->width && a->height == b->height &&
           a->channels == b->channels &&
           memcmp(a->pixels, b->pixels, (size_t)a->width * a->height * a->channels) == 0;
}

bool load_as_chapter(const char *path, Picture *picture, Problem *problem)
{
    PictureFile file;
    int width = 0, height = 0;
    *picture = (Picture){0};
    if (!picture_file_read(path, 0, &file, &(Problem){0}, problem))
        return false;
    uint8_t *pixels = stbi_load_from_memory(file.bytes, file.size, &width, &height, NULL, 4);
    EXPECT(pixels, "%s: passed on to stb_image, which says: %s", path, stbi_failure_reason());
    *picture = (Picture){pixels, width, height, 4};
    picture_file_free(&file);
    return true;
}

uint8_t *exact_copy(const void *bytes, size_t size)
{
    return memcpy(allocate(size, 1), bytes, size);
}

void expect_cuts_refused(const char *name, const uint8_t *bytes, size_t size, size_t step)
{
    const size_t longest_signature = 17; // in fewer bytes, a file's kind may not show
    Picture whole, cut;
    Problem problem;
    if (!EXPECT(picture_decode(name, bytes, size, 4, 0, &whole, &problem), "%s", problem.text))
        return;
    bool holds = true;
    for (size_t lost = 1; holds && lost < size; lost += step) {
        const size_t length = size - lost;
        uint8_t *copy = exact_copy(bytes, length);
        if (picture_decode(name, copy, length, 4, 0, &cut, &problem))
            holds = EXPECT(same_picture(&cut, &whole), "%s: accepted at %zu bytes", name, length);
        else if (length >= longest_signature)
            holds =
                EXPECT(strstr(problem.text, "cut short"), "%zu bytes: %s", length, problem.text);
        picture_free(&cut);
        free(copy);
    }
    picture_free(&whole);
}

Strings shared_table(const char *name)
{
    char *path = text_format("%s/%s", TEST_IMAGES, name);
    Strings lines = file_lines(path), rows = {0};
    free(path);
    if (lines.count == 0)
        test_cannot_run("a table is missing from the folder that VKT_TEST_IMAGES names");
    strings_add_range(&rows, &lines, 1, lines.count);
    strings_free(&lines);
    return rows;
}

uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525 + 1013904223;
    return *state >> 8;
}

void mutate(uint8_t *bytes, size_t size, uint32_t *state)
{
    const uint8_t edges[] = {0, 1, 2, 0x7F, 0x80, 0xFF};
    for (uint32_t count = 1 + next_random(state) % 3; count > 0; count--) {
        const size_t range = next_random(state) % 4 ? MIN(size, 200) : size;
        const size_t at = next_random(state) % range;
        const uint32_t value = next_random(state);
        bytes[at] = value % 3 ? edges[value / 3 % sizeof edges] : (uint8_t)(value >> 4);
    }
}
