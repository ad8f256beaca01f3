// The chapter's title, and the route from file to shader.
#include "panel/parts.h"

#include "base/util.h"

typedef enum { FILE_, PIXELS, STAGING, IMAGE, VIEW, SAMPLER, DESCRIPTORS, SHADER_, STAGES } Stage;

static const char *const NAMES[STAGES] = {
    "file", "pixels", "staging buffer", "image", "view", "sampler", "descriptor set", "shader",
};

static bool exists(const Panel *panel, Stage stage)
{
    static const Topic TOPICS[] = {TOPIC_FILE, TOPIC_PIXELS,  TOPIC_STAGING,   TOPIC_IMAGE,
                                   TOPIC_VIEW, TOPIC_SAMPLER, TOPIC_DESCRIPTOR};
    const bool from_loader = panel->inspector->is.from_loader;
    if (stage == SHADER_ || (stage >= SAMPLER && from_loader && panel->chapter_draws))
        return panel->chapter_draws;
    return facts_have(&panel->inspector->facts, TOPICS[stage]) || (stage <= VIEW && from_loader);
}

static Stage newest_stage(const Panel *panel)
{
    const Inspected *is = &panel->inspector->is;
    if (is->image.levels > 1 && !is->from_loader)
        return IMAGE; // a chain of the chapter's own making is the news
    Stage newest = STAGES;
    for (Stage stage = 0; stage < STAGES; stage++)
        if (exists(panel, stage))
            newest = stage;
    return newest;
}

static void draw_route(const Panel *panel, Rect row)
{
    enum { ARROW = 30 };
    Canvas *canvas = panel->canvas;
    const Style measure = {BODY, .bold = true};
    float spare = row.width - (STAGES - 1) * ARROW;
    for (Stage stage = 0; stage < STAGES; stage++)
        spare -= text_width(canvas, measure, NAMES[stage]);

    const Stage newest = newest_stage(panel);
    Rect chip = row;
    for (Stage stage = 0; stage < STAGES; stage++) {
        const bool lit = exists(panel, stage);
        chip.width = text_width(canvas, measure, NAMES[stage]) + spare / STAGES;
        if (stage > 0)
            text_centred(canvas, (Rect){chip.x - ARROW, row.y, ARROW, row.height},
                         (Style){BODY, lit ? BRIGHT : FAINT}, RIGHT_ARROW);
        canvas_box(canvas, chip, 8, stage == newest ? AMBER : lit ? TEAL : RAISED);
        text_centred(canvas, chip, (Style){BODY, lit ? BACKGROUND : DIM, lit}, NAMES[stage]);
        chip.x += chip.width + ARROW;
    }
}

void draw_header(const Panel *panel, Rect area)
{
    Canvas *canvas = panel->canvas;
    canvas_box(canvas, area, 0, SURFACE);
    Rect line = {GAP + 4, 6, area.width / 2, 40};
    text_left(canvas, line, (Style){TITLE, BRIGHT, true}, panel->title);

    const Style style = {SMALL, DIM};
    const char *device = panel->inspector->gpu->properties.deviceName;
    line.width = MIN(text_width(canvas, style, device), area.width / 2 - 4 * GAP);
    line.x = area.width - GAP - 4 - line.width;
    text_left(canvas, line, style, device);

    draw_route(panel, (Rect){GAP, 52, area.width - 2 * GAP, 34});
}
