// The parts of the panel, and what they share.
#ifndef VKT_PANEL_PARTS_H
#define VKT_PANEL_PARTS_H

#include "panel/panel.h"
#include "panel/subject.h"
#include "panel/text.h"
#include "scene/draw.h"

enum { GAP = 12, HEADER_HEIGHT = 96, STRIP_HEIGHT = 116 };

struct Panel {
    char title[128];
    Inspector *inspector;
    Controls *controls;
    Scene *scene;
    Canvas *canvas;
    Subject subject;
    bool chapter_draws;        // the scene's objects are its own
    uint32_t texel_x, texel_y; // the last one under the pointer
    Rect panes[MAX_PANES];     // in pixels
    Target targets[MAX_CONTROLS * MAX_CHOICES];
    size_t target_count;
};

void draw_header(const Panel *panel, Rect area);
void draw_facts(const Panel *panel, Rect area);
void draw_memory_types(const Panel *panel, Rect area);

// The controls and the keys.
float footer_height(Panel *panel, float width);
void draw_footer(Panel *panel, Rect area, const View *view);

// The close look at the newest stage, under the picture.
bool has_strip(const Panel *panel);
void draw_strip(const Panel *panel, Rect area);

#endif
