// Chapter 14 with others' files of each channel count, on a device with only the required formats.
#include "support/samples.h"

#include "base/util.h"
#include "disk.h"

#define CHAPTER "14_formats"
#define SUITE TEST_IMAGES "/pngsuite/"

// PngSuite's names give the colour type: 0g grey, 4a grey and alpha, 2c RGB and 6a RGBA.
static const struct {
    const char *path, *note;
} CASES[] = {
    {SUITE "basn0g08.png", "note.R8_UNORM: won; linear: no sampling"},
    {SUITE "basn4a08.png", "note.R8G8_UNORM: won; linear: no sampling"},
    {SUITE "basn2c08.png", "note.R8G8B8_UNORM: no sampling; linear: no sampling"},
    {SUITE "basn6a08.png", "note.R8G8B8A8_UNORM: won; linear: no sampling"},
};

int main(void)
{
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Picture saved = saved_texture(CHAPTER, CASES[i].path, "--simulate mobile"), expected;
        Problem problem;
        if (!picture_load(CASES[i].path, 4, 0, &expected, &problem))
            fatal("%s", problem.text);
        EXPECT(largest_difference(&saved, &expected, 4) == 0, "%s arrives changed", CASES[i].path);
        expect_said(CHAPTER, CASES[i].path, "--simulate mobile", CASES[i].note);
        picture_free(&saved);
        picture_free(&expected);
    }
    return test_finish();
}
