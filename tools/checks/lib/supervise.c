// A slow machine is told from a hang by progress, which is the record growing, and by processor
// time rather than the clock. The time that the device took to open says how slow the machine is.
#include "supervise.h"

#include "base/util.h"
#include "calls.h"
#include "disk.h"

#include <sys/stat.h>

enum {
    SPIN_SECONDS = 2,       // of processor time without a call,
    SPIN_PER_OPENING = 8,   // or this many times what opening the device took
    OPENING_SECONDS = 6,    // of processor time before there is a device
    DRIVER_SECONDS = 90,    // of processor time inside one call that draws or compiles
    IDLE_SECONDS = 4,       // asleep without a call, in one stretch or in many
    FRAME_IDLE_SECONDS = 6, // asleep without getting to the next frame, whatever calls it makes
    COLD_SECONDS = 30,      // asleep while the driver loads, or while a GPU may be working
    STILL_SECONDS = 300,    // without a call, whatever it does
    ABORT_SECONDS = 120,    // for the sanitizer to print the stack
    OUTPUT_MB = 4,
    MEMORY_MB = 2048,
    RECORD_MB = 160,
    TOUR_RECORD_MB = 4,
    IDLE_FRAMES = 200,   // in a row, with no work sent between them
    MOST_ERRORS = 2000,  // of the validation layer
    EARLY_CALLS = 1000,  // among which the first of those must be
    READING_SECONDS = 2, // between two looks at the whole record
};

#define TICK_SECONDS 0.025

// Elsewhere a new program may wait for a virus scanner, and that looks like sleep.
#ifdef __linux__
enum { LAUNCH_SECONDS = IDLE_SECONDS };
#else
enum { LAUNCH_SECONDS = COLD_SECONDS };
#endif

static size_t file_size(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (size_t)status.st_size : 0;
}

static void stop(Attempt *attempt, const char *diagnosis, const char *why)
{
    attempt->stopped_as = diagnosis;
    attempt->stopped_why = why;
    attempt->stopped_at = attempt->at_tick.seconds;
    process_abort(attempt->process);
}

// Whether the last thing recorded hands over to the driver or the helper module.
static bool is_in_our_hands(const Attempt *attempt)
{
    Record record = record_read(attempt->record_path);
    bool ours = false;
    for (size_t i = record.count; i-- > 0 && !ours;) {
        const Call *call = &record.calls[i];
        ours = call->kind == CALL_SHOW || call->kind == CALL_FINISH;
        if (call->kind == CALL_SHOWN)
            break;
    }
    const Call *last = record.count ? &record.calls[record.count - 1] : NULL;
    ours |= last && (last->unfinished || last->kind == CALL_SUBMIT);
    record_free(&record);
    return ours;
}

static size_t count_idle_frames(const Record *record)
{
    size_t frames = 0;
    for (size_t i = record->count; i-- > 0;) {
        const CallKind kind = record->calls[i].kind;
        if (kind != CALL_SHOW && kind != CALL_SHOWN && kind != CALL_HOST_KNOWS)
            break;
        frames += kind == CALL_SHOW;
    }
    return frames;
}

// Errors that begin late, as the leaks of thousands of textures do, are no sign of a loop. They
// would also be lost with the end of a stopped run's record.
static bool errs_from_the_start(const Record *record)
{
    size_t errors = 0;
    FOR_CALLS (call, record, CALL_MESSAGE, NULL) {
        if (errors == 0 && call - record->calls > EARLY_CALLS)
            return false;
        errors += call->message.error;
    }
    return errors >= MOST_ERRORS;
}

// These keep the record growing, but so slowly that the limit on its size would take minutes.
static void stop_slow_loops(Attempt *attempt)
{
    attempt->record_read_at = attempt->at_progress.seconds;
    Record record = record_read(attempt->record_path);
    const size_t frames = call_count(&record, CALL_SNAPSHOT, NULL);
    if (errs_from_the_start(&record))
        stop(attempt, "objections", "it breaks the rules of Vulkan over and over");
    else if (count_idle_frames(&record) >= IDLE_FRAMES)
        stop(attempt, "hang", "it draws frame after frame, and waits for work that never ends");
    else if (frames == attempt->frames && attempt->frame_idle_seconds > FRAME_IDLE_SECONDS &&
             !is_in_our_hands(attempt))
        stop(attempt, "hang", STOPPED_WAITING);
    if (frames != attempt->frames)
        attempt->frame_idle_seconds = 0;
    attempt->frames = frames;
    record_free(&record);
}

