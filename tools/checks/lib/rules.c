#include "rules.h"

#include "blame.h"
#include "rule.h"

#include <stdlib.h>
#include <string.h>

static bool is_the_machines_fault(const Attempt *attempt)
{
    // The messages about a missing driver or device send their reader to the set-up notes.
    const char *err = attempt->run.err;
    return attempt->outcome.ending == NEVER_STARTED ||
           strstr(err, "validation layer is not installed") ||
           (!attempt->run.record.device_name &&
            (strstr(err, "docs/setup.md") || strstr(err, "error: --simulate:") ||
             strstr(err, "error: --device") || strstr(err, "the course needs 1.3")));
}

static bool reports_leak(const Call *message)
{
    return strstr(message->text, "vkDestroyDevice-device") || strstr(message->text, "ObjectLeak");
}

// Applies the hint, nearest chapter first, whose words are in the text.
static bool apply_hint(const Check *check, Finding *finding, const char *text, bool whole)
{
    const Stage *stage = check->stages;
    while (stage->plan)
        stage++;
    while (text && stage-- != check->stages)
        for (const Hint *hint = stage->plan->hints; hint && hint->words; hint++) {
            if (whole ? !text_equals(text, hint->words) : !strstr(text, hint->words))
                continue;
            finding->fault.diagnosis = hint->fault.diagnosis;
            finding->fault.message = hint->fault.message;
            finding->fault.section = hint->fault.section;
            finding->fault.near = hint->fault.near ? hint->fault.near : finding->fault.near;
            finding->chapter = hint->fault.section ? stage->chapter : NULL;
            finding->is_vague = false;
            return true;
        }
    return false;
}

static void add(Attempt *attempt, Finding finding)
{
    finding.attempt = attempt;
    finding.is_general = true;
    if (finding.fault.diagnosis && attempt->finding_count < MOST_RUN_FINDINGS)
        attempt->findings[attempt->finding_count++] = finding;
}

// A check's build fills what is never initialised with one of these bytes.
static bool holds_junk(const Call *call)
{
    const uint8_t *bytes = (const uint8_t *)&call->info;
    for (size_t at = 0; at + 4 <= sizeof call->info; at += 4)
        if (!memcmp(bytes + at, "\xFE\xFE\xFE\xFE", 4) ||
            !memcmp(bytes + at, "\xAA\xAA\xAA\xAA", 4))
            return true;
    return false;
}

static void blame_junk(Check *check, Finding *finding, bool has_crashed)
{
    const bool has_junk = (finding->fault.call && holds_junk(finding->fault.call)) ||
                          (finding->detail && (strstr(finding->detail, "fefefefe") ||
                                               strstr(finding->detail, "4278124286")));
    if (!has_junk && !has_crashed)
        return;
    const Frames frames = frames_of_finding(check, finding);
    const Place place = find_uninitialised(check, &frames, has_junk ? NULL : ".pNext");
    if (!place.file)
        return;
    finding->fault = (Fault){"uninitialised",
                             "this struct is not initialised, so each member that you do not set "
                             "holds junk\nVulkan reads them all, pNext and flags too. Write "
                             "`= {.sType = ..., ...}`, which zeroes the rest.",
                             .call = finding->fault.call};
    finding->frames = (Frames){{place}, 1};
    finding->general_goal = GOAL_RUNS;
    finding->is_vague = false;
}

