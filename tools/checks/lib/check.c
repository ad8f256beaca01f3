#include "state.h"

#include "base/util.h"
#include "blame.h"
#include "disk.h"
#include "shader.h"

#include <stdlib.h>
#include <string.h>

void *check_own(Check *check, void *memory)
{
    check->owned =
        grow((void *)check->owned, check->owned_count, &check->owned_capacity, sizeof memory);
    return check->owned[check->owned_count++] = memory;
}

const char *check_format_list(Check *check, const char *format, va_list arguments)
{
    Text text = {0};
    text_add_list(&text, format, arguments);
    return check_own(check, text_take(&text));
}

const char *check_format(Check *check, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = check_format_list(check, format, arguments);
    va_end(arguments);
    return text;
}

const char *check_path(Check *check, const char *ending)
{
    const char *path = check_format(check, "%s/%d-%s", check->folder, ++check->files, ending);
    if (path_exists(path)) // an earlier check's must not pass for this one's
        path_remove(path);
    return path;
}

int check_chapter(const Check *check)
{
    const Stage *last = check->stages;
    while (last[1].plan)
        last++;
    return atoi(last->chapter);
}

const char *check_program(const Check *check)
{
    return check->program;
}

bool words_include(const char *words, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = words; at && (at = strstr(at, word)) != NULL; at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

// The run whose record holds the call.
static Attempt *attempt_of(const Check *check, const Call *call)
{
    for (Attempt *attempt = check->attempts; call && attempt; attempt = attempt->next) {
        const Record *record = &attempt->run.record;
        if ((uintptr_t)call - (uintptr_t)record->calls < record->count * sizeof *call)
            return attempt;
    }
    return check->last_attempt;
}

void check_add_finding(Check *check, Finding finding)
{
    // On the plain device, to see the same finding again is the very point.
    for (size_t i = 0; i < check->finding_count && !check->on_plain_device; i++)
        if (check->findings[i].fault.message == finding.fault.message)
            return;
    if (check->finding_count < MOST_FINDINGS)
        check->findings[check->finding_count++] = finding;
}

void check_not_reached(Check *check)
{
    if (check->goal_end)
        longjmp(*check->goal_end, 1);
    check->finish(check);
    abort();
}

void check_fail_with(Check *check, Finding finding)
{
    // Whatever a shader does with the wrong input, the drawing is wrong.
    const Place place = place_of_finding(check, &finding);
    if (place.file)
        blame_shader_input(check, &finding, place.file);
    finding.is_on_special_picture = check->shows_special_picture;
    finding.attempt = attempt_of(check, finding.fault.call);
    finding.against = check->judging;
    finding.chapter = check->judging->chapter;
    if (!finding.fault.section)
        finding.fault.section = check->judging->goal->section;
    if (check->finding_count < MOST_FINDINGS)
        check->findings[check->finding_count++] = finding;
    check_not_reached(check);
}

void check_fail(Check *check, Fault fault, const char *detail, ...)
{
    va_list arguments;
    va_start(arguments, detail);
    const char *text = check_format_list(check, detail, arguments);
    va_end(arguments);
    check_fail_with(check, (Finding){fault, .detail = text});
}

void check_fail_at(Check *check, const Call *call, const char *near, const char *diagnosis,
                   const char *message, ...)
{
    va_list arguments;
    va_start(arguments, message);
    const char *text = check_format_list(check, message, arguments);
    va_end(arguments);
    check_fail_with(check, (Finding){{diagnosis, text, .call = call, .near = near}});
}

void check_fail_in(Check *check, Place place, const char *diagnosis, const char *message, ...)
{
    va_list arguments;
    va_start(arguments, message);
    const char *text = check_format_list(check, message, arguments);
    va_end(arguments);
    check_fail_with(check, (Finding){{diagnosis, text}, .frames = {{place}, place.file != NULL}});
}

void check_advise(Check *check, const Call *call, const char *near, const char *id,
                  const char *message, ...)
{
    for (size_t i = 0; i < check->advice_count; i++)
        if (text_equals(check->advice[i].fault.diagnosis, id))
            return;
    if (check->advice_count == MOST_FINDINGS || check->on_plain_device)
        return;
    va_list arguments;
    va_start(arguments, message);
    check->advice[check->advice_count++] =
        (Finding){{id, check_format_list(check, message, arguments), .call = call, .near = near}};
    va_end(arguments);
}

void check_give_up(Check *check, const char *why)
{
    check->gave_up = why;
    check->finish(check);
    abort();
}
