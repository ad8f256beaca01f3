// The flags that every chapter shares: what they print, and how they refuse.
#include "disk.h"
#include "expect.h"
#include "ktx2.h"
#include "process.h"

#include "base/util.h"
#include "files/encode.h"

#include <stdlib.h>
#include <string.h>

#define CARD SOURCE_DIR "/assets/rgb.png"

// `line` is a chapter's name and its arguments, parted by '|'.
static Outcome run(const char *line, const char *variable)
{
    Strings arguments = {0};
    for (const char *word = line; word; word = strchr(word, '|') ? strchr(word, '|') + 1 : NULL)
        strings_adopt(&arguments, text_format("%s%.*s", word == line ? BUILD_DIR "/bin/" : "",
                                              (int)strcspn(word, "|"), word));
    const char *const environment[] = {variable, NULL};
    const Outcome outcome = process_run(&(Command){
        .arguments = strings_view(&arguments), .environment = environment, .timeout = 120});
    strings_free(&arguments);
    return outcome;
}

static void expect_refusal(const char *line, const char *variable, int status, const char *words)
{
    Outcome outcome = run(line, variable);
    const char *end = strchr(outcome.err, '\n');
    EXPECT(outcome.ending == ENDED_BY_EXIT && outcome.status == status, "%s: status %d, not %d",
           line, outcome.status, status);
    EXPECT(text_starts_with(outcome.err, "error: ") && end && !end[1] && strstr(outcome.err, words),
           "%s: wanted one line with '%s', got: %s", line, words, outcome.err);
    outcome_free(&outcome);
}

static void expect_output(const char *line, const char *variable, const char *words)
{
    Outcome outcome = run(line, variable);
    EXPECT(outcome_succeeded(&outcome) && !*outcome.err, "%s failed: %s", line, outcome.err);
    EXPECT(strstr(outcome.out, words) != NULL, "%s: no '%s' in: %s", line, words, outcome.out);
    outcome_free(&outcome);
}