static void note_time(Attempt *attempt, Usage now)
{
    const size_t size = file_size(attempt->record_path);
    const bool has_started = attempt->has_started || path_exists(attempt->record_path);
    // A long gap means that we were kept waiting too, or the laptop slept.
    const double gap = MIN(now.seconds - attempt->at_tick.seconds, 2 * TICK_SECONDS);
    const double busy = now.cpu_seconds - attempt->at_tick.cpu_seconds;
    const double idle = busy < gap && !process_is_held_up(attempt->process) ? gap - busy : 0;
    attempt->idle_seconds += idle;
    attempt->frame_idle_seconds += size > 0 && !attempt->is_patient ? idle : 0;
    if (size != attempt->record_size || has_started != attempt->has_started) {
        if (attempt->record_size == 0)
            attempt->at_start = now;
        attempt->has_started = has_started;
        attempt->record_size = size;
        attempt->at_progress = now;
        attempt->idle_seconds = 0;
        attempt->is_patient = false;
    }
    attempt->at_tick = now;
}

// What the program may use between two calls.
typedef struct {
    double cpu_seconds, idle_seconds;
} Allowance;

static Allowance allowance_of(const Attempt *attempt)
{
    if (!attempt->has_started)
        return (Allowance){SPIN_SECONDS, LAUNCH_SECONDS};
    if (attempt->record_size == 0)
        return (Allowance){OPENING_SECONDS, COLD_SECONDS};
    if (attempt->is_patient)
        return (Allowance){DRIVER_SECONDS, COLD_SECONDS};
    return (Allowance){MAX(SPIN_SECONDS, SPIN_PER_OPENING * attempt->at_start.cpu_seconds),
                       IDLE_SECONDS};
}

static void inspect(Attempt *attempt)
{
    if (process_seconds(attempt->process) < attempt->at_tick.seconds + TICK_SECONDS)
        return;
    const Usage now = process_usage(attempt->process);
    note_time(attempt, now);
    const double spun = now.cpu_seconds - attempt->at_progress.cpu_seconds;
    Allowance allowed = allowance_of(attempt);
    if ((spun > allowed.cpu_seconds || attempt->idle_seconds > allowed.idle_seconds) &&
        !attempt->is_patient) {
        attempt->is_patient = is_in_our_hands(attempt);
        allowed = allowance_of(attempt);
    }
    const size_t most_mb = attempt->trial.toured_steps ? TOUR_RECORD_MB : RECORD_MB;

    const bool spins = spun > allowed.cpu_seconds;
    if (now.memory > (size_t)(spins ? MEMORY_MB / 4 : MEMORY_MB) << 20)
        stop(attempt, "memory_flood", "it takes more and more RAM");
    else if (now.output > (size_t)OUTPUT_MB << 20)
        stop(attempt, "flood", "it has printed 4 MB");
    else if (attempt->record_size > most_mb << 20)
        stop(attempt, "hang", "it makes the same calls over and over");
    else if (spins)
        stop(attempt, "hang", "it keeps the processor busy and gets no further");
    else if (attempt->idle_seconds > allowed.idle_seconds ||
             now.seconds - attempt->at_progress.seconds > STILL_SECONDS)
        stop(attempt, "hang", STOPPED_WAITING);
    else if (attempt->at_progress.seconds > attempt->record_read_at + READING_SECONDS)
        stop_slow_loops(attempt);
}

static void collect(Check *check, Attempt *attempt)
{
    attempt->outcome = process_stop(attempt->process);
    attempt->process = NULL;
    check_own(check, attempt->outcome.out);
    check_own(check, attempt->outcome.err);
}

void supervise(Check *check, Attempt *awaited)
{
    while (awaited->process)
        for (Attempt *attempt = check->attempts; attempt; attempt = attempt->next) {
            if (!attempt->process)
                continue;
            // After one hang, another run would only double the wait.
            const bool is_needless = check->has_hung && !attempt->stopped_as;
            if (process_has_ended(attempt->process) ||
                (attempt->stopped_as &&
                 process_seconds(attempt->process) > attempt->stopped_at + ABORT_SECONDS)) {
                collect(check, attempt);
            } else if (is_needless) {
                collect(check, attempt);
                attempt->judged = true;
            } else if (!attempt->stopped_as) {
                inspect(attempt);
                check->has_hung |= attempt->stopped_as != NULL;
            }
        }
}
