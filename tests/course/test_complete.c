// Every chapter has all its parts: a lesson, a screenshot of its own, a check and two mistakes.
#include "harness.h"

#include "lesson.h"
#include "markdown.h"
#include "mistake.h"

enum { PICTURE_LIMIT = 300000 };

static void expect_screenshots(const Chapter *chapter, Strings *seen)
{
    const Lesson lesson = lesson_read(chapter);
    EXPECT(lesson.screenshot_count, "%s has no screenshot", chapter->lesson);
    for (size_t i = 0; i < lesson.screenshot_count; i++) {
        const char *path = format("%s/%s", chapter->folder, lesson.screenshots[i].file);
        size_t size = 0;
        const char *bytes = keep(file_read(path, &size));
        if (!EXPECT(size, "%s is missing; run ./tutorial refresh %d", path, chapter->number))
            continue;
        EXPECT(size <= PICTURE_LIMIT, "%s has %zu bytes: use .jpg, or a smaller --size", path,
               size);
        EXPECT(!strings_contain(seen, fingerprint(bytes, size)), "%s repeats another", path);
        strings_add(seen, fingerprint(bytes, size));
    }
}

static void expect_mistakes(const Course *course, const Chapter *chapter)
{
    const Strings names = mistake_names(chapter);
    EXPECT(!chapter->from || names.count >= 2, "%s has %zu mistakes", chapter->name, names.count);
    for (size_t i = 0; i < names.count; i++) {
        // Both exit, saying why, when the mistake is malformed or no longer fits its chapter.
        const Mistake mistake = mistake_read(chapter, names.items[i]);
        mistake_apply(course, &mistake);
    }
}

int main(void)
{
    Course course = course_open(NULL);
    course.output = "output";
    Strings seen = {0};
    for (size_t c = 0; c < course.count; c++) {
        const Chapter *chapter = &course.chapters[c];
        const Strings lines = keep_list(file_lines(chapter->lesson));
        const char *title = markdown_title(&lines);
        EXPECT(title && text_starts_with(title, format("%02d ", chapter->number)),
               "%s does not open with `# %02d Title`", chapter->lesson, chapter->number);
        EXPECT(path_is_file(format(SOURCE_DIR "/tools/checks/%s.c", chapter->name)),
               "%s has no check", chapter->name);
        expect_screenshots(chapter, &seen);
        expect_mistakes(&course, chapter);
    }
    strings_free(&seen);

    const Strings folders = keep_list(folder_list(SOURCE_DIR "/chapters", ""));
    for (size_t i = 0; i < folders.count; i++)
        if (path_is_file(format(SOURCE_DIR "/chapters/%s/main.c", folders.items[i])))
            course_find(&course, folders.items[i]); // exits when the build does not know it
    return test_finish();
}
