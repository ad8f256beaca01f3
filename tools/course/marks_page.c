#include "marks.h"

#include "base/util.h"
#include "escape.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define OPENING "<!DOCTYPE html>\n<!-- Marks, written by ./tutorial grade -->\n"

// The policy allows no script and no request, whatever a student's text might hold.
static const char head[] = OPENING
    "<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
    "style-src 'unsafe-inline'\">\n"
    "<style>\n"
    ":root { color-scheme: light dark; }\n"
    "body { font: 16px/1.45 system-ui, sans-serif; max-width: 68rem; margin: auto; padding: 1rem; "
    "}\n"
    "h2, td, p, pre { overflow-wrap: anywhere; }\n"
    "table { border-collapse: collapse; width: 100%; }\n"
    "th, td { text-align: left; vertical-align: top; padding: .25rem .5rem; border-bottom: 1px "
    "solid #8884; }\n"
    "td:first-child { min-width: 9rem; } td:nth-child(2), td:nth-child(3) { white-space: nowrap; "
    "}\n"
    "section { border-top: 2px solid #8886; margin-top: 1.5rem; break-inside: avoid; }\n"
    "h2 { margin: .6rem 0; } p, ul { margin: .4rem 0; }\n"
    "pre { white-space: pre-wrap; background: #8881; padding: .6rem; }\n"
    "figure { display: inline-block; margin: .4rem 1rem 0 0; max-width: 100%; }\n"
    "img { height: 12rem; max-width: 100%; object-fit: contain; image-rendering: pixelated; }\n"
    "b { border-radius: .3rem; padding: .1rem .4rem; color: #000; background: #fd7; }\n"
    "b.passed { background: #9e9; } b.failed { background: #faa; }\n"
    "</style>\n";

bool marks_is_page(const char *path)
{
    size_t size = 0;
    const char *old = keep(file_read(path, &size));
    return old && (size == 0 || text_starts_with(old, OPENING));
}

void marks_check_page_path(const char *path)
{
    if (path_exists(path) && !marks_is_page(path))
        refuse("--html %s: that exists and is no page of marks; name another file", path);
    const char *draft = format("%s.part", path);
    FILE *file = path_exists(draft) ? NULL : fopen(draft, "wb");
    if (!file && !path_exists(draft))
        refuse("--html %s: cannot write it: %s", path, strerror(errno));
    if (file) {
        fclose(file);
        remove(draft);
    }
}

static char *base64(const unsigned char *bytes, size_t size)
{
    static const char LETTERS[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char *text = allocate((size + 2) / 3 * 4 + 1, 1), *to = text;
    for (size_t i = 0; i < size; i += 3) {
        unsigned long group = 0;
        for (size_t j = i; j < i + 3; j++)
            group = group << 8 | (j < size ? bytes[j] : 0);
        for (size_t j = 0; j < 4; j++)
            *to++ = (char)(i + j <= size ? LETTERS[group >> (18 - 6 * j) & 63] : '=');
    }
    return text;
}

static void add_picture(Text *page, const char *path, const char *caption)
{
    size_t size = 0;
    char *bytes = path ? file_read(path, &size) : NULL;
    if (!bytes)
        return;
    char *encoded = base64((const unsigned char *)bytes, size);
    text_add(page,
             "<figure><img alt=\"%s\" "
             "src=\"data:image/png;base64,%s\"><figcaption>%s</figcaption></figure>\n",
             caption, encoded, caption);
    free(encoded);
    free(bytes);
}

static const char *field(const Mark *mark, MarkField which)
{
    return as_html(mark->fields[which] ? mark->fields[which] : "");
}

static const char *score(const Mark *mark)
{
    if (!mark->fields[MARK_GOALS_TOTAL])
        return "";
    return format("%s of %s (new: %s of %s)", field(mark, MARK_GOALS_MET),
                  field(mark, MARK_GOALS_TOTAL), field(mark, MARK_NEW_GOALS_MET),
                  field(mark, MARK_NEW_GOALS_TOTAL));
}

static const char *badge(const Mark *mark)
{
    return format("<b class=\"%s\">%s</b>", field(mark, MARK_STATUS), field(mark, MARK_STATUS));
}

static void add_section(Text *page, const Mark *mark, size_t number)
{
    text_add(page, "<section id=\"s%zu\">\n<h2>%s</h2>\n<p>%s %s <code>%s</code></p>\n", number,
             field(mark, MARK_STUDENT), badge(mark), score(mark), field(mark, MARK_FILE));
    if (*field(mark, MARK_NOTE))
        text_add(page, "<p>%s</p>\n", field(mark, MARK_NOTE));
    const Strings unmet =
        keep_list(text_lines(mark->fields[MARK_UNMET] ? mark->fields[MARK_UNMET] : ""));
    for (size_t i = 0; i < unmet.count; i++)
        text_add(page, "%s<li>%s</li>%s\n", i ? "" : "<ul>", as_html(unmet.items[i]),
                 i + 1 < unmet.count ? "" : "</ul>");
    const char *findings = field(mark, mark->fields[MARK_FINDINGS] ? MARK_FINDINGS : MARK_FINDING);
    if (*findings)
        text_add(page, "<pre>%s</pre>\n", findings);
    add_picture(page, mark->fields[MARK_PICTURE], "What it drew");
    add_picture(page, mark->fields[MARK_DIFFERENCE], "Theirs, expected, difference");
    text_add(page, "</section>\n");
}

void marks_write_page(const char *path, const char *title, const Mark *marks, size_t count)
{
    Text page = {0};
    text_add(&page, "%s<title>%s</title>\n<h1>%s</h1>\n", head, as_html(title), as_html(title));
    text_add(
        &page,
        "<table>\n<tr><th>Student</th><th>Status</th><th>Goals</th><th>First finding</th></tr>\n");
    for (size_t i = 0; i < count; i++)
        text_add(&page,
                 "<tr><td><a href=\"#s%zu\">%s</a></td><td>%s</td><td>%s</td><td>%s</td></tr>\n", i,
                 field(&marks[i], MARK_STUDENT), badge(&marks[i]), score(&marks[i]),
                 field(&marks[i], MARK_FINDING));
    text_add(&page, "</table>\n");
    for (size_t i = 0; i < count; i++)
        add_section(&page, &marks[i], i);
    text_add(&page, "</html>\n");
    file_write_text(path, keep_text(&page));
}
