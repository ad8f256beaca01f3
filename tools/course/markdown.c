#include "markdown.h"

#include <ctype.h>
#include <string.h>

const char *markdown_title(const Strings *lines)
{
    const size_t first = markdown_skip_blank(lines, 0);
    return first < lines->count ? text_after(lines->items[first], "# ") : NULL;
}

const char *markdown_fence(const char *line)
{
    line += strspn(line, " ");
    return text_starts_with(line, "```") ? keep(text_trimmed(line + strspn(line, "`"))) : NULL;
}

size_t markdown_fence_end(const Strings *lines, size_t first)
{
    const char *ticks = strchr(lines->items[first], '`');
    ticks = keep(text_slice(ticks, strspn(ticks, "`"))); // a longer fence may hold a shorter one
    size_t end = first + 1;
    for (; end < lines->count; end++) {
        const char *language = markdown_fence(lines->items[end]);
        if (language && !*language && strstr(lines->items[end], ticks))
            break;
    }
    return end;
}

const char *markdown_heading(const char *line)
{
    return *line == '#' ? text_after(line + strspn(line, "#"), " ") : NULL;
}

size_t markdown_next_heading(const Strings *lines, size_t first)
{
    for (size_t i = first; i < lines->count; i++) {
        if (markdown_heading(lines->items[i]))
            return i;
        if (markdown_fence(lines->items[i]))
            i = markdown_fence_end(lines, i);
    }
    return lines->count;
}

size_t markdown_skip_blank(const Strings *lines, size_t first)
{
    while (first < lines->count && !lines->items[first][strspn(lines->items[first], " \t")])
        first++;
    return first;
}

const char *markdown_marker(const char *line, const char *keyword)
{
    const char *words = text_after(line, format("<!-- %s", keyword));
    const char *end = words ? strstr(words, "-->") : NULL;
    if (!end || (*words != ':' && *words != ' '))
        return NULL;
    return keep(text_trimmed(keep(text_slice(words + 1, (size_t)(end - words - 1)))));
}

const char *markdown_picture(const char *line)
{
    const char *link = text_starts_with(line, "![") ? strstr(line, "](") : NULL;
    return link ? keep(text_slice(link + 2, strcspn(link + 2, " )"))) : NULL;
}

const char *markdown_anchor(const char *heading)
{
    Text anchor = {0};
    for (const unsigned char *c = (const unsigned char *)heading; *c; c++)
        if (isalnum(*c) || strchr(" -_", *c))
            text_add(&anchor, "%c", *c == ' ' ? '-' : tolower(*c));
    return keep_text(&anchor);
}

size_t markdown_footer(const Strings *lines)
{
    size_t first = lines->count;
    while (first > 0 && !*lines->items[first - 1])
        first--;
    bool leads_on = false;
    for (; first > 0 && *lines->items[first - 1]; first--) {
        const char *line = lines->items[first - 1];
        if (markdown_fence(line) || markdown_heading(line))
            break;
        leads_on |= strstr(line, "Next: ") || strstr(line, "end of the course");
    }
    return leads_on ? first : lines->count;
}
