// Which barrier, or the lack of one, leaves two uses of a level unordered. rule_layouts.c feeds
// this with the commands in the order that they run.
#ifndef CHECKS_HAZARDS_H
#define CHECKS_HAZARDS_H

#include "ordering.h"
#include "rule.h"

typedef struct {
    Rules *rules;
    bool is_plain;                // image barriers are the only means of ordering in use
    TransitionOrder *transitions; // by the index of the barrier's call; may be NULL
} Hazards;

// One level of one layer since the CPU last waited. Starts as {0}.
typedef struct {
    Ordering ordering, before_command;
    const Call *access; // the last command that read or wrote it
    bool wrote;
    // The barriers since then: the first and the last that name the image, and the last of all.
    const Call *first_barrier, *last_barrier, *any_barrier;
} Uses;

// For an image barrier that covers the level, or a global one.
void hazards_add_barrier(Hazards *hazards, Uses *uses, const Call *barrier);

void hazards_add_access(Hazards *hazards, Uses *uses, const Call *command, bool writes,
                        uint32_t level);

#endif
