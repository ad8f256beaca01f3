// A picture dropped on the window replaces the current one; a bad one leaves it, with the reason.
#include "drag.h"
#include "screen.h"

#include "disk.h"

#define GOOD "pure r\xc3\xa9\x64 #1.ppm"

enum { RED = 0xff0000, BLUE = 0x0000ff, ALARM = 0x9c2531 }; // the last is a message's ground

static void write_files(void)
{
    static const char red[] = "P6 1 1 255\n\xff\0\0", blue[] = "P6 1 1 255\n\0\0\xff";
    file_write(GOOD, red, sizeof red - 1);
    file_write("blue.ppm", blue, sizeof blue - 1);
    file_write_text("page.png", "<!DOCTYPE html><html></html>");
    file_write_text("cut.ktx2", "\xabKTX 20\xbb\r\n\x1a\n");
    folder_make("holiday");
}

static void expect_refusal(const Chapter *chapter, const char *path, const Picture *before)
{
    drop_file(chapter, path);
    AWAIT(screen_share(chapter, ALARM) > 0.02, "%s: no reason is on screen", path);
    EXPECT(count_in_file(chapter->job.err, path) == 1, "%s is not named once", path);
    xdotool("key x");
    AWAIT(screen_shows(chapter, before), "%s: a key does not bring the picture back", path);
}

static void test_drops(const Desktop *desktop, const char *program)
{
    Chapter chapter =
        chapter_open(desktop, WORDS(program, "--size", "320x240", "--no-panel", "--time", "0"));
    drop_file(&chapter, GOOD);
    chapter_await(&chapter, GOOD, 1);
    Picture red =
        screenshot_of(WORDS(program, GOOD, "--size", "320x240", "--no-panel", "--time", "0"));
    AWAIT(screen_shows(&chapter, &red), "a drop differs from naming the picture at the start");

    expect_refusal(&chapter, "page.png", &red);
    expect_refusal(&chapter, "cut.ktx2", &red);
    expect_refusal(&chapter, "holiday", &red);

    drop_file(&chapter, "blue.ppm");
    AWAIT(screen_share(&chapter, BLUE) > 0.02, "a good picture after bad ones is not shown");
    EXPECT(screen_share(&chapter, RED) == 0, "the picture before is still there");
    drop_file(&chapter, GOOD);
    chapter_close(&chapter);
    chapter_expect_clean_end(&chapter, "closing as a picture arrives", 3);
    picture_free(&red);
}

int main(void)
{
    write_files();
    Desktop desktop = desktop_start(X11);
    test_drops(&desktop, CHAPTER("07_sampler"));        // decodes the picture itself
    test_drops(&desktop, CHAPTER("10_texture_loader")); // may refuse it after taking it
    desktop_stop(&desktop);
    return test_finish();
}
