// One submission of `grade`, in a process of its own: grade-one CHAPTER FOLDER [--challenge].
// FOLDER has the sources in source/. It prints the mark, and copies the pictures to FOLDER.
#include "commands.h"

#include "base/util.h"
#include "device.h"
#include "marks.h"
#include "staged.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_QUOTE = 200, LONGEST_DETAIL = 2000 };

static void add_finding(Text *text, const Finding *finding, const char *kind)
{
    text_add(text, "%s%s", text->length ? "\n" : "", kind);
    const Strings lines = finding->source ? keep_list(file_lines(finding->source)) : (Strings){0};
    if (finding->source)
        text_add(text, "%s:%d: ", base_name(finding->source), finding->line);
    text_add(text, "%s\n", finding->message ? finding->message : "");
    if (finding->line > 0 && (size_t)finding->line <= lines.count)
        text_add(text, "%5d | %.*s\n", finding->line, LONGEST_QUOTE,
                 lines.items[finding->line - 1]);
    if (finding->when)
        text_add(text, "%s\n", finding->when);
    if (finding->detail)
        text_add(text, "%.*s\n", LONGEST_DETAIL, finding->detail);
}

static const char *keep_picture(const char *picture, const char *copy)
{
    if (!picture || !path_is_file(picture))
        return NULL;
    file_copy(picture, copy);
    return copy;
}

static void describe(Mark *mark, const Verdict *verdict)
{
    Text unmet = {0}, findings = {0};
    for (const Goal *goal = verdict->goals; goal < verdict->goals + verdict->goal_count; goal++)
        if (goal->state != GOAL_MET && verdict->status == EXIT_FAILURE)
            text_add(&unmet, "%s: %s\n", goal->state == GOAL_NOT_MET ? "Not met" : "Not reached",
                     goal->title);
    for (size_t i = 0; i < verdict->finding_count; i++)
        add_finding(&findings, &verdict->findings[i], "");
    for (size_t i = 0; i < verdict->advice_count; i++)
        add_finding(&findings, &verdict->advice[i], "Advice: ");
    mark->fields[MARK_UNMET] = keep_text(&unmet);
    mark->fields[MARK_FINDINGS] = keep_text(&findings);
}

static Mark mark_of(const Verdict *verdict, const Staged *staged, const char *folder)
{
    const Finding *first = verdict->finding_count ? verdict->findings : &(Finding){0};
    const bool checked = verdict->status != EXIT_REFUSED;
    size_t new_goals = 0, new_met = 0;
    for (const Goal *goal = verdict->goals; goal < verdict->goals + verdict->goal_count; goal++) {
        new_goals += goal->is_new;
        new_met += goal->is_new && goal->state == GOAL_MET;
    }
    Mark mark = {{
        [MARK_STATUS] = !checked          ? "could not check"
                        : verdict->status ? "failed"
                                          : "passed",
        [MARK_GOALS_MET] = checked ? format("%zu", verdict->goals_met) : NULL,
        [MARK_GOALS_TOTAL] = checked ? format("%zu", verdict->goal_count) : NULL,
        [MARK_NEW_GOALS_MET] = checked ? format("%zu", new_met) : NULL,
        [MARK_NEW_GOALS_TOTAL] = checked ? format("%zu", new_goals) : NULL,
        [MARK_DIAGNOSIS] = first->diagnosis,
        [MARK_FINDING] = first->message
                             ? format("%.*s", (int)strcspn(first->message, "\n"), first->message)
                             : NULL,
        [MARK_SOURCE] = first->source ? base_name(first->source) : NULL,
        [MARK_LINE] = first->source && first->line > 0 ? format("%d", first->line) : NULL,
        [MARK_PICTURE] = keep_picture(verdict->result, format("%s/picture.png", folder)),
        [MARK_DIFFERENCE] = keep_picture(first->picture, format("%s/difference.png", folder)),
    }};
    describe(&mark, verdict);
    // The instructor knows the files by their names, not by where they were copied to.
    for (MarkField field = 0; field < MARK_PICTURE; field++)
        if (mark.fields[field])
            mark.fields[field] = staged_retitle(staged, mark.fields[field]);
    return mark;
}

int command_grade_one(const Course *course, Arguments *arguments)
{
    CheckOptions options = {.challenge = take_flag(arguments, "--challenge"), .prepared = true};
    options.device = device_take_flag(arguments->words);
    const Chapter *chapter = take_chapter(course, arguments);
    const char *folder = take_word(arguments);
    if (!folder || !strstr(folder, "/graded/"))
        refuse("grade-one: only `grade` runs this");
    const Staged staged = staged_read(format("%s/source", folder));
    options.folder = format("%s/check", folder);
    const Verdict verdict =
        verdict_reach(course, chapter, format("%s/main.c", staged.folder), options);
    const Mark mark = mark_of(&verdict, &staged, folder);
    mark_send(&mark);
    return EXIT_SUCCESS;
}
