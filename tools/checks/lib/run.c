#include "run.h"

#include "base/util.h"
#include "calls.h"
#include "disk.h"
#include "rules.h"
#include "supervise.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_SECONDS = 900, RUNAWAY_RECORD_BYTES = 1 << 20 };

// The sanitizers' reports are read from the output, so they leave the exit status alone.
#define SANITIZER_OPTIONS                                                                          \
    "exitcode=0:handle_abort=1:handle_sigill=1:detect_stack_use_after_return=1:color=never:"       \
    "allocator_may_return_null=1:alloc_dealloc_mismatch=0:new_delete_type_mismatch=0:"             \
    "detect_odr_violation=0:protect_shadow_gap=0:malloc_context_size=12:print_legend=0:"           \
    "intercept_memcmp=0:intercept_strlen=0:intercept_strchr=0:quarantine_size_mb=8:verify_asan_"   \
    "link_order=0"

#ifdef VKT_SANITIZE // then a chapter's test also looks for leaks of the helper module's
enum { ALWAYS_SEEK_LEAKS = true };
#else
enum { ALWAYS_SEEK_LEAKS = false };
#endif

static void add_words(Strings *list, const char *text)
{
    Strings words = text_words(text);
    strings_add_range(list, &words, 0, words.count);
    strings_free(&words);
}

static void add_flag(Strings *list, const char *flag, const char *value)
{
    if (!value)
        return;
    strings_add(list, flag);
    strings_add(list, value);
}

// Those that a student would type to see the same.
static Strings plain_arguments(Check *check, const Trial *trial)
{
    Strings arguments = {0};
    strings_add(&arguments, check->program);
    if (trial->picture)
        strings_add(&arguments, trial->picture);
    for (const char *const *path = trial->pictures; path && *path; path++)
        strings_add(&arguments, *path);
    add_words(&arguments, trial->options ? trial->options : "");
    add_flag(&arguments, "--device", check->device);
    if (trial->simulate || trial->variable)
        add_flag(&arguments, "--simulate", trial->simulate ? trial->simulate : "plain");
    for (const char *const *step = trial->steps; step && *step; step++)
        add_flag(&arguments, **step == '+' ? "--then-drop" : "--then", *step + (**step == '+'));
    return arguments;
}

// For pasting into a POSIX shell.
static const char *as_typed(Check *check, const char *variable, const Strings *arguments)
{
    Text line = {0};
    text_add(&line, "%s", variable ? variable : "");
    for (size_t i = 0; i < arguments->count; i++) {
        const char *word = arguments->items[i];
        const char *quote = strpbrk(word, " \t\n'\"\\$`&|;<>()*?[]{}#~!") ? "'" : "";
        text_add(&line, "%s%s", line.length ? " " : "", quote);
        for (; *word; word++)
            text_add(&line, *word == '\'' ? "'\\%c'" : "%c", *word);
        text_add(&line, "%s", quote);
    }
    return check_own(check, text_take(&line));
}

static const char *setting(Check *check, const char *name, const char *value)
{
    return value ? check_format(check, "%s=%s", name, value) : name;
}

