// Runs the part that its argument names. A crash or a validation message ends it at once.
#include "expect.h"
#include "pictures.h"
#include "run.h"

#include "base/util.h"
#include "disk.h"
#include "files/encode.h"
#include "ktx2.h"

#include <string.h>

static const char *const CHAPTERS[] = {"12_level_of_detail", "13_texture_coordinates", "14_formats",
                                       "15_linear_tiling", "17_compare_sampler"};
enum { LOD, COORDINATES, FORMATS, LINEAR, COMPARE };

static Run run_chapter(Check *check, size_t chapter, Trial trial)
{
    check->program = check_format(check, BUILD_DIR "/bin/%s", CHAPTERS[chapter]);
    return run_trial(check, trial);
}

static const char *pattern_file(Check *check, uint32_t width, uint32_t height)
{
    Picture picture = pattern_picture(check, width, height);
    return save_input(check, &picture, 3);
}

static const char *outside_file(Check *check, const char *name)
{
    if (!path_is_folder(TEST_IMAGES))
        test_skip("the test images are absent");
    return check_format(check, "%s/%s", TEST_IMAGES, name);
}

static Picture far_floor(Check *check, uint32_t pane, const char *options)
{
    const Run run =
        run_chapter(check, LOD, (Trial){.options = options, .width = 400, .height = 200});
    return crop_picture(check, &run.screenshot, 200 * pane, 27, 200, 12);
}

// The share of far pixels that change visibly from one moment to the next.
static double flicker(Check *check, const char *mipmaps)
{
    const Picture before =
        far_floor(check, 1, check_format(check, "--set mipmaps=%s --time 0", mipmaps));
    const Picture after =
        far_floor(check, 1, check_format(check, "--set mipmaps=%s --time 1", mipmaps));
    return share_differing(&before, &after, 10);
}

static void test_levels(Check *check)
{
    EXPECT(flicker(check, "off") > 0.01, "the red texel does not flicker without mipmaps");
    EXPECT(flicker(check, "on") == 0, "the red texel flickers with mipmaps");

    const Picture blurred = far_floor(check, 0, "--set tint=0");
    const Picture sharp = far_floor(check, 0, "--set tint=0 --set anisotropy=16");
    EXPECT(picture_variance(&sharp) > 2 * picture_variance(&blurred),
           "anisotropy keeps no more detail: variance %g against %g", picture_variance(&sharp),
           picture_variance(&blurred));

    // 87,381 texels over 65,536, and 127 over 64.
    const Run square = run_chapter(check, LOD, (Trial){pattern_file(check, 256, 256)});
    const Run line = run_chapter(check, LOD, (Trial){pattern_file(check, 1, 64)});
    EXPECT(text_starts_with(run_fact(check, &square, "mipmaps.memory"), "1.333"), "%s", square.out);
    EXPECT(text_starts_with(run_fact(check, &line, "mipmaps.memory"), "1.984"), "%s", line.out);
}

// The cure changes a thin line of a real globe, and nothing else.
static void test_seam(Check *check)
{
    Trial trial = {outside_file(check, "photos/earth.png"), .width = 400, .height = 200,
                   .options = "--set mapping=spherical --set seam=shown"};
    const Run shown = run_chapter(check, COORDINATES, trial);
    trial.options = "--set mapping=spherical --set seam=cured";
    const Run cured = run_chapter(check, COORDINATES, trial);
    const double pixels = 400 * 200 * share_differing(&shown.screenshot, &cured.screenshot, 8);
    EXPECT(pixels > 40 && pixels < 2 * 200, "the cure changes %g pixels", pixels);
}

