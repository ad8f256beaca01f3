#include "gallery.h"

#include "base/util.h"
#include "build.h"
#include "code.h"
#include "escape.h"
#include "launch.h"
#include "mistake.h"

#include <string.h>

enum { SAID_LINES = 3, SAID_WIDTH = 700 };

// Runs the mistake, and the chapter with the same arguments, unless an earlier book did so with
// the same chapter and mistake. Gives the folder with wrong.jpg, right.jpg and said.txt.
static const char *photograph(const Course *course, const Mistake *mistake, const char *program)
{
    size_t size = 0;
    const char *bytes = keep(file_read(program, &size));
    const char *edition =
        format("%s %s", fingerprint(bytes, size), (char *)keep(file_read(mistake->path, NULL)));
    const char *folder =
        format("%s/gallery/%s/%s", course->output, mistake->chapter->name, mistake->name);
    const char *stamp = format("%s/edition.txt", folder), *earlier = keep(file_read(stamp, NULL));
    if (earlier && text_equals(earlier, edition))
        return folder;

    fprintf(stderr, "Running %s with %s...\n", mistake->chapter->name, as_plain(mistake->name));
    path_remove(folder);
    const char *const *arguments = launch_arguments(course, mistake->arguments);
    const Outcome right =
        launch_screenshot(course, program, arguments, format("%s/right.jpg", folder));
    if (!outcome_succeeded(&right)) {
        fputs(right.err, stderr);
        fatal("%s: the chapter fails with these arguments even without the mistake",
              shown(mistake->path));
    }
    const Outcome wrong = launch_screenshot(course, mistake_build(course, mistake), arguments,
                                            format("%s/wrong.jpg", folder));
    const char *ending = wrong.ending == ENDED_BY_CRASH     ? "(the program crashed)\n"
                         : wrong.ending == ENDED_BY_TIMEOUT ? "(the program hung)\n"
                                                            : "";
    file_write_text(format("%s/said.txt", folder),
                    outcome_succeeded(&wrong) ? "" : format("%s%s", ending, wrong.err));
    file_write_text(stamp, edition);
    return folder;
}

static const char *what_it_said(const char *folder)
{
    const Strings lines = lines_of(folder, "said.txt");
    Text text = {0};
    for (size_t i = 0; i < MIN(lines.count, SAID_LINES); i++)
        text_add(&text, "%.*s%s\n", SAID_WIDTH, lines.items[i],
                 strlen(lines.items[i]) > SAID_WIDTH ? "..." : "");
    return lines.count ? format("<pre class=\"said\">%s</pre>", as_html(keep_text(&text))) : "";
}

// Copies a picture beside the mistake's page, and gives its name; NULL when there is none.
static const char *copy_picture(const Book *book, const Mistake *mistake, const char *folder,
                                const char *which)
{
    const char *source = format("%s/%s.jpg", folder, which);
    const char *name = format("%s.%s.jpg", mistake->name, which);
    if (!path_is_file(source))
        return NULL;
    file_copy(source,
              format("%s/chapters/%s/mistakes/%s", book->pages, mistake->chapter->name, name));
    return name;
}

// Writes the mistake's page, and gives its card for the gallery.
static const char *write_mistake(Book *book, const Mistake *mistake, const char *program)
{
    const Chapter *chapter = mistake->chapter;
    const char *folder = photograph(book->course, mistake, program), *said = what_it_said(folder);
    const char *wrong = copy_picture(book, mistake, folder, "wrong");
    const char *right = copy_picture(book, mistake, folder, "right");
    const char *place = format("chapters/%s/mistakes/", chapter->name);
    const char *path = format("%s%s.md", place, mistake->name);

    Text page = {0};
    text_add(&page, PAGE_WIDE "# %s\n\n<div class=\"pair wide\">%s%s</div>\n\n%s\n\n",
             as_html_with_code(mistake->symptom),
             wrong ? page_figure(wrong, "With the mistake") : said,
             right ? page_figure(right, "As it should be") : "", wrong ? said : "");
    text_add(&page, "## %s\n\n", as_html_with_code(mistake->title));
    for (size_t i = 0; i < mistake->patch_count; i++)
        text_add(&page, "In %s:\n\n%s\n\n", as_html(mistake->patches[i].file),
                 code_listing(&mistake->patches[i].lines, true));
    text_add(&page,
             "%s\nSee it with <code>./tutorial mistake %d %s</code>. Back to "
             "[the lesson](../README.md) or [all symptoms](../../../symptoms.md).\n",
             page_convert(book, path, mistake->explanation), chapter->number,
             as_html(mistake->name));
    page_write(book, path, keep_text(&page));

    const char *picture =
        wrong ? format("<img src=\"%s%s\" alt=\"\" loading=\"lazy\">", place, as_url(wrong)) : said;
    return format("<a class=\"card\" href=\"%s%s.html\">%s<b>%s</b><span>%s: %s</span></a>\n",
                  place, as_url(mistake->name), picture, as_html_with_code(mistake->symptom),
                  as_html(chapter_heading(chapter)), as_html_with_code(mistake->title));
}

void gallery_write(Book *book)
{
    Text page = {0};
    text_add(&page,
             PAGE_WIDE "# Symptoms\n\nFind the picture that looks like yours. Each is a "
                       "chapter with one mistake in it, and leads to the cause and the fix.\n\n"
                       "<input id=\"filter\" type=\"search\" aria-label=\"Filter the symptoms\" "
                       "placeholder=\"black, sheared, upside down, crash...\">\n\n"
                       "<div class=\"gallery wide\">\n");
    for (size_t c = 0; c < book->course->count; c++) {
        const Chapter *chapter = &book->course->chapters[c];
        const Strings names = mistake_names(chapter);
        const char *program = names.count ? build_chapter(chapter) : NULL;
        for (size_t i = 0; i < names.count; i++) {
            const Mistake mistake = mistake_read(chapter, names.items[i]);
            text_add(&page, "%s", write_mistake(book, &mistake, program));
        }
    }
    text_add(&page, "</div>\n");
    page_write(book, "symptoms.md", keep_text(&page));
}
