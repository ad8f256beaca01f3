// mistake --quiz: a faulty copy of a chapter, and only its symptom.
#include "commands.h"

#include "editor.h"
#include "escape.h"
#include "mistake.h"
#include "progress.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SYMPTOM_FILE "symptom.txt"

// A mistake's name gives the answer away, so the progress file has this in its place.
static const char *quiz_key(const char *name)
{
    return format("quiz %s", fingerprint(name, strlen(name)));
}

static long times_asked(const Course *course, const Chapter *chapter, const char *name)
{
    const char *times = progress_get(course, chapter->name, quiz_key(name));
    return times ? strtol(times, NULL, 10) % 1000000 : 0;
}

// Any of those that the student has met least often.
static const char *choose_mistake(const Course *course, const Chapter *chapter,
                                  const Strings *names)
{
    const size_t first = (size_t)time(NULL) % names->count;
    const char *chosen = names->items[first];
    for (size_t i = 1; i < names->count; i++) {
        const char *name = names->items[(first + i) % names->count];
        if (times_asked(course, chapter, name) < times_asked(course, chapter, chosen))
            chosen = name;
    }
    return chosen;
}

static Exercise hand_out(const Course *course, const Chapter *chapter, const char *name)
{
    const Mistake mistake = mistake_read(chapter, name);
    const char *faulty = keep(path_folder(mistake_apply(course, &mistake)));
    Exercise quiz = exercise_new_quiz(course, chapter);
    if (!folder_make_new(quiz.folder))
        fatal("%s exists already; move it away", shown(quiz.folder));
    const Strings files = source_names(chapter->folder, NULL);
    for (size_t i = 0; i < files.count; i++)
        file_copy(format("%s/%s", faulty, files.items[i]),
                  format("%s/%s", quiz.folder, files.items[i]));
    file_write_text(format("%s/" SYMPTOM_FILE, quiz.folder),
                    format("Symptom: %s\n\nRun    ./tutorial run --mine %s%s%s\n", mistake.symptom,
                           exercise_words(&quiz), *mistake.arguments ? " " : "",
                           mistake.arguments));
    progress_count_up(course, chapter->name, quiz_key(name), INT32_MAX);
    progress_set(course, quiz.folder, "passed", NULL);
    return quiz;
}

int command_quiz(const Course *course, Arguments *arguments)
{
    const Chapter *chapter = take_chapter(course, arguments);
    const char *name = take_word(arguments);
    take_nothing_more(arguments);
    const Strings names = mistake_names(chapter);
    if (names.count == 0)
        refuse("%s has no mistakes", chapter->name);
    if (name && !strings_contain(&names, name))
        refuse("%s: there is no such mistake; `./tutorial mistake %d` lists them", name,
               chapter->number);

    Exercise quiz = exercise_of(course, chapter, EXERCISE_QUIZ);
    if (!name && progress_standing(course, &quiz) == STARTED && path_is_file(quiz.source)) {
        printf("Kept %s as it is. Repair it or move it away, and you get another.\n\n",
               shown(quiz.folder));
    } else {
        quiz = hand_out(course, chapter, name ? name : choose_mistake(course, chapter, &names));
        printf("Made %s: the finished chapter, with one mistake for you to find and fix.\n\n",
               shown(quiz.folder));
    }
    editor_describe_work(course);
    const Strings symptom = lines_of(quiz.folder, SYMPTOM_FILE);
    fputs(as_plain(keep(strings_join(&symptom, "\n"))), stdout);
    print_next_steps(&quiz);
    return EXIT_SUCCESS;
}
