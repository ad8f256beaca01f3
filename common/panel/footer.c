// The controls, and the line of keys under them.
#include "panel/parts.h"

#include "base/util.h"

#include <stdio.h>

enum { ROW = 36, CHIP = 30, KEY = 26, PADDING = 9, SPACING = 4, BETWEEN_CONTROLS = 26 };
enum { TRACK = 150, NUMBER = 56, KEYS_HEIGHT = 28, MARGIN = 6 };

static const Style LABEL = {BODY, BRIGHT, true}, CHOICE = {BODY, BRIGHT};

enum { MAX_ROWS = MAX_CONTROLS * (MAX_CHOICES + 2) };

// Places things left to right, in as few rows as it can.
typedef struct {
    Rect area;
    float used[MAX_ROWS];
    int row, rows;
    bool draws;  // or else only measures
    bool packed; // a control may go back to an earlier row, out of order
} Flow;

// Goes to the first row from `row` on that has room.
static void make_room(Flow *flow, int row, float width)
{
    while (flow->used[row] > 0 && flow->used[row] + width > flow->area.width)
        row++;
    flow->row = row;
    flow->rows = MAX(flow->rows, row + 1);
}

static Rect place(Flow *flow, float width)
{
    make_room(flow, flow->row, width);
    const Rect rect = {flow->area.x + flow->used[flow->row],
                       flow->area.y + (float)flow->row * ROW + (ROW - CHIP) / 2.0f, width, CHIP};
    flow->used[flow->row] += width + SPACING;
    return rect;
}

static float chip_width(Canvas *canvas, const Control *control, int choice)
{
    return text_width(canvas, CHOICE, control->choices[choice].name) + 2 * PADDING;
}

static void add_target(Panel *panel, Control *control, int choice, Rect rect)
{
    panel->targets[panel->target_count++] =
        (Target){control, choice, rect_to_pixels(rect, canvas_scale(panel->canvas))};
}

static void draw_choice(Panel *panel, Control *control, int choice, Rect chip)
{
    Canvas *canvas = panel->canvas;
    const bool current = choice == control->current;
    const bool unavailable = control->choices[choice].unavailable;
    canvas_box(canvas, chip, 6, current ? AMBER : unavailable ? BACKGROUND : RAISED);
    text_centred(canvas, chip,
                 (Style){BODY, current       ? BACKGROUND
                               : unavailable ? FAINT
                                             : BRIGHT},
                 control->choices[choice].name);
    if (unavailable)
        canvas_box(canvas, (Rect){chip.x + 5, chip.y + CHIP / 2.0f, chip.width - 10, 2}, 0, FAINT);
    add_target(panel, control, choice, chip);
}

static void draw_slider(Panel *panel, Control *control, Rect rect)
{
    Canvas *canvas = panel->canvas;
    const Slider *slider = &control->slider;
    const float range = slider->high - slider->low;
    const float x =
        rect.x + 8 + (range > 0 ? (control->value - slider->low) / range : 0) * (TRACK - 16);
    canvas_box(canvas, (Rect){rect.x, rect.y + 11, TRACK, 8}, 4, RAISED);
    canvas_box(canvas, (Rect){x - 8, rect.y + 3, 16, 24}, 6, AMBER);
    char text[32];
    snprintf(text, sizeof text, "%.4g", control->value);
    text_left(canvas, (Rect){rect.x + TRACK + 6, rect.y, NUMBER, CHIP}, CHOICE, text);
    add_target(panel, control, 0, (Rect){rect.x, rect.y, TRACK, CHIP});
}

static void flow_control(Panel *panel, Flow *flow, int index)
{
    Canvas *canvas = panel->canvas;
    Control *control = &panel->controls->list[index];
    const float name_width = text_width(canvas, LABEL, control->name) + 2 * SPACING;
    float width = KEY + name_width + 2 * SPACING + (control->choice_count ? 0 : TRACK + NUMBER);
    for (int i = 0; i < control->choice_count; i++)
        width += chip_width(canvas, control, i) + SPACING;
    make_room(flow, flow->packed ? 0 : flow->row, width);

    const Rect key = place(flow, KEY), name = place(flow, name_width);
    if (flow->draws) {
        canvas_box(canvas, rect_inset(key, 2), 5, DIM);
        text_centred(canvas, key, (Style){BODY, BACKGROUND, true},
                     (char[]){(char)('1' + index), 0});
        text_centred(canvas, name, LABEL, control->name);
    }
    for (int i = 0; i < MAX(control->choice_count, 1); i++) {
        const Rect rect =
            place(flow, control->choice_count ? chip_width(canvas, control, i) : TRACK + NUMBER);
        if (flow->draws && control->choice_count)
            draw_choice(panel, control, i, rect);
        else if (flow->draws)
            draw_slider(panel, control, rect);
    }
    flow->used[flow->row] += BETWEEN_CONTROLS;
}

static int count_rows(Panel *panel, Flow flow)
{
    for (int i = 0; i < panel->controls->count; i++)
        flow_control(panel, &flow, i);
    return flow.rows;
}

// Gives the height of the controls. They stay in the order of their keys unless that costs a row.
static float flow_controls(Panel *panel, Rect area, bool draws)
{
    const Rect inner = {area.x + GAP, area.y, area.width - 2 * GAP};
    const bool packed =
        count_rows(panel, (Flow){inner, .packed = true}) < count_rows(panel, (Flow){inner});
    return (float)count_rows(panel, (Flow){inner, .draws = draws, .packed = packed}) * ROW;
}

float footer_height(Panel *panel, float width)
{
    return flow_controls(panel, (Rect){.width = width}, false) + KEYS_HEIGHT + 2 * MARGIN;
}

static void draw_keys(const Panel *panel, Rect line, const View *view)
{
    const bool flat = scene_is_flat(panel->scene);
    const char *const keys[][2] = {
        {panel->controls->count ? "Number" : NULL, "next (Shift: back)"},
        {"Drag, arrows", flat ? "move" : "turn"},
        {"Wheel, + -", "zoom"},
        {scene_moves(panel->scene) ? "Space" : NULL, view->paused ? "play" : "pause"},
        {"R", "reset"},
        {"P", "panel"},
        {"F", "full screen"},
        {"Esc", "quit"},
    };
    const Style styles[] = {{SMALL, BRIGHT, true}, {SMALL, DIM}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        for (int part = 0; part < 2 && keys[i][0]; part++) {
            text_left(panel->canvas, line, styles[part], keys[i][part]);
            line.x += text_width(panel->canvas, styles[part], keys[i][part]) + (part ? 22 : 7);
        }
}

void draw_footer(Panel *panel, Rect area, const View *view)
{
    canvas_box(panel->canvas, area, 0, SURFACE);
    area.y += MARGIN;
    area.y += flow_controls(panel, area, true);
    draw_keys(panel, (Rect){area.x + GAP + 2, area.y, area.width, KEYS_HEIGHT}, view);
}
