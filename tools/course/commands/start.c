#include "commands.h"

#include "c_source.h"
#include "editor.h"
#include "escape.h"
#include "guide.h"
#include "launch.h"
#include "near_miss.h"
#include "progress.h"

#include <stdlib.h>
#include <string.h>

// Stands in for a shader that is new in the chapter: writing it is part of the lesson.
static const char *blank_shader(const char *name)
{
    const char *declarations = "layout(location = 0) out vec4 colour;\n\n";
    const char *body = "    colour = vec4(1.0, 0.0, 1.0, 1.0);\n";
    if (text_ends_with(name, ".comp")) {
        declarations = "layout(local_size_x = 1) in;\n\n";
        body = "";
    } else if (text_ends_with(name, ".vert")) {
        declarations = "";
        body = "    gl_Position = vec4(0.0);\n";
    }
    return format("#version 450\n// Replace this file with the shader that the lesson shows.\n\n"
                  "%svoid main()\n{\n%s}\n",
                  declarations, body);
}

// Gives the student a file, from the first folder that has it, unless they have one of that name.
static void give(const char *work, const char *name, const char *const *folders)
{
    const char *path = format("%s/%s", work, name);
    if (path_exists(path)) {
        printf("Kept %s as it is.\n", shown(path));
        return;
    }
    const char *misspelt = misspelt_name(work, name);
    if (misspelt) {
        printf("Kept %s/%s as it is; rename it to %s.\n", shown(work), as_plain(misspelt), name);
        return;
    }
    for (; *folders; folders++) {
        misspelt =
            path_is_file(format("%s/%s", *folders, name)) ? NULL : misspelt_name(*folders, name);
        const char *source = format("%s/%s", *folders, misspelt ? misspelt : name);
        if (path_is_file(source)) {
            file_copy(source, path);
            printf("Made %s from %s.\n", shown(path), shown(source));
            return;
        }
    }
    file_write_text(path, blank_shader(name));
    printf("Made %s, for you to fill in.\n", shown(path));
}

static void give_guided(const Exercise *exercise, const char *origin)
{
    if (path_exists(exercise->source)) {
        printf("Kept %s as it is; to have a guided one, move it away first.\n",
               shown(exercise->source));
        return;
    }
    const char *from = format("%s/main.c", origin);
    size_t size = 0;
    const char *source = keep(file_read(from, &size));
    if (!source || strlen(source) != size)
        fatal("%s: cannot read it as text; save it as UTF-8, or add --ours", shown(from));
    file_write_text(exercise->source, guide_source(exercise->chapter, source));
    printf("Made %s from %s, with a TODO wherever you have work.\n", shown(exercise->source),
           shown(from));
}

// The demo files are the chapter's own, finished: those of the one before stage another lesson.
static void give_demo(const Exercise *exercise)
{
    const Chapter *chapter = exercise->chapter, *from = chapter->from;
    const Strings names = source_names(chapter->folder, NULL);
    for (size_t i = 0; i < names.count; i++)
        if (is_demo_file(names.items[i]))
            give(exercise->folder, names.items[i], WORDS(chapter->folder));
    const char *mine = keep(file_read(exercise->source, NULL));
    if (!mine || strstr(mine, "\"" DEMO_HEADER "\"") || !from ||
        !path_is_file(format("%s/" DEMO_HEADER, from->folder)))
        return;
    printf("\nYour main.c does not include " DEMO_HEADER
           ", and the lesson starts from one that does.\n"
           "To follow the lesson, move %s away and run ./tutorial start %d --ours\n",
           shown(exercise->folder), chapter->number);
}

// In a process of its own, so that a check which cannot be made does not stop `start`.
static void warn_unless_passing(const Course *course, const Exercise *earlier,
                                const Exercise *exercise)
{
    if (progress_standing(course, earlier) == PASSED)
        return;
    printf("\nChecking %s, which this builds on...\n", shown(earlier->folder));
    const Outcome outcome = run(course_command(course, WORDS("check", earlier->chapter->name)));
    if (outcome_succeeded(&outcome))
        puts("It passes.");
    else if (outcome.ending != ENDED_BY_EXIT || outcome.status != EXIT_FAILURE)
        printf("It could not be checked; ./tutorial check %d says why.\n",
               earlier->chapter->number);
    else
        fprintf(stderr,
                "warning: your %s does not pass, and its faults have come along.\n"
                "./tutorial check %d shows them. To start from ours instead, move %s away\n"
                "and run ./tutorial start %d --ours\n",
                earlier->chapter->name, earlier->chapter->number, shown(exercise->folder),
                exercise->chapter->number);
}

