#include "book.h"

#include "escape.h"
#include "gallery.h"
#include "lesson.h"
#include "markdown.h"
#include "mistake.h"
#include "settings.h"
#include "steps.h"

#define BOOK_SOURCE COURSE_SOURCE "/tools/book"

// A JSON string is a YAML string too. The theme prints a title as HTML.
static void add_entry(Text *menu, const char *title, const char *path)
{
    text_add(menu, "      - %s: %s\n", as_json(as_html(title)), as_json(path));
}

static void write_lesson(Book *book, const Chapter *chapter, const char *path)
{
    const char *lesson = lesson_read(chapter).text;
    if (!*lesson)
        lesson = format("# %s\n\nThis chapter has no lesson yet.\n", chapter->name);
    Text page = {0};
    text_add(&page, "%s\n---\n\n- %s", page_convert(book, path, lesson),
             page_convert(book, path, "[The whole of main.c](main.c)"));
    if (chapter->from)
        text_add(&page, "- [The step, side by side](step.md)\n");
    const Strings names = mistake_names(chapter);
    for (size_t i = 0; i < names.count; i++)
        text_add(&page, "- Mistake: <a href=\"mistakes/%s.html\">%s</a>\n", as_url(names.items[i]),
                 as_html_with_code(mistake_read(chapter, names.items[i]).symptom));
    page_write(book, path, keep_text(&page));
}

static const char *write_chapters(Book *book)
{
    Text lessons = {0}, steps = {0};
    for (size_t i = 0; i < book->course->count; i++) {
        const Chapter *chapter = &book->course->chapters[i];
        const char *path = format("chapters/%s/README.md", chapter->name);
        write_lesson(book, chapter, path);
        add_entry(&lessons, chapter_heading(chapter), path);
        if (chapter->from) {
            steps_write(book, chapter);
            add_entry(&steps, format("%02d → %s", chapter->from->number, chapter_heading(chapter)),
                      format("chapters/%s/step.md", chapter->name));
        }
    }
    return format("  - Lessons:\n%s  - Steps:\n%s", keep_text(&lessons), keep_text(&steps));
}

static const char *want_manual(Book *book)
{
    const char *folder = format("%s/docs", book->course->root);
    const Strings names = keep_list(folder_list(folder, ".md"));
    Text menu = {0};
    for (size_t i = 0; i < names.count; i++) {
        const Strings lines = lines_of(folder, names.items[i]);
        const char *title = markdown_title(&lines), *path = format("docs/%s", names.items[i]);
        page_want(book, path);
        add_entry(&menu, title ? title : names.items[i], path);
    }
    return names.count ? format("  - Manual:\n%s", keep_text(&menu)) : "";
}

void book_write(const Course *course, const char *folder)
{
    Book book = {.course = course, .pages = format("%s/pages", folder)};
    path_remove(folder);
    if (path_is_file(format("%s/README.md", course->root)))
        page_want(&book, "README.md");
    else
        page_write(&book, "README.md", "# Vulkan Textures in C\n");
    const char *chapters = write_chapters(&book), *manual = want_manual(&book);
    gallery_write(&book);
    page_write_wanted(&book);
    strings_free(&book.wanted);

    for (const char *const *name = WORDS("book.css", "book.js"); *name; name++)
        file_copy(format("%s/%s", BOOK_SOURCE, *name), format("%s/%s", book.pages, *name));
    const Strings settings = lines_of(BOOK_SOURCE, "mkdocs.yml");
    file_write_text(format("%s/mkdocs.yml", folder),
                    format("%snav:\n  - Home: README.md\n%s  - Symptoms: symptoms.md\n%s",
                           (char *)keep(strings_join(&settings, "\n")), chapters, manual));
}