static void start(Check *check, Attempt *attempt, Strings *arguments)
{
    const Trial *trial = &attempt->trial;
    attempt->record_path = check_path(check, "record");
    attempt->texture_path = trial->texture ? check_path(check, "texture.png") : NULL;
    if (trial->steps) {
        const char *folder = check_path(check, "shows");
        folder_make(folder);
        attempt->snapshots = check_format(check, "%s/step", folder);
    } else if (trial->width) {
        attempt->screenshot_path = check_path(check, "screenshot.png");
    }
    add_flag(arguments, "--save-texture", attempt->texture_path);
    add_flag(arguments, "--screenshot", attempt->screenshot_path);
    if (trial->width || !trial->texture || trial->steps)
        add_words(arguments, check_format(check, "--offscreen --no-panel --size %ux%u",
                                          trial->width ? trial->width : 64,
                                          trial->width ? trial->height : 64));
    const char *environment[] = {
        setting(check, "VKT_RECORD", attempt->record_path),
        setting(check, "VKT_TOUR",
                trial->toured_steps ? check_format(check, "%u", trial->toured_steps) : NULL),
        setting(check, "VKT_SNAPSHOTS", attempt->snapshots),
        check_format(check, "ASAN_OPTIONS=" SANITIZER_OPTIONS "%s",
                     (trial->steps && !trial->ignores_leaked_ram) || ALWAYS_SEEK_LEAKS
                         ? ""
                         : ":detect_leaks=0"),
        "UBSAN_OPTIONS=print_stacktrace=1:color=never",
        trial->variable,
        NULL,
    };
    attempt->process =
        process_start(&(Command){strings_view(arguments), environment, .timeout = LONGEST_SECONDS});
}

static const char *const *copy_list(Check *check, const char *const *list)
{
    size_t count = 0;
    while (list && list[count])
        count++;
    const char **copy = (const char **)check_own(check, allocate(count + 1, sizeof(char *)));
    for (size_t i = 0; i < count; i++)
        copy[i] = check_format(check, "%s", list[i]);
    return list ? copy : NULL;
}

static Attempt *attempt_for(Check *check, Trial trial)
{
    if (check->on_plain_device)
        trial.simulate = NULL;
    Strings arguments = plain_arguments(check, &trial);
    const char *command = as_typed(check, trial.variable, &arguments);
    const char *key = check_format(check, "%s %u %u %d%d%d", command, trial.width, trial.height,
                                   trial.texture, trial.may_refuse, !trial.steps);
    Attempt **link = &check->attempts;
    while (*link && !text_equals((*link)->key, key))
        link = &(*link)->next;
    if (!*link) {
        trial.pictures = copy_list(check, trial.pictures);
        trial.steps = copy_list(check, trial.steps);
        trial.options = trial.options ? check_format(check, "%s", trial.options) : NULL;
        *link = check_own(check, allocate(1, sizeof **link));
        **link = (Attempt){{.out = "", .err = ""}, trial, key, command, .judged = check->has_hung};
        if (!check->has_hung)
            start(check, *link, &arguments);
    }
    strings_free(&arguments);
    return *link;
}

void run_ahead(Check *check, Trial trial)
{
    attempt_for(check, trial);
}

static Picture load_png(Check *check, const char *path)
{
    Picture picture = {0};
    Problem problem;
    if (path && picture_load(path, 4, 0, &picture, &problem))
        check_own(check, picture.pixels);
    return picture;
}

static Picture load_snapshot(Check *check, const Attempt *attempt, size_t step, const char *part)
{
    const char *path = check_format(check, "%s-%zu-%s", attempt->snapshots, step, part);
    uint32_t sides[2];
    size_t size = 0;
    uint8_t *bytes = check_own(check, file_read(path, &size));
    if (size < sizeof sides)
        return (Picture){0};
    memcpy(sides, bytes, sizeof sides);
    remove(path);
    return size - sizeof sides == (size_t)sides[0] * sides[1] * 4
               ? (Picture){bytes + sizeof sides, sides[0], sides[1], 4}
               : (Picture){0};
}

static void load_shows(Check *check, Attempt *attempt)
{
    Run *run = &attempt->run;
    const size_t count = call_count(&run->record, CALL_SNAPSHOT, NULL);
    run->shows = check_own(check, allocate(count + 1, sizeof(Show)));
    FOR_CALLS (call, &run->record, CALL_SNAPSHOT, NULL) {
        const size_t step = run->show_count++;
        Show *show = &run->shows[step];
        *show = (Show){call, call->text};
        if (!attempt->snapshots)
            continue;
        run->screenshot = show->screen = load_snapshot(check, attempt, step, "screen");
        show->staged = load_snapshot(check, attempt, step, "staged");
        for (int level = 0; level < RECORD_MAX_LEVELS; level++)
            show->levels[level] =
                load_snapshot(check, attempt, step, check_format(check, "%d", level));
    }
}

