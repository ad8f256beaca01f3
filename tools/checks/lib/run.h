// Running the student's program. Every run is held to the general rules, and one that does not get
// to its end leaves the goal not reached. Equal trials are run once, so goals can share them.
#ifndef CHECKS_RUN_H
#define CHECKS_RUN_H

#include "check.h"
#include "picture.h"

// A Trial's `variable` that lets a control take the values that the device lacks.
#define OFFER_ALL "VKT_OFFER_ALL=1"

typedef struct {
    const char *picture;         // a path, or NULL for the chapter's default
    const char *const *pictures; // further ones, NULL last
    const char *options;         // split at spaces
    const char *simulate;        // "discrete", "mobile" or NULL
    const char *variable;        // "NAME=VALUE", such as the simulation layer's VKT_WITHOUT
    // What happens after each frame, NULL last: "NAME=VALUE" for a control, "+PATH" for a drop.
    // With these, every Show has its pictures, so one run can stand for many.
    const char *const *steps;
    // For tour.h. Unless 0, only so many steps and the last have pictures, and one that the program
    // does not offer is passed over.
    uint32_t toured_steps;
    uint32_t width, height;  // unless 0, --screenshot of that size with --no-panel
    bool texture;            // --save-texture
    bool may_refuse;         // exit status 1 is no fault
    bool ignores_leaked_ram; // which is sought in a run with steps, and takes a while
} Trial;

// What was on screen before the first step, and after each.
typedef struct {
    // Where it stands in the record. Its place is the app_show(), and its objects are the view and
    // the sampler that the inspector knows.
    const Call *call;
    const char *controls; // a line each: "name=current value value(unavailable)"
    Picture screen;       // given a width and a height
    // What --save-texture would write. Only a new picture has more than level 0, and a level that
    // cannot be read has no pixels.
    Picture levels[RECORD_MAX_LEVELS];
    Picture staged; // the bytes of a staging buffer that still exists, as one row
} Show;

typedef struct {
    Picture texture, screenshot;
    const char *out, *err;
    int status;    // once it has finished, 1 for a refusal and otherwise 0
    bool finished; // it ran to its end, or refused where it may
    Record record; // calls.h helps to search it
    Show *shows;   // one more than there were steps, once it has finished
    size_t show_count;
} Run;

Run run_trial(Check *check, Trial trial);

// Starts it in the background, to save time for a run_trial() that follows.
void run_ahead(Check *check, Trial trial);

// As run_trial(), but also gives a run that stopped half way, whose record may tell why.
const Run *run_as_far_as_it_goes(Check *check, Trial trial);

// The value on the program's last line "NAME: value", such as "image.size"; "" without one.
const char *run_fact(Check *check, const Run *run, const char *name);

// The control's value in that show, or NULL when the program has no such control.
const char *show_control(Check *check, const Show *show, const char *name);

// Whether the control has that value, and the device allows it.
bool show_offers(Check *check, const Show *show, const char *name, const char *value);

#endif
