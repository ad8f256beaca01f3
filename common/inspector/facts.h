// What the inspector knows, as lines of text for the panel and for standard output.
#ifndef VKT_INSPECTOR_FACTS_H
#define VKT_INSPECTOR_FACTS_H

#include "problem.h"

#include <stdarg.h>
#include <stddef.h>

// In the order of the course. The panel lists them backwards, so the newest comes first.
typedef enum {
    TOPIC_DEVICE,
    TOPIC_MEMORY,
    TOPIC_FILE,
    TOPIC_PIXELS,
    TOPIC_STAGING,
    TOPIC_IMAGE,
    TOPIC_LAYOUT,
    TOPIC_COPY,
    TOPIC_VIEW,
    TOPIC_SAMPLER,
    TOPIC_DESCRIPTOR,
    TOPIC_MIPMAPS,
    TOPIC_NOTE,
    TOPIC_COUNT,
} Topic;

typedef struct {
    Topic topic;
    char name[96], value[512];
    bool printed;
} Fact;

typedef struct {
    Fact *list;
    size_t count, capacity;
} Facts;

const char *topic_name(Topic topic);

// Adds a fact, or replaces the one of that topic and name.
void fact_set(Facts *facts, Topic topic, const char *name, const char *format, ...)
    PRINTF_LIKE(4, 5);
void fact_set_list(Facts *facts, Topic topic, const char *name, const char *format, va_list list);

bool facts_have(const Facts *facts, Topic topic);

// Removes the topics from `first` to `last`, both included.
void facts_forget(Facts *facts, Topic first, Topic last);

// Prints "topic.name: value" for each fact that is new or has changed.
void facts_print(Facts *facts);

#endif
