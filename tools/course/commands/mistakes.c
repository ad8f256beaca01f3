#include "commands.h"

#include "escape.h"
#include "launch.h"
#include "mistake.h"
#include "system.h"
#include "verdict.h"

#include <stdlib.h>

static int list_mistakes(const Chapter *chapter, const Strings *names)
{
    for (size_t i = 0; i < names->count; i++) {
        const Mistake mistake = mistake_read(chapter, names->items[i]);
        printf("%-26s %s\n", as_plain(mistake.name), as_plain(mistake.symptom));
    }
    if (names->count)
        printf("\nSee one with ./tutorial mistake %d %s\n", chapter->number,
               as_plain(names->items[0]));
    else
        printf("%s has no mistakes.\n", chapter->name);
    return EXIT_SUCCESS;
}

static void print_patch(const Patch *patch)
{
    const bool colour = system_wants_colour();
    printf("In %s:\n", patch->file);
    for (size_t i = 0; i < patch->lines.count; i++) {
        const char *line = as_plain(patch->lines.items[i]);
        if (colour && *line != ' ')
            printf("\033[%dm%s\033[m\n", *line == '-' ? 31 : *line == '+' ? 32 : 36, line);
        else
            puts(line);
    }
    putchar('\n');
}

// Pictures come before flags. The user's replace the mistake's own.
static const char *const *run_arguments(const Course *course, const Mistake *mistake,
                                        const char *const *given)
{
    const char *const *own = launch_arguments(course, mistake->arguments);
    while (given && given[0] && given[0][0] != '-' && own && own[0] && own[0][0] != '-')
        own++;
    return words_join(own, given);
}

int command_mistake(const Course *course, Arguments *arguments)
{
    const bool check = take_flag(arguments, "--check");
    const Chapter *chapter = take_chapter(course, arguments);
    const Strings names = mistake_names(chapter);
    const char *name = take_word(arguments);
    if (!name || check)
        take_nothing_more(arguments);
    if (!name)
        return list_mistakes(chapter, &names);
    if (!strings_contain(&names, name))
        refuse("%s: there is no such mistake; `./tutorial mistake %d` lists them", name,
               chapter->number);

    const Mistake mistake = mistake_read(chapter, name);
    if (check) {
        const Verdict verdict = verdict_reach(course, chapter, mistake_apply(course, &mistake));
        verdict_print(&verdict);
        return verdict.status;
    }
    printf("%s\n\n", as_plain(mistake.title));
    for (size_t i = 0; i < mistake.patch_count; i++)
        print_patch(&mistake.patches[i]);
    printf("Symptom: %s\n\n", as_plain(mistake.symptom));
    const int status = launch(course, mistake_build(course, &mistake),
                              run_arguments(course, &mistake, arguments->words),
                              format("%s-%s", chapter->name, name));
    if (status == EXIT_REFUSED)
        return status;
    // Last, so that a class can guess while the window is open. Any other failure is the show.
    printf("\n%s\n", as_plain(mistake.explanation));
    return EXIT_SUCCESS;
}
