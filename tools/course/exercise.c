#include "exercise.h"

#include "markdown.h"
#include "near_miss.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static Exercise exercise_in(const Chapter *chapter, ExerciseKind kind, const char *folder)
{
    return (Exercise){chapter, kind, folder, format("%s/main.c", folder)};
}

// The first is NN_name_quiz, the next NN_name_quiz_2, and so on.
static Exercise quiz_numbered(const Course *course, const Chapter *chapter, int number)
{
    const char *ending = number > 1 ? format("_%d", number) : "";
    return exercise_in(chapter, EXERCISE_QUIZ,
                       format("%s_quiz%s", chapter_work(course, chapter), ending));
}

// 0 when there is none.
static int newest_quiz(const Course *course, const Chapter *chapter)
{
    const Strings names = keep_list(folder_list(format("%s/work", course->root), ""));
    const char *first = format("%s_quiz", chapter->name);
    int newest = 0;
    for (size_t i = 0; i < names.count; i++) {
        const char *rest = text_after(names.items[i], first);
        const long number = !rest ? 0 : *rest ? strtol(rest + 1, NULL, 10) : 1;
        if (number > newest && number < 10000 &&
            path_exists(quiz_numbered(course, chapter, (int)number).folder))
            newest = (int)number;
    }
    return newest;
}

Exercise exercise_of(const Course *course, const Chapter *chapter, ExerciseKind kind)
{
    if (kind == EXERCISE_QUIZ)
        return quiz_numbered(course, chapter, newest_quiz(course, chapter));
    const char *ending = kind == EXERCISE_CHALLENGE ? "_challenge" : "";
    return exercise_in(chapter, kind, format("%s%s", chapter_work(course, chapter), ending));
}

Exercise exercise_new_quiz(const Course *course, const Chapter *chapter)
{
    return quiz_numbered(course, chapter, newest_quiz(course, chapter) + 1);
}

void refuse_near_miss(const char *source)
{
    const char *near = path_is_file(source) ? NULL : near_miss(source);
    if (near)
        refuse("%s does not exist, but %s; rename it", shown(source), near);
}

Exercise exercise_started(const Course *course, const Chapter *chapter, ExerciseKind kind)
{
    const Exercise exercise = exercise_of(course, chapter, kind);
    if (kind == EXERCISE_CHALLENGE && !path_is_file(exercise.source) &&
        !challenge_task(chapter).count)
        refuse("%s has no challenge", chapter->name);
    refuse_near_miss(exercise.source);
    if (!path_is_file(exercise.source))
        refuse("%s does not exist yet; `./tutorial %s %s` makes it", shown(exercise.source),
               kind == EXERCISE_QUIZ ? "mistake" : "start", exercise_words(&exercise));
    return exercise;
}

bool exercise_owns(const Exercise *exercise, const char *source)
{
    return path_is_file(exercise->source) && path_is_file(source) &&
           text_equals(keep(path_absolute(source)), keep(path_absolute(exercise->source)));
}

const char *exercise_flag(ExerciseKind kind)
{
    return kind == EXERCISE_CHALLENGE ? "--challenge" : kind == EXERCISE_QUIZ ? "--quiz" : NULL;
}

const char *exercise_words(const Exercise *exercise)
{
    const char *flag = exercise_flag(exercise->kind);
    return format("%d%s%s", exercise->chapter->number, flag ? " " : "", flag ? flag : "");
}

// In any letter case, and with .txt added, since a near miss may be compiled too.
static bool may_be_source(const char *name)
{
    for (const char *dot = name; (dot = strchr(dot, '.')) != NULL; dot++) {
        char ending[8] = "";
        for (size_t i = 0; i + 1 < sizeof ending && dot[i] && (i == 0 || dot[i] != '.'); i++)
            ending[i] = (char)tolower((unsigned char)dot[i]);
        const char *rest = dot + strlen(ending);
        if ((text_equals(ending, ".c") || text_equals(ending, ".h") ||
             text_equals(ending, ".inc") || is_shader(ending)) &&
            (!*rest || text_equals(rest, ".txt")))
            return true;
    }
    return false;
}

// It runs many times a second for hours, so it takes nothing from the pool.
char *sources_snapshot(const char *folder, SnapshotScope scope)
{
    Text snapshot = {0};
    Strings names = folder_list(folder, "");
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const bool is_basic =
            text_equals(name, "main.c") || text_ends_with(name, ".h") || is_shader(name);
        if (!is_basic && (scope == WITHOUT_FURTHER_SOURCES || !may_be_source(name)))
            continue;
        char *path = text_format("%s/%s", folder, name);
        char *text = file_read(path, NULL);
        struct stat status;
        if (text && stat(path, &status) == 0)
            text_add(&snapshot, "%s %lld %lld\n%s", name, (long long)status.st_size,
                     scope == WITH_DATES ? (long long)status.st_mtime : 0, text);
        free(text);
        free(path);
    }
    strings_free(&names);
    return text_take(&snapshot);
}

// How many #s lead a heading; 0 for any other line.
static size_t heading_depth(const char *line)
{
    const size_t depth = strspn(line, "#");
    return line[depth] == ' ' ? depth : 0;
}

Strings lesson_section(const Chapter *chapter, const char *heading)
{
    const Strings lines = keep_list(file_lines(chapter->lesson));
    size_t first = 0, end = 0, depth = 0;
    for (; end < lines.count; end++) {
        const char *line = lines.items[end];
        const size_t here = heading_depth(line);
        if (markdown_fence(line)) {
            end = markdown_fence_end(&lines, end);
        } else if (here && depth && here <= depth) {
            break;
        } else if (here && !depth && text_equals(keep(text_trimmed(line + here)), heading)) {
            depth = here;
            first = markdown_skip_blank(&lines, end + 1);
        }
    }
    Strings section = {0};
    if (depth)
        strings_add_range(&section, &lines, first, end < lines.count ? end : lines.count);
    section = keep_list(section);
    section.count = markdown_footer(&section);
    return section;
}

Strings challenge_task(const Chapter *chapter)
{
    // The commands that end the section are for the lesson's reader.
    const Strings section = lesson_section(chapter, "Challenge");
    Strings task = {0};
    for (size_t i = 0; i < section.count; i++) {
        const char *language = markdown_fence(section.items[i]);
        if (language && text_equals(language, "sh"))
            i = markdown_fence_end(&section, i);
        else if (!language)
            strings_add(&task, section.items[i]);
    }
    return keep_list(task);
}
