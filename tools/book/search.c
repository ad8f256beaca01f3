#include "search.h"

#include "base/util.h"
#include "escape.h"
#include "markdown.h"

#include <string.h>

static const char *url_of(const char *path)
{
    const bool is_index = text_equals(base_name(path), "README.md");
    const int stem = (int)(strlen(path) - strlen(is_index ? "README.md" : ".md"));
    return as_url(format("%.*s%s.html", stem, path, is_index ? "index" : ""));
}

void search_add(Book *book, const char *path, const char *markdown)
{
    Strings lines = keep_list(text_lines(markdown));
    lines.count = markdown_footer(&lines);
    const char *title = markdown_title(&lines);
    for (size_t first = 0, end; first < lines.count; first = end) {
        end = markdown_next_heading(&lines, first + 1);
        const char *heading = markdown_heading(lines.items[first]);
        Text text = {0};
        for (size_t i = first + (heading != NULL); i < end; i++)
            text_add(&text, "%s\n", lines.items[i]);
        text_add(&book->index, "{url: \"%s#%s\", page: %s, heading: %s, text: %s},\n", url_of(path),
                 heading && first ? markdown_anchor(heading) : "", as_json(title ? title : path),
                 as_json(heading && first ? heading : ""), as_json(keep_text(&text)));
    }
}

void search_write(Book *book)
{
    page_write(book, "search_index.js", format("showSearch([\n%s]);\n", keep_text(&book->index)));
    page_write(book, "search.md",
               PAGE_WIDE
               "# Search\n\n<input id=\"query\" type=\"search\" aria-label=\"Search the book\" "
               "placeholder=\"aliasing, bufferRowLength, black...\">\n\n"
               "<div id=\"results\" aria-live=\"polite\"></div>\n");
}