// The rules search the record at each call, so an endless loop's would take them hours. Its first
// turns tell as much as all of them.
static void shorten_runaway_record(const Attempt *attempt)
{
    const bool was_growing = attempt->at_progress.seconds + 1 > attempt->stopped_at;
    if (!attempt->stopped_as || !was_growing)
        return;
    size_t size = 0;
    char *bytes = file_read(attempt->record_path, &size);
    if (size > RUNAWAY_RECORD_BYTES)
        file_write(attempt->record_path, bytes, RUNAWAY_RECORD_BYTES);
    free(bytes);
}

static void load_outputs(Check *check, Attempt *attempt)
{
    Run *run = &attempt->run;
    run->out = attempt->outcome.out;
    run->err = attempt->outcome.err;
    run->status = attempt->outcome.status;
    shorten_runaway_record(attempt);
    run->record = record_read(attempt->record_path);
    remove(attempt->record_path);
    run->texture = load_png(check, attempt->texture_path);
    run->screenshot = load_png(check, attempt->screenshot_path);
    load_shows(check, attempt);
    // A check that is run by hand is given no sources, but the record names them.
    for (size_t i = 0; i < run->record.count && !check->was_given_sources; i++) {
        const char *file = run->record.calls[i].place.file;
        if (file && !strings_contain(&check->sources, file))
            strings_add(&check->sources, file);
    }
}

static void conclude(Check *check, Attempt *attempt)
{
    supervise(check, attempt);
    if (!attempt->judged) {
        attempt->judged = true;
        load_outputs(check, attempt);
        rules_judge(check, attempt);
    }
    for (size_t i = 0; i < attempt->finding_count; i++)
        check_add_finding(check, attempt->findings[i]);
}

const Run *run_as_far_as_it_goes(Check *check, Trial trial)
{
    Attempt *attempt = attempt_for(check, trial);
    conclude(check, attempt);
    for (Attempt *other = check->attempts; other && !attempt->run.finished; other = other->next)
        if (other->stopped_as) // it was cut short for that one's sake
            conclude(check, other);
    if (check->has_hung && !attempt->stopped_as && attempt->run.record.count == 0)
        check_not_reached(check); // its empty output says nothing about the program
    check->last_attempt = attempt;
    check->showing = NULL;
    check->shows_special_picture = false;
    return &attempt->run;
}

Run run_trial(Check *check, Trial trial)
{
    const Run *run = run_as_far_as_it_goes(check, trial);
    if (!run->finished || (!check->goal_end && check->finding_count))
        check_not_reached(check);
    return *run;
}

static const char *control_line(Check *check, const Show *show, const char *name)
{
    const char *start = check_format(check, "\n%s=", name), *line = strstr(show->controls, start);
    line = line ? line + strlen(start) : NULL;
    return line ? check_own(check, text_slice(line, strcspn(line, "\n"))) : NULL;
}

const char *show_control(Check *check, const Show *show, const char *name)
{
    const char *line = control_line(check, show, name);
    return line ? check_own(check, text_slice(line, strcspn(line, " "))) : NULL;
}

bool show_offers(Check *check, const Show *show, const char *name, const char *value)
{
    return words_include(control_line(check, show, name), value);
}

const char *run_fact(Check *check, const Run *run, const char *name)
{
    const char *start = check_format(check, "%s:", name), *value = "";
    for (const char *at = run->out; (at = strstr(at, start)); at++)
        if (at == run->out || at[-1] == '\n')
            value = at + strlen(start);
    value += strspn(value, " ");
    return check_own(check, text_slice(value, strcspn(value, "\r\n")));
}
