// How the program ended: a sanitizer's report, a crash, a hang, an error, or nothing shown.
#include "rule.h"

#include "base/util.h"
#include "blame.h"
#include "source.h"

#include <stdlib.h>
#include <string.h>

static const char *line_at(Check *check, const char *text)
{
    return check_own(check, text_slice(text, MIN(strcspn(text, "\r\n"), 400)));
}

static const Call *last_call(const Record *record)
{
    for (size_t i = record->count; i-- > 0;)
        if (record->calls[i].place.file)
            return &record->calls[i];
    return NULL;
}

// The first stack of a sanitizer's report after those words.
static Frames stack_after(Check *check, const char *report, const char *words)
{
    const char *start = strstr(report, words), *stack = start ? strstr(start, "#0 ") : NULL;
    return stack ? frames_in_text(check, stack) : (Frames){0};
}

static const char *where(Check *check, const char *report, const char *words, const char *verb)
{
    const Frames frames = stack_after(check, report, words);
    if (!frames.count)
        return "";
    const char *file = base_name(frames.list[0].file);
    return check_format(check, " that %s %s at line %d%s", *words ? "was" : "is", verb,
                        frames.list[0].line,
                        text_ends_with(file, ".h") ? check_format(check, " of %s", file) : "");
}

static Fault memory_fault(Check *check, const char *report)
{
    const char *kind = line_at(check, report);
    const char *verb = strstr(report, "\nWRITE of") ? "writes" : "reads";
    const char *size = strstr(report, "-byte region");
    while (size && size > report && size[-1] >= '0' && size[-1] <= '9')
        size--;
    const char *amount = strstr(report, " of size ");
    if (strstr(kind, "use-after-free"))
        return (Fault){"use_after_free",
                       check_format(check,
                                    "this line frees memory%s afterwards\nThat is a use after "
                                    "free. Free it only after its last use.",
                                    where(check, report, "", *verb == 'w' ? "written" : "read"))};
    if (strstr(kind, "double-free"))
        return (Fault){"double_free", check_format(check, "this line frees memory%s already",
                                                   where(check, report, "freed by", "freed"))};
    if (strstr(kind, "not malloc"))
        return (Fault){"crash", "this line frees a pointer that no allocation gave"};
    if (strstr(kind, "use-after-scope") || strstr(kind, "use-after-return"))
        return (Fault){
            "dangling_pointer",
            "this line uses a pointer to a local variable that no longer exists\nA "
            "local ends with its block, so a struct that points to it must not outlive it."};
    if (strstr(kind, "flow") && !strstr(kind, "stack-overflow") && amount)
        return (Fault){
            "overrun",
            check_format(check,
                         "this line %s %ld bytes, which runs past the end of %s%s\nCheck the "
                         "count against the size of what it goes through.",
                         verb, atol(amount + strlen(" of size ")),
                         size ? check_format(check, "a block of %ld bytes", atol(size))
                              : "a variable or an array",
                         where(check, report, "allocated by", "allocated"))};
    if (strstr(kind, "stack-overflow"))
        return (Fault){"crash", "the stack overflows here\nLook for a function that calls itself "
                                "without end, or a huge local array."};
    if (strstr(kind, "ABRT"))
        return (Fault){"crash", "the program aborts here"};
    if (strstr(report, "zero page") && !strstr(report, "high value"))
        return (Fault){"crash", "the program crashes here, on a NULL pointer\nWas every pointer "
                                "on this line given a value, and did the call that gives it run?"};
    return (Fault){"crash", "the program crashes here, on a pointer that leads nowhere\nLook for "
                            "one that was never set, or a size that is too large."};
}

