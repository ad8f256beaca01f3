#include "outline.h"

#include "base/util.h"
#include "markdown.h"

#include <ctype.h>
#include <string.h>

static bool is_name_character(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

// A line without its comments and the contents of its literals.
static const char *code_of(const char *line, bool *in_comment)
{
    Text code = {0};
    for (const char *c = line; *c && (*in_comment || !text_starts_with(c, "//")); c++) {
        if (text_starts_with(c, *in_comment ? "*/" : "/*")) {
            *in_comment = !*in_comment;
            c++;
        } else if (!*in_comment && (*c == '"' || *c == '\'')) {
            const char quote = *c;
            while (c[1] && *++c != quote)
                c += *c == '\\' && c[1];
        } else if (!*in_comment) {
            text_add(&code, "%c", *c);
        }
    }
    return keep(text_trimmed(keep_text(&code)));
}

static const char *name_before(const char *code, const char *end)
{
    while (end > code && !is_name_character(end[-1]))
        end--;
    const char *start = end;
    while (start > code && is_name_character(start[-1]))
        start--;
    return keep(text_slice(start, (size_t)(end - start)));
}

static const char *name_after(const char *start)
{
    while (*start && !is_name_character(*start))
        start++;
    size_t length = 0;
    while (is_name_character(start[length]))
        length++;
    return keep(text_slice(start, length));
}

static const char *name_of(const char *code)
{
    if (text_starts_with(code, "#define"))
        return name_after(code + strlen("#define"));
    const char *sign = code + strcspn(code, "({[=;");
    if (text_starts_with(sign, "(*")) // a pointer to a function
        return name_after(sign);
    const char *name = name_before(code, sign);
    const char *closing = strrchr(code, '}');
    if (*sign != '{' || !closing)
        return name;
    // A type's body. With an initialiser, the last brace is not the body's.
    const char *assignment = text_starts_with(code, "typedef") ? NULL : strchr(code, '}');
    const char *declared = name_after(assignment ? assignment : closing);
    if (*declared)
        return declared;
    return text_equals(name, "enum") ? name_after(sign) : name;
}

// The line after the part that starts at `first`. `code` gets its text without comments.
static size_t part_end(const Strings *lines, size_t first, Text *code)
{
    bool in_comment = false;
    int depth = 0;
    for (size_t i = first; i < lines->count; i++) {
        const char *line = code_of(lines->items[i], &in_comment);
        if (!*line)
            continue;
        text_add(code, "%s ", line);
        for (const char *c = line; *c; c++)
            depth += (*c == '{' || *c == '(') - (*c == '}' || *c == ')');
        const bool closed = depth <= 0 && (text_ends_with(line, ";") || text_ends_with(line, "}"));
        if (code->chars[0] == '#' ? !text_ends_with(line, "\\") : closed)
            return i + 1;
    }
    return lines->count;
}

static Part cut(const Strings *lines, size_t first, size_t end, const char *name)
{
    Strings copy = {0};
    strings_add_range(&copy, lines, first, end);
    return (Part){.name = name, .lines = keep_list(copy)};
}

Outline outline_read(const Strings *lines)
{
    Outline outline = {.parts = keep(allocate(lines->count, sizeof(Part)))};
    size_t end = 0;
    for (size_t i = 0; i < lines->count; i++)
        if (text_starts_with(lines->items[i], "#include"))
            end = i + 1;
    if (end)
        outline.parts[outline.count++] = cut(lines, 0, end, "top");

    for (size_t first; (first = markdown_skip_blank(lines, end)) < lines->count;) {
        Text code = {0};
        end = part_end(lines, first, &code);
        const char *name = name_of(keep_text(&code));
        outline.parts[outline.count++] = cut(lines, first, end, *name ? name : "end");
    }
    return outline;
}

Strings outline_find(const Outline *outline, const char *name)
{
    Strings lines = {0};
    for (size_t i = 0; i < outline->count; i++)
        if (text_equals(outline->parts[i].name, name))
            strings_add_range(&lines, &outline->parts[i].lines, 0, outline->parts[i].lines.count);
    return keep_list(lines);
}
