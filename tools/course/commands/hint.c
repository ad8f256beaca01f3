// The next hint for the first goal that is not met. The last is the lesson's listing.
#include "commands.h"

#include "base/util.h"
#include "escape.h"
#include "markdown.h"
#include "outline.h"
#include "progress.h"
#include "step.h"

#include <stdlib.h>

static const Goal *first_unmet(const Verdict *verdict)
{
    const Goal *end = verdict->goals + verdict->goal_count;
    for (const Goal *goal = verdict->goals; goal < end; goal++)
        if (goal->state == GOAL_NOT_MET)
            return goal;
    for (const Goal *goal = verdict->goals; goal < end; goal++)
        if (goal->state != GOAL_MET)
            return goal;
    return NULL;
}

// The code that the lesson quotes under a heading.
static const char *section_listing(Reading reading)
{
    const Strings lines =
        reading.section ? lesson_section(reading.chapter, reading.section) : (Strings){0};
    Text listing = {0};
    for (size_t i = 0; i < lines.count; i++) {
        if (!markdown_marker(lines.items[i], "listing"))
            continue;
        const size_t fence = markdown_skip_blank(&lines, i + 1);
        if (fence == lines.count || !markdown_fence(lines.items[fence]))
            continue;
        text_add(&listing, "%s", listing.length ? "\n" : "");
        const size_t end = markdown_fence_end(&lines, fence);
        for (i = fence + 1; i < end; i++)
            text_add(&listing, "%s\n", lines.items[i]);
    }
    return keep_text(&listing);
}

// The chapter's own version of the part that a finding points into.
static const char *part_listing(const Chapter *chapter, const Finding *finding)
{
    if (!finding || !finding->source)
        return "";
    const Strings theirs = keep_list(file_lines(finding->source));
    const Strings ours = lines_of(chapter->folder, base_name(finding->source));
    const Outline outline = outline_read(&theirs), our_outline = outline_read(&ours);
    size_t end = 0;
    for (size_t i = 0; i < outline.count; i++) {
        end = markdown_skip_blank(&theirs, end) + outline.parts[i].lines.count;
        if ((size_t)finding->line <= end) {
            const Strings part = outline_find(&our_outline, outline.parts[i].name);
            return keep(strings_join(&part, "\n"));
        }
    }
    return "";
}

static const char *step_listing(const Chapter *chapter)
{
    const Step whole = step_read(chapter), step = step_for_teaching(&whole);
    Text listing = {0};
    for (const Change *change = step.changes; change < step.changes + step.count; change++) {
        text_add(&listing, "@@ %s\n", change->name);
        for (size_t line = 0; line < change->diff.count; line++)
            if (change_shows_line(change, line))
                text_add(&listing, "%s\n", change->diff.items[line]);
    }
    return keep_text(&listing);
}

static void print_listing(const Chapter *chapter, const Goal *goal)
{
    // An earlier lesson's listing may be out of date by this chapter, so it comes second.
    const bool is_here = goal->reading.chapter == chapter;
    const char *listing = is_here ? section_listing(goal->reading) : "";
    if (!*listing)
        listing = part_listing(chapter, goal->finding);
    if (!*listing)
        listing = section_listing(goal->reading);
    if (!*listing)
        listing = step_listing(chapter);
    printf("the listing.\n\n%s", as_plain(listing));
}

static void print_hint(const Course *course, const Exercise *exercise, const Goal *goal)
{
    // The listing is never the first thing that a student hears.
    const char *const *hints =
        goal->hints[0] ? goal->hints
                       : WORDS("Go through what `check` says of it, with the lesson beside you.");
    size_t written = 0;
    while (hints[written])
        written++;
    const bool has_listing = exercise->kind != EXERCISE_CHALLENGE;
    const size_t count = written + has_listing;
    printf("Goal: %s\n\n", as_plain(goal->title));
    const size_t given =
        progress_count_up(course, exercise->folder, format("hints %s", goal->id), count);
    printf("Hint %zu of %zu: ", given, count);
    if (given > written)
        print_listing(exercise->chapter, goal);
    else
        printf("%s\n", as_plain(hints[given - 1]));

    putchar('\n');
    if (given < count)
        printf("Next:  ./tutorial hint %s%s\n", exercise_words(exercise),
               given == written ? ", which shows the listing" : "");
    else if (!has_listing)
        puts("There are no more hints: a challenge has no listing.");
    printf("Read:  %s\n", reading_link(goal->reading));
}

int command_hint(const Course *course, Arguments *arguments)
{
    const ExerciseKind kind = take_kind(arguments);
    const Exercise exercise = exercise_started(course, take_chapter(course, arguments), kind);
    take_nothing_more(arguments);
    const Verdict verdict = check_and_record(course, &exercise, shown(exercise.source), NULL);
    const Goal *goal = first_unmet(&verdict);
    if (verdict.status == EXIT_SUCCESS) {
        printf("%s passes: there is nothing left to hint at.\n", shown(exercise.folder));
    } else if (verdict.status == EXIT_REFUSED || !goal) {
        verdict_print(&verdict);
        return verdict.status;
    } else {
        print_hint(course, &exercise, goal);
    }
    return EXIT_SUCCESS;
}
