#include "escape.h"

#include "pool.h"

#include <ctype.h>
#include <string.h>

// The length of the UTF-8 character at `c`, or 0 when it is malformed (RFC 3629, section 4).
static int character_length(const unsigned char *c)
{
    if (c[0] < 0x80)
        return 1;
    if (c[0] < 0xC2 || c[0] > 0xF4)
        return 0;
    const int length = c[0] < 0xE0 ? 2 : c[0] < 0xF0 ? 3 : 4;
    for (int i = 1; i < length; i++)
        if ((c[i] & 0xC0) != 0x80)
            return 0;
    const bool overlong = (c[0] == 0xE0 && c[1] < 0xA0) || (c[0] == 0xF0 && c[1] < 0x90);
    const bool no_character = (c[0] == 0xED && c[1] > 0x9F) || (c[0] == 0xF4 && c[1] > 0x8F);
    return overlong || no_character ? 0 : length;
}

// Copies valid UTF-8, and hands each ASCII character to `add_ascii`.
static const char *escape(const char *text, void (*add_ascii)(Text *, char))
{
    Text escaped = {0};
    while (*text) {
        const int length = character_length((const unsigned char *)text);
        if (length == 1)
            add_ascii(&escaped, *text);
        else if (length == 0)
            text_add(&escaped, "\xEF\xBF\xBD"); // the replacement character
        else
            text_add(&escaped, "%.*s", length, text);
        text += length ? length : 1;
    }
    return keep_text(&escaped);
}

static void add_json(Text *text, char c)
{
    if (c == '\n')
        text_add(text, "\\n");
    else if (c < ' ')
        text_add(text, "\\u%04x", (unsigned)c);
    else
        text_add(text, "%s%c", c == '"' || c == '\\' ? "\\" : "", c);
}

static void add_plain(Text *text, char c)
{
    text_add(text, "%c", (c < ' ' && c != '\n' && c != '\t') || c == 0x7F ? '?' : c);
}

static void add_html(Text *text, char c)
{
    if (strchr("&<>\"'`*_[]{}|\\\n", c))
        text_add(text, "&#%d;", c);
    else
        add_plain(text, c);
}

const char *as_json(const char *text)
{
    return text ? format("\"%s\"", escape(text, add_json)) : "null";
}

const char *as_html(const char *text)
{
    return escape(text, add_html);
}

const char *as_html_with_code(const char *text)
{
    const char *open = strchr(text, '`'), *close = open ? strchr(open + 1, '`') : NULL;
    if (!close)
        return as_html(text);
    return format("%s<code>%s</code>%s", as_html(keep(text_slice(text, (size_t)(open - text)))),
                  as_html(keep(text_slice(open + 1, (size_t)(close - open - 1)))),
                  as_html_with_code(close + 1));
}

const char *as_url(const char *path)
{
    Text url = {0};
    for (const unsigned char *c = (const unsigned char *)path; *c; c++) {
        const bool is_drive = *c == ':' && c == (const unsigned char *)path + 1 && c[1] == '/';
        if (isalnum(*c) || strchr("/.-_", *c) || is_drive)
            text_add(&url, "%c", *c);
        else
            text_add(&url, "%%%02X", *c);
    }
    return keep_text(&url);
}

const char *as_plain(const char *text)
{
    return escape(text, add_plain);
}