static void test_bad_command_lines(void)
{
    static const char *const CASES[][2] = {
        {"09_mipmaps|--frobnicate", "--frobnicate: unknown flag"},
        {"09_mipmaps|--screenshot", "--screenshot: needs a value"},
        {"09_mipmaps|--screenshot|--no-panel", "--screenshot: needs a value"},
        {"09_mipmaps|--size|640", "--size 640"},
        {"09_mipmaps|--size=0x5", "--size 0x5"},
        {"09_mipmaps|--size|4294967297x1", "--size 4294967297x1"},
        {"09_mipmaps|--frames|-1", "--frames -1"},
        {"09_mipmaps|--time|nan", "--time nan"},
        {"09_mipmaps|--simulate|toaster", "discrete or mobile"},
        {"09_mipmaps|--level|1", "--save-texture"},
        {"09_mipmaps|--set|filter", "NAME=VALUE"},
        {"09_mipmaps|--offscreen|--set|filter=cubic", "choose from linear, nearest"},
        {"09_mipmaps|--then|filter", "--then filter: expected NAME=VALUE"},
        {"09_mipmaps|--then|filter=cubic", "--then filter=cubic: unknown value"},
        {"06_image_view|--then|filter=linear", "--then filter=linear: unknown control"},
        {"06_image_view|--offscreen|--set|filter=linear", "this chapter has swizzle"},
        {"01_image_loading|--offscreen|a.png|b.png", "b.png: this chapter takes one picture"},
        {"01_image_loading|--screenshot|a.png|--save-texture|a.png", "both name a.png"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_refusal(CASES[i][0], NULL, 2, CASES[i][1]);
}

static void test_what_cannot_be_done(void)
{
    file_write_text("words.png", "These are words.\n");
    static const char *const CASES[][2] = {
        {"00_setup|--offscreen|missing.png", "missing.png"},
        {"01_image_loading|--offscreen|missing.png", "missing.png"},
        {"09_mipmaps|--offscreen|words.png", "words.png"},
        {"10_texture_loader|--offscreen|words.png", "words.png"},
        {"01_image_loading|--offscreen|line\nbreak.png", "line?break.png"},
        {"00_setup|--save-texture|out.png", "no texture to save"},
        {"03_image_creation|--save-texture|out.png", "UNDEFINED"},
        {"09_mipmaps|" CARD "|--save-texture|out.png|--level|7", "the last level is 6"},
        {"01_image_loading|--save-texture|no/such/folder.png", "no/such/folder.png"},
        {"00_setup|--offscreen|--device|toaster", "--device toaster"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_refusal(CASES[i][0], NULL, 1, CASES[i][1]);
    expect_refusal("07_sampler|--offscreen|--simulate|plain|--set|address=mirror_clamp_to_edge",
                   "VKT_WITHOUT=mirror_clamp", 1, "unavailable on this device");
    expect_refusal("05_buffer_to_image_copy|--offscreen|--simulate|plain",
                   "VKT_FAIL=vkAllocateMemory:2", 1, "memory");
}

// A sampler2D cannot read layers, so it must not be handed any.
static void test_layered_file(void)
{
    uint8_t texels[4 * 4 * 4] = {0};
    const Picture layers[] = {{texels, 4, 4, 4}, {texels, 4, 4, 4}};
    Ktx2 ktx = {0};
    Problem problem = {0};
    EXPECT(ktx2_bake_layers(layers, 2, 1, VK_FORMAT_R8G8B8A8_SRGB, &ktx, &problem) &&
               ktx2_save("layers.ktx2", &ktx, &problem),
           "%s", problem.text);
    ktx2_free(&ktx);
    expect_refusal("09_mipmaps|--offscreen|layers.ktx2", NULL, 1, "layers.ktx2");
    expect_refusal("10_texture_loader|--offscreen|layers.ktx2", NULL, 1, "layers.ktx2");
}

static void test_nothing_is_overwritten(void)
{
    file_write_text("notes.txt", "mine");
    file_copy(CARD, "mine.png");
    expect_refusal("01_image_loading|--screenshot|notes.txt", NULL, 2, "is not a PNG");
    expect_refusal("01_image_loading|mine.png|--screenshot|./mine.png", NULL, 2,
                   "the picture to read");
    char *notes = file_read("notes.txt", NULL);
    EXPECT(notes && text_equals(notes, "mine"), "notes.txt was changed");
    free(notes);
}

static void expect_card(const char *path, const char *line)
{
    size_t sizes[2] = {0};
    char *now = file_read(path, &sizes[0]), *card = file_read(CARD, &sizes[1]);
    EXPECT(now && card && sizes[0] == sizes[1] && memcmp(now, card, sizes[0]) == 0, "%s changed %s",
           line, path);
    free(now);
    free(card);
}

static void test_no_picture_read_is_written(void)
{
    static const char *const CASES[][2] = {
        {"05_buffer_to_image_copy|--then-drop|in.png|--screenshot|in.png"},
        {"05_buffer_to_image_copy|--save-texture=data/../in.png|--then-drop=in.png"},
        {"05_buffer_to_image_copy|--then-drop|" CARD "|--then-drop|in.png|--screenshot|./in.png"},
        {"05_buffer_to_image_copy|--offscreen|in.png", "VKT_RECORD=in.png"},
        {"05_buffer_to_image_copy|--screenshot|data/assets/testcard.png", "VKT_DATA=data"},
        {"09_mipmaps|--save-texture|data/assets/testcard.png", "VKT_DATA=data"},
#ifndef _WIN32
        {"05_buffer_to_image_copy|--then-drop|soft.png|--screenshot|in.png"},
        {"05_buffer_to_image_copy|--then-drop|in.png|--screenshot|hard.png"},
#endif
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        file_copy(CARD, "in.png");
        file_copy(CARD, "data/assets/testcard.png");
#ifndef _WIN32
        const char *const links[] = {"sh", "-c", "ln -sf in.png soft.png; ln -f in.png hard.png",
                                     NULL};
        Outcome linked = process_run(&(Command){links});
        outcome_free(&linked);
#endif
        expect_refusal(CASES[i][0], CASES[i][1], 2, "the picture to read");
        expect_card("in.png", CASES[i][0]);
        expect_card("data/assets/testcard.png", CASES[i][0]);
    }
    path_remove("new.png");
    expect_refusal("01_image_loading|--screenshot|new.png|--save-texture|./new.png", NULL, 2,
                   "both name");
}

static void test_output(void)
{
    expect_output("09_mipmaps|--help", NULL, "usage: 09_mipmaps [IMAGE]");
    expect_output("09_mipmaps|--version", NULL, "Vulkan Textures in C");
    expect_output("00_setup|--list-devices", NULL, "0");
    expect_output("09_mipmaps|--list-controls", NULL, "\nmipmaps on off\n");
    expect_output("07_sampler|--list-controls|--simulate|plain", "VKT_WITHOUT=mirror_clamp",
                  " mirror_clamp_to_edge(unavailable)\n");
    expect_output("02_staging_buffer|--offscreen|--simulate|discrete", NULL,
                  "staging.type 2: lost: not in memoryTypeBits\n");
    expect_output("01_image_loading|--screenshot|shot.png|--size|333x222|--|" CARD, NULL,
                  "pixels.size: 127 x 85\n");
    Picture shot = {0};
    Problem problem;
    EXPECT(picture_load("shot.png", 4, 0, &shot, &problem) && shot.width == 333 &&
               shot.height == 222,
           "the screenshot is %u x %u", shot.width, shot.height);
    picture_free(&shot);

    Outcome outcome = run("07_sampler|--offscreen", "VKT_FONT=missing.ttf");
    EXPECT(outcome_succeeded(&outcome) && strstr(outcome.err, "no labels"), "without a font: %s",
           outcome.err);
    outcome_free(&outcome);
}

static void expect_same_picture(const char *first, const char *second)
{
    char *contents[2];
    size_t sizes[2] = {0};
    for (int i = 0; i < 2; i++) {
        char *line = text_format("07_sampler|--screenshot|same.png|--no-panel|--size|96x64|%s",
                                 i ? second : first);
        path_remove("same.png");
        expect_output(line, NULL, "wrote same.png");
        contents[i] = file_read("same.png", &sizes[i]);
        free(line);
    }
    EXPECT(contents[0] && contents[1] && sizes[0] == sizes[1] &&
               memcmp(contents[0], contents[1], sizes[0]) == 0,
           "%s and %s draw different pictures", first, second);
    free(contents[0]);
    free(contents[1]);
}

static void test_scripted_events(void)
{
    expect_same_picture("--then|address=clamp_to_edge|--then-drop|" CARD
                        "|--then|filter=nearest|--then|filter=nearest|--frames|1",
                        CARD "|--set|address=clamp_to_edge|--set|filter=nearest");
    Outcome outcome = run("01_image_loading|--then-drop|missing.png|--then-drop|" CARD, NULL);
    EXPECT(outcome_succeeded(&outcome) && strstr(outcome.err, "missing.png") &&
               strstr(outcome.out, "127 x 85"),
           "a bad drop should cost only itself: %s", outcome.err);
    outcome_free(&outcome);
}

static Picture sampler_shot(const char *flags)
{
    char *line =
        text_format("07_sampler|--screenshot|side.png|--no-panel|--size|160x120|%s", flags);
    expect_output(line, NULL, "wrote side.png");
    free(line);
    Picture shot = {0};
    Problem problem;
    EXPECT(picture_load("side.png", 4, 0, &shot, &problem), "%s", problem.text);
    return shot;
}

static bool same_columns(const Picture *a, const Picture *b, size_t first, size_t end)
{
    bool same = a->pixels && b->pixels;
    for (size_t i = 0; same && i < (size_t)a->width * a->height * 4; i++)
        same = i / 4 % a->width < first || i / 4 % a->width >= end ||
               abs(a->pixels[i] - b->pixels[i]) <= 1;
    return same;
}

static void test_comparing(void)
{
    Picture before = sampler_shot("--set|swizzle=rgba"), after = sampler_shot("--set|swizzle=bgra");
    Picture both = sampler_shot("--compare|swizzle=bgra|--divider|0.25");
    EXPECT(same_columns(&both, &before, 0, 32) && !same_columns(&both, &after, 0, 32),
           "the left is not the frozen frame");
    EXPECT(same_columns(&both, &after, 48, 160), "the right is not the live frame");
    picture_free(&before);
    picture_free(&after);
    picture_free(&both);
    expect_refusal("07_sampler|--divider|2", NULL, 2, "from 0 to 1");
}

int main(void)
{
    test_bad_command_lines();
    test_what_cannot_be_done();
    test_layered_file();
    test_nothing_is_overwritten();
    test_no_picture_read_is_written();
    test_output();
    test_scripted_events();
    test_comparing();
    return test_finish();
}
