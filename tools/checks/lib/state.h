// What the library keeps while a check runs. No check needs this header.
#ifndef CHECKS_STATE_H
#define CHECKS_STATE_H

#include "process.h"
#include "run.h"

#include <setjmp.h>

// The ids of the goals that every check has.
#define GOAL_RUNS "runs"
#define GOAL_VALID "valid"
#define GOAL_TIDY "tidy"

// The student's lines that were running, the innermost first.
typedef struct {
    Place list[RECORD_MAX_FRAMES];
    size_t count;
} Frames;

typedef enum { NOT_REACHED, NOT_MET, MET } State;

typedef struct {
    const Goal *goal;
    const char *chapter; // whose lesson teaches it
    bool is_new;
    State state;
    // The goals that need it are not judged. A crash or a vague finding does not do that, since a
    // later goal may find its cause in the record.
    bool blocks;
} Standing;

typedef struct Attempt Attempt;

typedef struct {
    Fault fault;
    // For a general rule: the goals that it belongs under, the best first. The last gives the
    // section when the check has none of them.
    const char *topics;
    const char *general_goal; // that it counts against, whatever the topics
    bool is_vague;            // it is dropped once something earlier may be its cause
    const char *chapter;      // of the section
    const char *detail, *picture, *when;
    Attempt *attempt;   // the run that showed it
    const Call *moment; // when it went wrong, if that is later than the call at fault
    Frames frames;      // when they come from elsewhere than the call
    Standing *against;
    bool is_general, is_by_picture, needs_simulation;
    bool is_on_special_picture; // one that was made to show it, so its turn in the run is no clue
} Finding;

enum { MOST_RUN_FINDINGS = 4 };

// A `stopped_why` that the stack may explain better.
#define STOPPED_WAITING "it waits for something that never comes"

// A trial on its way to being a run.
struct Attempt {
    Run run;
    Trial trial;
    const char *key, *command;
    const char *record_path, *texture_path, *screenshot_path, *snapshots;
    Process *process; // while it runs
    Outcome outcome;
    bool judged;
    bool spoilt; // a general rule is broken, so its pictures prove nothing more

    // For telling a hang from slow work.
    const char *stopped_as; // "hang", "flood", "memory_flood" or "objections"
    const char *stopped_why;
    Usage at_start, at_progress, at_tick;
    size_t record_size, frames;
    bool has_started; // it has called app_start()
    bool is_patient;
    double idle_seconds, frame_idle_seconds; // since its last call, and since its last frame
    double stopped_at, record_read_at;

    Finding findings[MOST_RUN_FINDINGS]; // of the general rules
    size_t finding_count;
    Attempt *next;
};

// A chapter on the way to the one that is checked.
typedef struct {
    const char *chapter;
    const Plan *plan;
} Stage;

enum { MOST_GOALS = 48, MOST_FINDINGS = 64 };

struct Check {
    const char *program, *folder, *device;
    const Stage *stages; // ends with {0}
    Strings sources;     // the student's files, main.c first
    bool was_given_sources;
    struct SourceFile *source_files;

    Standing standings[MOST_GOALS];
    size_t standing_count;
    Standing *judging;
    jmp_buf *goal_end;
    void (*finish)(Check *check); // prints the report and exits

    Attempt *attempts, *last_attempt;
    bool has_hung;        // or flooded: no more is run
    bool on_plain_device; // to learn whether a fault needs the simulated one

    Finding findings[MOST_FINDINGS], advice[MOST_FINDINGS];
    size_t finding_count, advice_count;
    const char *gave_up;
    Picture result; // to show an instructor, if a goal has chosen one

    Strings inputs; // the pictures that are written
    struct Tour *tour;
    const Call *showing;        // the show whose pictures are being judged, if that is known
    bool shows_special_picture; // as in a Finding
    int files;                  // made so far, to name the next
    void **owned;
    size_t owned_count, owned_capacity;
};

// Files a finding of the goal that is being judged, and ends that goal.
_Noreturn void check_fail_with(Check *check, Finding finding);

// Files one, unless the check has it already.
void check_add_finding(Check *check, Finding finding);

const char *check_format_list(Check *check, const char *format, va_list arguments);

// Whether the words, parted by spaces, include that one.
bool words_include(const char *words, const char *word);

#endif