// Whether the stack, or else the student's line on it, names a function such as nanosleep().
static bool is_in_function(Check *check, const char *report, const Frames *frames,
                           const char *const *parts)
{
    const char *stack = strstr(report, "#0 "), *end = stack ? strstr(stack, "\n\n") : NULL;
    Strings lines =
        text_lines(end ? check_own(check, text_slice(stack, (size_t)(end - stack))) : "");
    const SourceFile *file = frames->count ? source_read(check, frames->list[0].file) : NULL;
    if (file && frames->list[0].line <= file->line_count)
        strings_add(&lines, file->lines[frames->list[0].line]);
    bool found = false;
    for (size_t i = 0; i < lines.count; i++) {
        lines.items[i][strcspn(lines.items[i], "/")] = '\0'; // a path may hold any word
        for (const char *const *part = parts; *part; part++)
            found |= strstr(lines.items[i], *part) != NULL;
    }
    strings_free(&lines);
    return found;
}

typedef enum { STUCK_IN_LOOP, STUCK_ON_GPU, STUCK_ASLEEP, STUCK_ON_OTHER } Stuck;

static Stuck how_stuck(Check *check, const Attempt *attempt, const Frames *frames)
{
    static const char *const GPU_WAITS[] = {"vkWait",         "WaitIdle", "_and_wait", "vkGetFence",
                                            "vkGetSemaphore", "app_show", NULL};
    static const char *const SLEEPS[] = {"sleep", "Sleep", "SDL_Delay", NULL};
    const char *report = strstr(attempt->run.err, "ERROR: AddressSanitizer");
    report = report ? report : "";
    if (!text_equals(attempt->stopped_why, STOPPED_WAITING))
        return strstr(attempt->stopped_why, "waits") ? STUCK_ON_GPU : STUCK_IN_LOOP;
    if (is_in_function(check, report, frames, GPU_WAITS))
        return STUCK_ON_GPU;
    return is_in_function(check, report, frames, SLEEPS) ? STUCK_ASLEEP : STUCK_ON_OTHER;
}

static Finding explain_stop(Check *check, const Attempt *attempt)
{
    static const char *const ADVICE[] = {
        [STUCK_IN_LOOP] = "Look for a loop whose condition never becomes false.",
        [STUCK_ON_GPU] = "Look for a wait on a fence or a semaphore that nothing will signal.",
        [STUCK_ASLEEP] = ("Take the sleep out: app_show() keeps the window open by itself. If the "
                          "sleep is in a loop, see whether that loop can end."),
        [STUCK_ON_OTHER] = "A check gives it no input and no window, so it cannot wait for either.",
    };
    const Frames frames = stack_after(check, attempt->run.err, "ERROR: AddressSanitizer");
    const Stuck stuck = how_stuck(check, attempt, &frames);
    const char *message = check_format(
        check, "the program %s%s: %s\n%s",
        text_equals(attempt->stopped_as, "hang") ? "hangs, and was stopped here"
                                                 : "was stopped here",
        attempt->has_started ? "" : ", before app_start()",
        stuck == STUCK_ASLEEP ? "it sleeps for seconds and gets no further" : attempt->stopped_why,
        ADVICE[stuck]);
    // An earlier misuse of Vulkan says more than these do.
    const bool is_vague = stuck == STUCK_ON_GPU || text_equals(attempt->stopped_as, "objections");
    return (Finding){
        {attempt->stopped_as, message, .near = stuck == STUCK_IN_LOOP ? "while for" : NULL},
        .is_vague = is_vague,
        .frames = frames};
}

// The line whose string is the start of the error, or "main.c:12:" in it.
static Frames place_of_error(Check *check, const char *error)
{
    for (size_t i = 0; i < check->sources.count; i++) {
        const SourceFile *file = source_read(check, check->sources.items[i]);
        const char *number = text_after(error, check_format(check, "%s:", base_name(file->path)));
        if (number && atoi(number) > 0)
            return (Frames){{{file->path, atoi(number)}}, 1};
        for (int line = 1; line <= file->line_count; line++) {
            const char *call = line_find(file->lines[line], "fatal");
            const char *words = call ? strchr(call, '"') : NULL;
            words = words ? words + 1 + (text_starts_with(words + 1, "%s") ? 2 : 0) : "";
            const size_t length = strcspn(words, "%\"\\");
            if (length >= 6 && strstr(error, check_format(check, "%.*s", (int)length, words)))
                return (Frames){{{file->path, line}}, 1};
        }
    }
    return (Frames){0};
}

