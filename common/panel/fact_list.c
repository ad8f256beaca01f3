// The column of facts, and the table of memory types.
#include "panel/parts.h"

#include "base/util.h"

#include <stdio.h>

enum { NAME_WIDTH = 112, HEADING_HEIGHT = 30, BETWEEN_FACTS = 2 };

static const Style NAME = {SMALL, DIM}, VALUE = {BODY, BRIGHT};

static Rect after(Rect room, float height)
{
    return (Rect){room.x, room.y + height, room.width, room.height - height};
}

// Where the value goes: beside its name, or under a long one.
static Rect value_rect(Canvas *canvas, Rect room, const Fact *fact)
{
    const float name = text_width(canvas, NAME, fact->name) + GAP;
    const bool beside =
        name <= NAME_WIDTH || name + text_width(canvas, VALUE, fact->value) < room.width;
    const float indent = beside ? MAX(name, NAME_WIDTH) : NAME_WIDTH;
    Rect value = {room.x + indent, room.y + (beside ? 0 : LINE_HEIGHT), room.width - indent};
    value.height = MAX(paragraph_height(canvas, value.width, VALUE, fact->value), LINE_HEIGHT);
    return value;
}

// Draws the facts of a topic that fit, and shrinks `room`. False when one was left out.
static bool draw_topic(const Panel *panel, Topic topic, Colour colour, Rect *room)
{
    Canvas *canvas = panel->canvas;
    const Facts *facts = &panel->inspector->facts;
    bool has_heading = false;
    for (const Fact *fact = facts->list; fact < facts->list + facts->count; fact++) {
        if (fact->topic != topic)
            continue;
        const Rect place = after(*room, has_heading ? 0 : HEADING_HEIGHT);
        const Rect value = value_rect(canvas, place, fact);
        const float height = value.y + value.height - place.y;
        if (height > place.height)
            return false;
        if (!has_heading)
            text_left(canvas, (Rect){room->x, room->y, room->width, HEADING_HEIGHT},
                      (Style){BODY, colour, true},
                      topic == TOPIC_NOTE ? "this chapter" : topic_name(topic));
        has_heading = true;
        text_left(canvas, (Rect){place.x, place.y, place.width, LINE_HEIGHT}, NAME, fact->name);
        paragraph(canvas, value, VALUE, fact->value);
        *room = after(place, height + BETWEEN_FACTS);
    }
    *room = after(*room, has_heading ? 6 : 0);
    return true;
}

void draw_facts(const Panel *panel, Rect area)
{
    canvas_box(panel->canvas, area, 8, SURFACE);
    Rect room = {area.x + GAP, area.y + 6, area.width - 2 * GAP, area.height - 12};
    const float top = room.y;
    for (int topic = TOPIC_COUNT - 1; topic >= 0; topic--)
        if (topic != TOPIC_MEMORY &&
            !draw_topic(panel, (Topic)topic, room.y == top ? AMBER : TEAL, &room))
            break; // standard output has them all
}

static void draw_memory_type(const Panel *panel, Rect row, uint32_t index)
{
    static const char *const PROPERTIES[] = {"DEVICE_LOCAL", "HOST_VISIBLE", "HOST_COHERENT",
                                             "HOST_CACHED"}; // from the lowest bit up
    Canvas *canvas = panel->canvas;
    const VkPhysicalDeviceMemoryProperties *memory = &panel->inspector->gpu->memory;
    const VkMemoryType *type = &memory->memoryTypes[index];
    char text[64];
    snprintf(text, sizeof text, "%u", index);
    text_left(canvas, row, (Style){BODY, BRIGHT, true}, text);
    snprintf(text, sizeof text, "heap %u, %.1f GiB", type->heapIndex,
             (double)memory->memoryHeaps[type->heapIndex].size / (1 << 30));
    text_left(canvas, (Rect){row.x + 34, row.y, 160, row.height}, NAME, text);

    Rect cell = {row.x + 196, row.y, (row.width - 196) / 4, row.height};
    for (size_t bit = 0; bit < COUNT_OF(PROPERTIES); bit++) {
        const bool has = type->propertyFlags >> bit & 1;
        canvas_box(canvas, rect_inset(cell, 3), 6, has ? TEAL : BACKGROUND);
        if (has)
            text_centred(canvas, cell, (Style){SMALL, BACKGROUND}, PROPERTIES[bit]);
        cell.x += cell.width;
    }
}

void draw_memory_types(const Panel *panel, Rect area)
{
    Canvas *canvas = panel->canvas;
    canvas_box(canvas, area, 8, SURFACE);
    area = rect_inset(area, GAP);
    text_left(canvas, (Rect){area.x, area.y, area.width, 40}, (Style){TITLE, BRIGHT, true},
              "Memory types of this device");
    const char *caption = "A texture belongs in DEVICE_LOCAL memory, but the CPU can write only to "
                          "HOST_VISIBLE memory. The route above leads from one to the other.";
    paragraph(canvas, after(area, 44), (Style){BODY, DIM}, caption);
    area = after(area, 44 + paragraph_height(canvas, area.width, VALUE, caption) + GAP);

    const uint32_t count = panel->inspector->gpu->memory.memoryTypeCount;
    const float height = CLAMP(area.height / (float)count, LINE_HEIGHT, 44);
    for (uint32_t i = 0; i < count && area.height + 1 >= height; i++, area = after(area, height))
        draw_memory_type(panel, (Rect){area.x, area.y, area.width, height}, i);
}
