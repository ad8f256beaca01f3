#include "chapter.h"

#include "disk.h"

#include <stdlib.h>
#include <string.h>

static char *with_earlier_value(const char *name, const char *value)
{
    const char *earlier = getenv(name);
    return text_format("%s=%s%s%s", name, value, earlier ? ":" : "", earlier ? earlier : "");
}

Chapter chapter_start(const Desktop *desktop, const char *const *arguments)
{
    // Through env, so that the spy enters the chapter alone. LD_PRELOAD cannot hold a path with
    // spaces, and AddressSanitizer would otherwise insist on being loaded first.
    Strings words = text_words("env LD_PRELOAD=" SPY);
    strings_adopt(&words, with_earlier_value("LD_LIBRARY_PATH", SPY_FOLDER));
    strings_adopt(&words, with_earlier_value("ASAN_OPTIONS", "verify_asan_link_order=0"));
    for (; *arguments; arguments++)
        strings_add(&words, *arguments);
    const Job job =
        job_start("chapter", strings_view(&words), desktop->wayland ? WORDS("DISPLAY") : NULL);
    strings_free(&words);
    return (Chapter){desktop, job};
}

Chapter chapter_open(const Desktop *desktop, const char *const *arguments)
{
    Chapter chapter = chapter_start(desktop, arguments);
    chapter_await(&chapter, "spy: frame", 1);
    chapter.window = desktop_active_window(desktop);
    return chapter;
}

int chapter_said(const Chapter *chapter, const char *text)
{
    return count_in_file(chapter->job.out, text);
}

int chapter_frames(const Chapter *chapter)
{
    return chapter_said(chapter, "spy: frame");
}

void chapter_await(const Chapter *chapter, const char *text, int times)
{
    AWAIT(chapter_said(chapter, text) >= times,
          "\"%s\" was said %d times, not %d: see chapter.out and chapter.err", text,
          chapter_said(chapter, text), times);
}

void chapter_await_rest(const Chapter *chapter)
{
    // The first of two waits may have run out just before the last event arrived.
    const char *const rest = "spy: quiet\nspy: quiet\n";
    size_t start, size;
    free(file_read(chapter->job.out, &start));
    char *out = NULL;
    AWAIT((free(out), out = file_read(chapter->job.out, &size), strstr(out + start, rest)),
          "the chapter never comes to rest: %d frames", chapter_frames(chapter));
    free(out);
}

void chapter_expect_clean_end(Chapter *chapter, const char *when, int refusals)
{
    const bool succeeded = job_finish(&chapter->job);
    char *err = file_read(chapter->job.err, NULL);
    EXPECT(succeeded, "%s: the chapter failed:\n%s", when, err);
    EXPECT(!strstr(err, "validation") && count_in_file(chapter->job.err, "error: ") == refusals,
           "%s: expected %d refusals and no validation message:\n%s", when, refusals, err);
    free(err);
    if (!chapter->desktop->wayland)
        desktop_await_empty(chapter->desktop);
}

void chapter_resize(const Chapter *chapter, int width, int height)
{
    char *line = text_format("spy: frame %dx%d\n", width, height);
    const int earlier = chapter_said(chapter, line);
    XResizeWindow(chapter->desktop->x, chapter->window, width, height);
    XSync(chapter->desktop->x, False);
    chapter_await(chapter, line, earlier + 1);
    free(line);
}

void chapter_close(const Chapter *chapter)
{
    const Desktop *desktop = chapter->desktop;
    desktop_send(desktop, DefaultRootWindow(desktop->x), chapter->window, "_NET_CLOSE_WINDOW",
                 (const long[5]){0});
}