// The helper module's complaints about the flags that a check passes.
static const Hint OUR_ERRORS[] = {
    {"unknown control",
     {"missing_control", "a control of this chapter is missing\nIs the function that reads it "
                         "called before the first show, and its name spelt as in the lesson?"}},
    {"unknown value",
     {"missing_control", "a control lacks a value\nThe check sets each by the lesson's name."}},
    {"no texture to save", {"nothing_inspected", "the program has no texture to show here"}},
    {"cannot be sampled",
     {"not_readable", "the image is not ready for sampling here\nIts last barrier must leave every "
                      "level in SHADER_READ_ONLY_OPTIMAL."}},
    {"without SAMPLED", {"wrong_usage", "the image that is shown here lacks SAMPLED usage"}},
    {"the last level is", {"no_such_level", "the texture that is shown here has too few levels"}},
    {"the last layer is", {"no_such_layer", "the texture that is shown here has too few layers"}},
    {"without calling app_show",
     {"nothing_shown", "the program ends without showing anything\nIt must call app_show()."}},
};

static Finding explain_error(Check *check, const Attempt *attempt)
{
    const char *err = attempt->run.err, *error = NULL;
    for (const char *at = err; (at = strstr(at, "error: ")) != NULL; at++)
        if (at == err || at[-1] == '\n')
            error = line_at(check, at + strlen("error: "));
    if (!error)
        return (Finding){{"error", check_format(check,
                                                "the program ends with status %d after this "
                                                "line, without saying why",
                                                attempt->run.status)},
                         .detail = *err ? line_at(check, err) : NULL};
    for (size_t i = 0; i < COUNT_OF(OUR_ERRORS); i++)
        if (strstr(error, OUR_ERRORS[i].words))
            return (Finding){OUR_ERRORS[i].fault, .detail = error};
    Finding finding = {
        {"error",
         check_format(
             check, "the program stops with an error: %s",
             (char *)check_own(
                 check, text_replaced(error, check_format(check, "%s/", check->folder), "")))},
        .frames = place_of_error(check, error)};
    // A function of the helper module that refuses its arguments starts with its own name.
    const char *name = check_format(check, "%.*s", (int)strcspn(error, ": "), error);
    const Place call = strchr(name, '_') ? sources_find(check, name) : (Place){0};
    if (!finding.frames.count && call.file)
        finding.frames = (Frames){{call}, 1};
    return finding;
}

static Finding explain_early_end(Check *check, const Attempt *attempt)
{
    const Trial *trial = &attempt->trial;
    const Run *run = &attempt->run;
    size_t steps = 0;
    while (trial->steps && trial->steps[steps])
        steps++;
    if (run->status == 1) // a refusal that is allowed
        return (Finding){0};
    if (!call_count(&run->record, CALL_SHOW, NULL) ||
        (attempt->texture_path && !run->texture.pixels) ||
        (attempt->screenshot_path && !run->screenshot.pixels))
        return (Finding){OUR_ERRORS[COUNT_OF(OUR_ERRORS) - 1].fault};
    if (trial->steps && run->show_count <= steps)
        return (Finding){
            {"no_second_pass",
             check_format(
                 check,
                 "the program ends when %s, and shows nothing more\nThe outer loop must "
                 "go round while app_next_picture() is true, with an app_show() each time.",
                 run->show_count && *trial->steps[run->show_count - 1] != '+'
                     ? "a control is changed"
                     : "a second picture is dropped"),
             .near = "app_next_picture"}};
    if (!call_count(&run->record, CALL_FINISH, NULL))
        return (Finding){{"leak",
                          "the program ends without app_finish(), so the device and all "
                          "else leak\nEnd main() with `return app_finish(app);`.",
                          .near = "return"}};
    return (Finding){0};
}

