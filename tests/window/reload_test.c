// In the chapters that take KTX2 files, keys and drops give what the same command line would.
#include "drag.h"
#include "screen.h"

#define STILL "--size", "320x200", "--no-panel", "--time", "0"
#define TALL (SOURCE_DIR "/assets/tall.png")

static void await_same(const Chapter *chapter, const char *const *arguments, const char *when)
{
    Picture due = screenshot_of(arguments);
    AWAIT(screen_shows(chapter, &due), "%s: another picture %s", arguments[0], when);
    picture_free(&due);
}

// `setting` is what the first key does.
static void test_chapter(const Desktop *desktop, const char *program, const char *setting)
{
    Chapter chapter = chapter_open(desktop, WORDS(program, STILL));
    xdotool("key 1");
    await_same(&chapter, WORDS(program, STILL, "--set", setting), "after a key");
    drop_file(&chapter, TALL);
    await_same(&chapter, WORDS(program, TALL, STILL, "--set", setting), "after a drop");
    chapter_close(&chapter);
    chapter_expect_clean_end(&chapter, program, 0);
}

// The magnifier moves without a new bake, and a new format must still get one.
static void test_both_loops(const Desktop *desktop, const char *program)
{
    Chapter chapter = chapter_open(desktop, WORDS(program, STILL));
    xdotool("key 4");
    await_same(&chapter, WORDS(program, STILL, "--set", "level=1"), "after a slider");
    xdotool("key 1 key 1");
    await_same(&chapter, WORDS(program, STILL, "--set", "level=1", "--set", "format=rgba8"),
               "after two formats");
    chapter_close(&chapter);
    chapter_expect_clean_end(&chapter, program, 0);
}

int main(void)
{
    Desktop desktop = desktop_start(X11);
    test_chapter(&desktop, CHAPTER("21_compressed_textures"), "format=bc3");
    test_both_loops(&desktop, CHAPTER("21_compressed_textures"));
    test_chapter(&desktop, CHAPTER("22_premultiplied_alpha"), "bias=2");
    test_chapter(&desktop, CHAPTER("23_texture_arrays"), "level=4.5");
    test_chapter(&desktop, CHAPTER("24_cubemaps"), "blur=0.5");
    desktop_stop(&desktop);
    return test_finish();
}
