#include "inspector/facts.h"

#include "base/util.h"

#include <stdio.h>
#include <string.h>

const char *topic_name(Topic topic)
{
    static const char *const NAMES[TOPIC_COUNT] = {
        "device", "memory", "file",    "pixels",     "staging", "image", "layout",
        "copy",   "view",   "sampler", "descriptor", "mipmaps", "note",
    };
    return NAMES[topic];
}

void fact_set_list(Facts *facts, Topic topic, const char *name, const char *format, va_list list)
{
    Fact fact = {.topic = topic};
    snprintf(fact.name, sizeof fact.name, "%s", name);
    vsnprintf(fact.value, sizeof fact.value, format, list);
    make_plain_line(fact.name);
    make_plain_line(fact.value);

    for (size_t i = 0; i < facts->count; i++) {
        Fact *known = &facts->list[i];
        if (known->topic == topic && strcmp(known->name, fact.name) == 0) {
            if (strcmp(known->value, fact.value) != 0)
                *known = fact;
            return;
        }
    }
    facts->list = grow(facts->list, facts->count, &facts->capacity, sizeof fact);
    facts->list[facts->count++] = fact;
}

void fact_set(Facts *facts, Topic topic, const char *name, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    fact_set_list(facts, topic, name, format, list);
    va_end(list);
}

bool facts_have(const Facts *facts, Topic topic)
{
    for (size_t i = 0; i < facts->count; i++)
        if (facts->list[i].topic == topic)
            return true;
    return false;
}

void facts_forget(Facts *facts, Topic first, Topic last)
{
    size_t kept = 0;
    for (size_t i = 0; i < facts->count; i++)
        if (facts->list[i].topic < first || facts->list[i].topic > last)
            facts->list[kept++] = facts->list[i];
    facts->count = kept;
}

void facts_print(Facts *facts)
{
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++)
        for (size_t i = 0; i < facts->count; i++) {
            Fact *fact = &facts->list[i];
            if (fact->topic == topic && !fact->printed) {
                printf("%s.%s: %s\n", topic_name(topic), fact->name, fact->value);
                fact->printed = true;
            }
        }
    fflush(stdout);
}