// PngSuite's names give the colour type: 0g grey, 4a grey and alpha, 2c RGB and 6a RGBA.
static void test_channels(Check *check)
{
    static const struct {
        const char *file, *first_candidate;
    } CASES[] = {{"basn0g08", "R8_UNORM"},
                 {"basn4a08", "R8G8_UNORM"},
                 {"basn2c08", "R8G8B8_UNORM"},
                 {"basn6a08", "R8G8B8A8_UNORM"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *path =
            outside_file(check, check_format(check, "pngsuite/%s.png", CASES[i].file));
        const Run run =
            run_chapter(check, FORMATS, (Trial){path, .simulate = "mobile", .texture = true});
        Picture expected;
        Problem problem;
        if (!picture_load(path, 4, 0, &expected, &problem))
            fatal("%s", problem.text);
        EXPECT(share_differing(&run.texture, &expected, 0) == 0, "%s arrives changed", path);
        picture_free(&expected);

        const char *verdict =
            run_fact(check, &run, check_format(check, "note.%s", CASES[i].first_candidate));
        const bool is_promised = !text_equals(CASES[i].first_candidate, "R8G8B8_UNORM");
        EXPECT(text_equals(verdict, is_promised ? "won; linear: no sampling"
                                                : "no sampling; linear: no sampling"),
               "%s: %s", path, verdict);
    }
}

// Either side of each alignment that a driver is likely to have.
static void test_widths(Check *check)
{
    const uint32_t widths[] = {1, 2, 3, 15, 16, 17, 63, 64, 65, 127, 128, 129, 500, 1023, 4096};
    const char *const devices[] = {NULL, "discrete", "mobile"};
    for (size_t i = 0; i < COUNT_OF(widths) * COUNT_OF(devices); i++) {
        Picture input = pattern_picture(check, widths[i / 3], 5);
        const Run run = run_chapter(
            check, LINEAR,
            (Trial){save_input(check, &input, 4), .simulate = devices[i % 3], .texture = true});
        EXPECT(share_differing(&run.texture, &input, 0) == 0, "%s", check->command);
    }
}

static void test_sizes(Check *check)
{
    // The last two are chapter 17's: 48 on the longer side, and the other rounded up.
    const uint32_t sizes[][4] = {
        {1, 1, 1, 1}, {1, 64, 1, 48}, {4096, 1, 48, 1}, {256, 1553, 8, 48}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Picture input = pattern_picture(check, sizes[i][0], sizes[i][1]);
        const Trial trial = {save_input(check, &input, 3), .simulate = "mobile", .texture = true,
                             .width = 120, .height = 90};
        for (size_t chapter = 0; chapter < COUNT_OF(CHAPTERS); chapter++) {
            const Picture saved = run_chapter(check, chapter, trial).texture;
            EXPECT(chapter == COMPARE ? saved.width == sizes[i][2] && saved.height == sizes[i][3]
                                      : share_differing(&saved, &input, 0) == 0,
                   "%s", check->command);
        }
    }
}

static void expect_refusal(Check *check, size_t chapter, const char *path, const char *cause)
{
    const Run run =
        run_chapter(check, chapter, (Trial){path, .simulate = "mobile", .may_refuse = true});
    EXPECT(run.status == 1 && strstr(run.err, path) && strstr(run.err, cause), "%s: status %d, %s",
           check->command, run.status, run.err);
}

static const char *ktx2_file(Check *check, uint32_t layers)
{
    const Picture pictures[] = {pattern_picture(check, 8, 8), checker_picture(check, 8, 8)};
    const char *path = check_path(check, "texture.ktx2");
    Ktx2 ktx;
    Problem problem;
    if (!ktx2_bake_layers(pictures, layers, 1, VK_FORMAT_R8G8B8A8_UNORM, &ktx, &problem) ||
        !ktx2_save(path, &ktx, &problem))
        fatal("%s", problem.text);
    ktx2_free(&ktx);
    return path;
}

// R32_SFLOAT has four bytes a texel too, and no device is bound to filter it.
static const char *unfilterable_file(Check *check)
{
    enum { FORMAT_AT = 12, TYPE_SIZE_AT = 16 };
    const char *path = ktx2_file(check, 1);
    size_t size;
    char *bytes = check_own(check, file_read(path, &size));
    bytes[FORMAT_AT] = VK_FORMAT_R32_SFLOAT;
    bytes[TYPE_SIZE_AT] = 4;
    file_write(path, bytes, size);
    return path;
}

static void test_refusals(Check *check)
{
    const char *array = ktx2_file(check, 2), *too_wide = pattern_file(check, 4097, 1);
    for (size_t chapter = 0; chapter < COUNT_OF(CHAPTERS); chapter++) {
        expect_refusal(check, chapter, "missing.png", "");
        expect_refusal(check, chapter, array, chapter <= COORDINATES ? "array" : "KTX");
        if (chapter != COMPARE) // which shrinks the picture
            expect_refusal(check, chapter, too_wide, "4096");
        if (chapter <= COORDINATES)
            expect_refusal(check, chapter, unfilterable_file(check), "cannot filter");
    }
    const Run run = run_chapter(
        check, COMPARE, (Trial){.variable = "VKT_WITHOUT=compare_samplers", .may_refuse = true});
    EXPECT(run.status == 1 && strstr(run.err, "mutableComparisonSamplers"), "%s", run.err);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*test)(Check *check);
    } PARTS[] = {{"levels", test_levels}, {"seam", test_seam},   {"channels", test_channels},
                 {"widths", test_widths}, {"sizes", test_sizes}, {"refusals", test_refusals}};
    Check *check = check_begin(3, (char *[]){argv[0], argv[0], "."}, NULL);
    for (size_t i = 0; argc == 2 && i < COUNT_OF(PARTS); i++)
        if (text_equals(argv[1], PARTS[i].name))
            PARTS[i].test(check);
    const int status = test_finish();
    return status ? status : check_pass(check);
}
