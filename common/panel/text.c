#include "panel/text.h"

#include "base/util.h"

#include <math.h>
#include <string.h>

#define ELLIPSIS "..."
#define CAP_HEIGHT 0.72f // of an em, near enough in every candidate font

static Glyph next_glyph(Canvas *canvas, Style style, const char **text)
{
    // Rounded down, so that what fits at one scale fits at all.
    const int size = (int)(style.size * canvas_scale(canvas) + 0.01f);
    return font_glyph(canvas_font(canvas), next_codepoint(text), size, style.bold);
}

float text_width(Canvas *canvas, Style style, const char *text)
{
    float pixels = 0;
    while (*text)
        pixels += next_glyph(canvas, style, &text).advance;
    return pixels / canvas_scale(canvas);
}

// The end of as much text as fits into `width`.
static const char *fit(Canvas *canvas, Style style, const char *text, float width)
{
    float room = width * canvas_scale(canvas) + 0.01f;
    for (const char *next = text; *next; text = next) {
        room -= next_glyph(canvas, style, &next).advance;
        if (room < 0)
            break;
    }
    return text;
}

// Gives the x at which the text ends.
static float draw_run(Canvas *canvas, Rect line, Style style, const char *text, const char *end)
{
    const float scale = canvas_scale(canvas);
    const float baseline = (line.y + (line.height + style.size * CAP_HEIGHT) / 2) * scale;
    float pen = line.x * scale;
    while (text < end) {
        const Glyph glyph = next_glyph(canvas, style, &text);
        canvas_glyph(canvas, &glyph, pen, baseline, style.colour);
        pen += glyph.advance;
    }
    return pen / scale;
}

void text_left(Canvas *canvas, Rect rect, Style style, const char *text)
{
    const char *end = fit(canvas, style, text, rect.width);
    if (*end)
        end = fit(canvas, style, text, rect.width - text_width(canvas, style, ELLIPSIS));
    rect.x = draw_run(canvas, rect, style, text, end);
    static const char MORE[] = ELLIPSIS;
    if (*end)
        draw_run(canvas, rect, style, MORE, MORE + strlen(MORE));
}

void text_centred(Canvas *canvas, Rect rect, Style style, const char *text)
{
    rect.x += MAX(rect.width - text_width(canvas, style, text), 0) / 2;
    text_left(canvas, rect, style, text);
}

// Breaks after a space if it can, else within a name or a path, else anywhere.
static const char *end_of_line(Canvas *canvas, Style style, const char *text, float width)
{
    const char *end = fit(canvas, style, text, width);
    if (!*end || *end == ' ')
        return end;
    static const char *const BREAKS[] = {" ", "_/\\-"};
    for (size_t kind = 0; kind < COUNT_OF(BREAKS); kind++)
        for (const char *after = end; after > text; after--)
            if (strchr(BREAKS[kind], after[-1]))
                return after;
    if (end == text)
        next_codepoint(&end);
    return end;
}

// Draws the lines that fit into rect.height, and gives the height of all.
static float wrap(Canvas *canvas, Rect rect, Style style, const char *text)
{
    float height = 0;
    while (*text) {
        const char *end = end_of_line(canvas, style, text, rect.width);
        if (height + LINE_HEIGHT <= rect.height + 0.5f)
            draw_run(canvas, (Rect){rect.x, rect.y + height, rect.width, LINE_HEIGHT}, style, text,
                     end);
        height += LINE_HEIGHT;
        text = end + strspn(end, " ");
    }
    return height;
}

float paragraph_height(Canvas *canvas, float width, Style style, const char *text)
{
    return wrap(canvas, (Rect){.width = width}, style, text);
}

void paragraph(Canvas *canvas, Rect rect, Style style, const char *text)
{
    wrap(canvas, rect, style, text);
}