// The first objection, apart from leaks. What is only slow becomes advice.
static const Call *read_messages(Rules *rules, const Call **leak)
{
    const Call *error = NULL, *warning = NULL;
    FOR_CALLS (message, rules->record, CALL_MESSAGE, NULL) {
        if (is_false_hazard(rules, message)) {
            check_advise(rules->check, call_behind(rules->record, message), NULL, "false_hazard",
                         "this validation layer reports a hazard here, but there is none\nAn "
                         "earlier barrier makes the write available, and this one follows on from "
                         "it. Newer layers accept that. To quiet this one, name the write's stage "
                         "and access in this barrier's source masks too.");
            continue;
        }
        rules->has_hazard |= strstr(message->text, "SYNC-HAZARD") != NULL;
        if (reports_leak(message))
            *leak = *leak ? *leak : message;
        else if (message->message.error)
            error = error ? error : message;
        else if (!message->message.performance)
            warning = warning ? warning : message;
        else if (strstr(message->text, "GENERAL"))
            check_advise(rules->check, call_behind(rules->record, message), NULL, "general_layout",
                         "the image is in the GENERAL layout here\nThat is valid, but some GPUs "
                         "are faster in the layout that is made for the job.");
        else
            check_advise(rules->check, call_behind(rules->record, message), NULL, "performance",
                         "this is valid, but may be slow\n%s",
                         message_in_short(rules->check, message));
    }
    return error ? error : warning;
}

// For a message that comes to stand below another's first line.
static const char *as_sentences(Check *check, const char *message)
{
    const char *rest = message + strcspn(message, "\n");
    return check_format(check, "So %.*s.%s%s", (int)(rest - message), message, *rest ? " " : "",
                        *rest ? rest + 1 : "");
}

static Finding judge_vulkan(Rules *rules, const Call *message)
{
    judge_lifetimes(rules);
    judge_memory(rules);
    judge_regions(rules);
    judge_layouts(rules);
    judge_descriptors(rules);
    Finding finding = rules->first;
    if (message && (!finding.moment || message < finding.moment))
        finding = explain_message(rules->check, rules->record, message);
    if (!finding.fault.diagnosis)
        return finding;
    finding.detail = message ? message_in_short(rules->check, message) : NULL;
    blame_junk(rules->check, &finding, false);
    const Finding general = finding;
    if ((apply_hint(rules->check, &finding, message ? message->text : NULL, false) ||
         apply_hint(rules->check, &finding, finding.fault.diagnosis, true)) &&
        !general.is_vague)
        finding.fault.message =
            check_format(rules->check, "%.*s\n%s", (int)strcspn(general.fault.message, "\n"),
                         general.fault.message, as_sentences(rules->check, finding.fault.message));
    return finding;
}

void rules_judge(Check *check, Attempt *attempt)
{
    if (is_the_machines_fault(attempt))
        check_give_up(check, attempt->run.err);
    const Record *record = &attempt->run.record;
    Finding ending = explain_ending(check, attempt);
    attempt->run.finished = !ending.fault.diagnosis;
    if (attempt->run.finished && attempt->run.status != EXIT_FAILURE)
        attempt->run.status = 0; // validation errors are judged below, and are no refusal

    Rules rules = {check, record, attempt->run.err};
    const Call *leak = NULL, *message = read_messages(&rules, &leak);
    rules.in_trouble = message || !attempt->run.finished;
    rules.has_given_up = ending.fault.diagnosis && text_equals(ending.fault.diagnosis, "error");
    const Finding misuse = judge_vulkan(&rules, message);
    add(attempt, misuse);
    attempt->spoilt = misuse.fault.diagnosis != NULL;

    // After a misuse of Vulkan, a crash or an error is most likely its result.
    if (ending.fault.diagnosis && (!misuse.fault.diagnosis || !ending.is_vague)) {
        blame_junk(check, &ending, text_equals(ending.fault.diagnosis, "crash"));
        apply_hint(check, &ending, attempt->run.err, false);
        add(attempt, ending);
    }
    Finding lost = leak ? find_leak(check, record) : find_leak_of_ram(check, attempt);
    if (leak && !lost.fault.diagnosis)
        lost = (Finding){{"leak", "an object is never destroyed"},
                         .general_goal = GOAL_TIDY,
                         .detail = message_in_short(check, leak)};
    apply_hint(check, &lost, leak ? leak->text : NULL, false);
    add(attempt, lost);
}