// The lesson's files, and the student's own headers and C files, but no second program.
static const char *const *carried_names(const char *origin, const Chapter *chapter)
{
    const Strings written = concept_names(origin, chapter->folder);
    const Strings present = keep_list(folder_list(origin, ""));
    Strings names = {0};
    strings_add_range(&names, &written, 0, written.count);
    for (size_t i = 0; i < present.count; i++) {
        const char *name = present.items[i], *path = format("%s/%s", origin, name);
        if (path_is_file(path) && !strings_contain(&names, name) &&
            (text_ends_with(name, ".h") || text_ends_with(name, ".inc") ||
             (text_ends_with(name, ".c") && !c_is_program(path))))
            strings_add(&names, name);
    }
    names = keep_list(names);
    return strings_view(&names);
}

static void start_chapter(const Course *course, const Exercise *exercise, bool guided, bool ours)
{
    const Chapter *chapter = exercise->chapter, *from = chapter->from ? chapter->from : chapter;
    const Exercise earlier = exercise_of(course, from, EXERCISE_CHAPTER);
    const bool is_theirs = !ours && path_is_file(earlier.source),
               is_new = !path_exists(exercise->source);
    const char *origin = is_theirs ? earlier.folder : from->folder;
    if (!path_is_file(format("%s/main.c", origin)))
        fatal("%s/main.c is missing", shown(origin));

    const char *near = ours || is_theirs ? NULL : near_miss(earlier.source);
    if (near && is_new)
        fprintf(stderr, "warning: this starts from ours, since %s does not exist; %s.\n",
                shown(earlier.source), as_plain(near));

    for (const char *const *name = carried_names(origin, chapter); *name; name++)
        if (guided && text_equals(*name, "main.c"))
            give_guided(exercise, origin);
        else if (!is_demo_file(*name))
            give(exercise->folder, *name, WORDS(origin, from->folder));
    give_demo(exercise);
    if (is_theirs && is_new)
        warn_unless_passing(course, &earlier, exercise);
}

// The finished chapter, with the files of its challenge/ folder laid over it.
static void start_challenge(const Exercise *exercise)
{
    const Chapter *chapter = exercise->chapter;
    const Strings task = challenge_task(chapter);
    if (task.count == 0)
        refuse("%s has no challenge", chapter->name);
    const char *extra = format("%s/challenge", chapter->folder);
    const Strings own = keep_list(folder_list(extra, "")),
                  sources = source_names(chapter->folder, NULL);
    for (size_t i = 0; i < sources.count; i++)
        give(exercise->folder, sources.items[i], WORDS(extra, chapter->folder));
    for (size_t i = 0; i < own.count; i++)
        if (!strings_contain(&sources, own.items[i]) &&
            path_is_file(format("%s/%s", extra, own.items[i])))
            give(exercise->folder, own.items[i], WORDS(extra));
    printf("\n%s\n", as_plain(keep(text_trimmed(keep(strings_join(&task, "\n"))))));
}

void print_next_steps(const Exercise *exercise)
{
    const char *words = exercise_words(exercise);
    printf("Check  ./tutorial check %s\n", words);
    printf("Watch  ./tutorial watch %s, to run and check at each save\n", words);
}

int command_start(const Course *course, Arguments *arguments)
{
    const bool guided = take_flag(arguments, "--guided"), ours = take_flag(arguments, "--ours");
    const bool challenge = take_flag(arguments, "--challenge");
    const Chapter *chapter = take_chapter(course, arguments);
    take_nothing_more(arguments);
    require_built(chapter);
    if (guided && challenge)
        refuse("--guided: a challenge has no guide; `./tutorial hint %d --challenge` helps",
               chapter->number);
    const Exercise exercise =
        exercise_of(course, chapter, challenge ? EXERCISE_CHALLENGE : EXERCISE_CHAPTER);
    refuse_near_miss(exercise.source);
    if (challenge)
        start_challenge(&exercise);
    else
        start_chapter(course, &exercise, guided && chapter->from, ours);
    editor_describe_work(course);

    printf("\nRead   %s%s\n", shown(chapter->lesson), challenge ? "#challenge" : "");
    printf("Run    ./tutorial run --mine %s\n", exercise_words(&exercise));
    print_next_steps(&exercise);
    return EXIT_SUCCESS;
}
