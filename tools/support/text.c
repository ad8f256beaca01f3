#include "text.h"

#include "base/util.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void text_add_list(Text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, arguments);
    if (length < 0)
        fatal("a text is too long to format");
    text->chars = grow(text->chars, text->length + (size_t)length, &text->capacity, 1);
    vsnprintf(text->chars + text->length, (size_t)length + 1, format, again);
    text->length += (size_t)length;
    va_end(again);
}

void text_add(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_add_list(text, format, arguments);
    va_end(arguments);
}

char *text_take(Text *text)
{
    char *chars = text->chars ? text->chars : copy_text("");
    *text = (Text){0};
    return chars;
}

char *text_format(const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&text, format, arguments);
    va_end(arguments);
    return text.chars;
}

char *text_slice(const char *text, size_t length)
{
    return memcpy(allocate(length + 1, 1), text, length);
}

bool text_equals(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

bool text_starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool text_ends_with(const char *text, const char *end)
{
    const size_t length = strlen(text), end_length = strlen(end);
    return length >= end_length && text_equals(text + length - end_length, end);
}

const char *text_after(const char *text, const char *start)
{
    return text_starts_with(text, start) ? text + strlen(start) : NULL;
}

char *text_trimmed(const char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    size_t length = strlen(text);
    while (length && isspace((unsigned char)text[length - 1]))
        length--;
    return text_slice(text, length);
}

char *text_replaced(const char *text, const char *old, const char *replacement)
{
    Text result = {0};
    for (const char *at; (at = strstr(text, old)); text = at + strlen(old))
        text_add(&result, "%.*s%s", (int)(at - text), text, replacement);
    text_add(&result, "%s", text);
    return text_take(&result);
}

void strings_adopt(Strings *list, char *text)
{
    list->items = grow(list->items, list->count + 1, &list->capacity, sizeof(char *));
    list->items[list->count++] = text;
    list->items[list->count] = NULL;
}

void strings_add(Strings *list, const char *text)
{
    strings_adopt(list, copy_text(text));
}

void strings_add_range(Strings *list, const Strings *from, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        strings_add(list, from->items[i]);
}

bool strings_contain(const Strings *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (text_equals(list->items[i], text))
            return true;
    return false;
}

char *strings_join(const Strings *list, const char *ending)
{
    Text text = {0};
    for (size_t i = 0; i < list->count; i++)
        text_add(&text, "%s%s", list->items[i], ending);
    return text_take(&text);
}

const char *const *strings_view(const Strings *list)
{
    return (const char *const *)list->items;
}

void strings_free(Strings *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (Strings){0};
}

Strings text_lines(const char *text)
{
    Strings lines = {0};
    while (*text) {
        const size_t length = strcspn(text, "\n");
        strings_adopt(&lines, text_slice(text, length - (length && text[length - 1] == '\r')));
        text += length + (text[length] == '\n');
    }
    return lines;
}

Strings text_words(const char *text)
{
    Strings words = {0};
    for (text += strspn(text, " \t"); *text; text += strspn(text, " \t")) {
        const size_t length = strcspn(text, " \t");
        strings_adopt(&words, text_slice(text, length));
        text += length;
    }
    return words;
}