static Finding find_ending(Check *check, const Attempt *attempt)
{
    const char *err = attempt->run.err;
    const char *address = strstr(err, "ERROR: AddressSanitizer: ");
    const char *undefined = strstr(err, "runtime error: ");
    const int status = attempt->run.status;
    if (attempt->stopped_as)
        return explain_stop(check, attempt);
    if (undefined) {
        const char *start = undefined,
                   *what = line_at(check, undefined + strlen("runtime error: "));
        while (start > err && start[-1] != '\n')
            start--;
        const bool is_null = strstr(what, "null pointer");
        return (Finding){
            {is_null ? "crash" : "undefined_behaviour",
             check_format(check, "%s: %s\n%s",
                          is_null ? "a pointer is NULL here" : "C leaves this undefined", what,
                          is_null ? "The program would crash. Did the call that gives "
                                    "the pointer its value run?"
                                  : "It may seem to work, and fail elsewhere.")},
            .frames = frames_in_text(check, start)};
    }
    if (address) {
        const Fault fault = memory_fault(check, address);
        const Frames freeing = stack_after(check, address, "freed by");
        // After a misuse of Vulkan, the memory is most likely the driver's.
        if (text_equals(fault.diagnosis, "use_after_free"))
            return (Finding){fault, .is_vague = true,
                             .frames = freeing.count ? freeing : stack_after(check, address, "")};
        return (Finding){fault, .is_vague = words_include("crash overrun", fault.diagnosis),
                         .frames = stack_after(check, address, "")};
    }
    if (attempt->outcome.ending != ENDED_BY_EXIT)
        return (Finding){{attempt->outcome.ending == ENDED_BY_CRASH ? "crash" : "hang",
                          "the program crashes in or after this line\nRun it in a debugger: a "
                          "wrong size or a freed pointer is the usual cause."},
                         .is_vague = true};
    const bool objected = status == 3 && call_count(&attempt->run.record, CALL_MESSAGE, NULL);
    // A call that fails under VK_CHECK is a fault, even where the program may refuse its input.
    const bool refused = status == 1 && attempt->trial.may_refuse && !strstr(err, " failed: ");
    Finding finding = status == 0 || objected || refused ? explain_early_end(check, attempt)
                                                         : explain_error(check, attempt);
    finding.is_vague = true;
    return finding;
}

Finding explain_ending(Check *check, const Attempt *attempt)
{
    Finding finding = find_ending(check, attempt);
    const Call *last = last_call(&attempt->run.record);
    finding.general_goal = GOAL_RUNS;
    finding.topics = last && last->kind == CALL_NEXT_PICTURE ? "pixels" : topics_of(last);
    finding.fault.call = last;
    finding.moment = last ? &attempt->run.record.calls[attempt->run.record.count - 1] : NULL;
    return finding;
}

// A block counts as the student's only if no library stands between their line and the allocator.
Finding find_leak_of_ram(Check *check, const Attempt *attempt)
{
    for (const char *leak = attempt->run.err; (leak = strstr(leak + !!*leak, "Direct leak of "));) {
        const char *stack = strstr(leak, "#1 ");
        const Frames frames = stack ? frames_in_text(check, stack) : (Frames){0};
        if (!frames.count)
            continue;
        const char *way = check_own(
            check, text_slice(stack, (size_t)(strstr(stack, frames.list[0].file) - stack)));
        if (strstr(way, ".so") || strstr(way, ".dylib") || strstr(way, "app_start") ||
            strstr(way, "<unknown"))
            continue;
        const bool is_pixels = strstr(way, "stbi_"), is_file = strstr(way, "app_read_picture");
        const char *message =
            is_file ? "the file that is read here is never freed\nIt leaks with each picture. "
                      "Call picture_file_free() once it is decoded."
            : is_pixels
                ? "the pixels that are decoded here are never freed\nThey leak with each picture. "
                  "Call stbi_image_free() after their last use, inside the loop."
                : "the memory that is allocated here is never freed\nIt leaks each time.";
        return (Finding){
            {"leak", message}, is_file || is_pixels ? "free" : NULL, GOAL_TIDY, .frames = frames};
    }
    return (Finding){0};
}
