#include "report.h"

#include "base/util.h"
#include "blame.h"
#include "calls.h"
#include "files/encode.h"
#include "source.h"

#include <string.h>

enum { MOST_LINES = 8, MOST_CALLERS = 2 };

static void print(const char *key, const char *text)
{
    Strings lines = text_lines(text ? text : "");
    for (size_t i = 0; i < MIN(lines.count, MOST_LINES); i++) {
        make_plain_line(lines.items[i]);
        printf("%s\t%s\n", key, lines.items[i]);
    }
    strings_free(&lines);
}

static const Function *function_of(Check *check, Place place)
{
    return source_function_at(source_read(check, place.file), place.line);
}

static void print_place(Check *check, const Finding *finding)
{
    const Frames frames = frames_of_finding(check, finding);
    Place place = blame(check, &frames, finding->fault.near);
    if (!place.file && (finding->is_general || finding->against))
        place = sources_find(check, "main");
    if (!place.file)
        return;
    printf("source\t%s\nline\t%d\n", place.file, place.line);
    // The lines that led there, when the function at fault is among those that were running.
    size_t first = 0;
    for (size_t i = 0; i < frames.count && !first; i++)
        first = function_of(check, frames.list[i]) == function_of(check, place) ? i + 1 : 0;
    for (size_t i = first; i < MIN(frames.count, first + MOST_CALLERS); i++) {
        const Function *function = function_of(check, frames.list[i]);
        if (function)
            printf("caller\t%s %s(), %s:%d\n", first || i ? "called from" : "used in",
                   function->name, base_name(frames.list[i].file), frames.list[i].line);
    }
}

static size_t steps_before(const Finding *finding)
{
    const Run *run = &finding->attempt->run;
    const Call *moment = finding->moment ? finding->moment : finding->fault.call;
    size_t step = 0;
    while (step < run->show_count && (!moment || run->shows[step].call < moment))
        step++;
    return step;
}

// Without the steps that come after the fault.
static const char *shortest_command(Check *check, const Finding *finding)
{
    const char *command = finding->attempt->command, *end = strstr(command, " --then");
    for (size_t step = steps_before(finding); end && step > 0; step--)
        end = strstr(end + 1, " --then");
    return end ? check_format(check, "%.*s", (int)(end - command), command) : command;
}

static void print_circumstances(const Finding *finding)
{
    const Trial *trial = &finding->attempt->trial;
    const char *without = trial->variable ? text_after(trial->variable, "VKT_WITHOUT=") : NULL;
    if (finding->needs_simulation)
        printf("when\tThis shows only with --simulate %s, which behaves like %s\n", trial->simulate,
               text_equals(trial->simulate, "discrete")
                   ? "a graphics card: it has six memory types, of which each resource may use "
                     "few, pads its images, has a transfer queue and leaves junk in new memory."
                   : "a phone's GPU: its first mappable memory is not coherent, and it has few "
                     "optional features and formats.");
    else if (without && !trial->simulate)
        printf("when\tThe check ran it on a simulated device without %s.\n", without);
    if (trial->variable && text_equals(trial->variable, OFFER_ALL))
        puts("when\tThe check chose a value that the control hides on that device. An engine has "
             "no such control to protect it.");

    const size_t step = steps_before(finding);
    const char *const *steps = trial->steps;
    for (size_t i = 0; steps && *steps && i + 1 < step; i++)
        steps++;
    if (!steps || !*steps || step == 0 || (!finding->moment && !finding->fault.call) ||
        text_equals(finding->against->goal->id, GOAL_TIDY))
        return;
    if (**steps != '+')
        printf("when\tIt showed after a control was changed to %s.\n", *steps);
    else if (!finding->is_on_special_picture)
        puts("when\tIt showed on a later picture, dropped after the first.");
}

static void print_finding(Check *check, const Finding *finding, const char *kind)
{
    print(kind, finding->fault.diagnosis);
    print("message", finding->fault.message);
    print_place(check, finding);
    if (!finding->against)
        return;
    print("against", finding->against->goal->id);
    print("chapter", finding->chapter);
    print("section", finding->fault.section);
    print("detail", finding->detail);
    print("picture", finding->picture);
    if (finding->attempt) {
        print_circumstances(finding);
        print("command", shortest_command(check, finding));
    }
}

// The largest frame that was drawn, else a texture. A goal may choose the frame.
static void print_result(Check *check)
{
    Picture best = check->result;
    const char *device = NULL;
    for (const Attempt *attempt = check->attempts; attempt; attempt = attempt->next) {
        const Run *run = &attempt->run;
        const Picture *own = run->screenshot.pixels ? &run->screenshot : &run->texture;
        if (!check->result.pixels && own->width * own->height > best.width * best.height)
            best = *own;
        device = device ? device : run->record.device_name;
    }
    print("device", device);
    const char *path = best.pixels ? check_format(check, "%s/result.png", check->folder) : NULL;
    Problem problem;
    if (path && picture_save_png(path, &best, &problem))
        print("result", path);
}

int report_print(Check *check)
{
    static const char *const STATES[] = {"not reached", "not met", "met"};
    size_t met = 0;
    for (size_t i = 0; i < check->standing_count; i++) {
        const Standing *standing = &check->standings[i];
        const Goal *goal = standing->goal;
        print("goal", goal->id);
        print("title", goal->title);
        print("state", STATES[standing->state]);
        print("new", standing->is_new ? "yes" : NULL);
        print("chapter", standing->chapter);
        print("section", goal->section);
        for (size_t h = 0; h < COUNT_OF(goal->hints); h++)
            print("hint", goal->hints[h]);
        met += standing->state == MET;
    }
    if (check->gave_up) {
        print("diagnosis", "unchecked");
        print("message", check->gave_up);
        return 2;
    }
    for (size_t i = 0; i < check->finding_count; i++)
        print_finding(check, &check->findings[i], "diagnosis");
    for (size_t i = 0; i < check->advice_count; i++)
        print_finding(check, &check->advice[i], "advice");
    print_result(check);
    return check->finding_count ? 1 : met == check->standing_count || !check->program ? 0 : 2;
}
