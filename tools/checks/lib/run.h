// Running the student's program. A crash, a hang, an error or a validation message fails the check.
#ifndef CHECKS_RUN_H
#define CHECKS_RUN_H

#include "check.h"

typedef struct {
    const char *picture;         // a path, or NULL for the chapter's default
    const char *const *pictures; // further ones, NULL last
    const char *options;         // split at spaces
    const char *simulate;        // "discrete", "mobile" or NULL
    const char *variable;        // "NAME=VALUE" for the simulation layer, such as VKT_WITHOUT
    bool texture;                // --save-texture
    uint32_t width, height;      // unless 0, --screenshot of that size with --no-panel
    bool trace;                  // keep the simulation layer's trace
    bool may_refuse;             // exit status 1 is no fault
} Trial;

typedef struct {
    Picture texture, screenshot;
    const char *out, *err;
    const char *trace; // docs/devices.md lists its lines
    int status;
} Run;

Run run_trial(Check *check, Trial trial);

// For a Trial's options.
const char *check_format(Check *check, const char *format, ...) PRINTF_LIKE(2, 3);

// The value on the program's last line "NAME: value", such as "image.size"; "" without one.
const char *run_fact(Check *check, const Run *run, const char *name);

// The first line from `from` on that starts with `call`, or NULL. To go on, pass that line + 1.
const char *trace_find(const char *from, const char *call);
size_t trace_count(const Run *run, const char *call);

// The number after " key=" on that line, or UINT64_MAX.
uint64_t trace_value(const char *line, const char *key);

// The first line of `call` on which `key` has that value, or NULL.
const char *trace_find_with(const Run *run, const char *call, const char *key, uint64_t value);

#endif
