#include "course.h"

#include "base/util.h"
#include "export_name.h"
#include "markdown.h"
#include "settings.h"

#include <stdlib.h>
#include <string.h>

void refuse(const char *pattern, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, pattern);
    text_add_list(&text, pattern, arguments);
    va_end(arguments);
    Problem line;
    problem_set(&line, "%s", keep_text(&text));
    fflush(stdout);
    fprintf(stderr, "error: %s\n", line.text);
    exit(EXIT_REFUSED);
}

Course course_open(const char *root)
{
    const char *folder = root ? root : COURSE_SOURCE;
    if (!path_is_folder(format("%s/chapters", folder)))
        refuse("%s: there is no chapters folder in it", folder);
    const Strings rows = lines_of(COURSE_BUILD, "chapters.tsv");
    if (!path_is_file(COURSE_BUILD "/chapters.tsv"))
        refuse("%s/chapters.tsv is missing; run `cmake -B build` again", COURSE_BUILD);

    Course course = {.root = keep(path_absolute(folder))};
    course.output = root ? format("%s/build/course", course.root) : COURSE_BUILD "/course";
    course.chapters = keep(allocate(rows.count, sizeof(Chapter)));
    for (size_t i = 0; i < rows.count; i++) {
        // The name, the chapter that it starts from, and what it lacks if it is not built.
        const Strings columns =
            keep_list(text_lines(keep(text_replaced(rows.items[i], "\t", "\n"))));
        if (!columns.count)
            continue;
        const char *name = columns.items[0];
        course.chapters[course.count] = (Chapter){
            .name = name,
            .number = atoi(name),
            .folder = format("%s/chapters/%s", course.root, name),
            .lesson = format("%s/chapters/%s/README.md", course.root, name),
            .from = columns.count > 1 && *columns.items[1] ? course_find(&course, columns.items[1])
                                                           : NULL,
            .lacks = columns.count > 2 && *columns.items[2] ? columns.items[2] : NULL,
        };
        course.count++;
    }
    return course;
}

static bool is_called(const Chapter *chapter, const char *word)
{
    const char *topic = chapter->name + strspn(chapter->name, "0123456789_");
    return text_equals(word, chapter->name) || text_equals(word, topic) ||
           text_equals(word, format("%d", chapter->number)) ||
           text_equals(word, format("%02d", chapter->number));
}

const Chapter *course_find(const Course *course, const char *word)
{
    if (!word)
        refuse("name a chapter, by number or name; `./tutorial list` shows them");
    // A shell completes a name to chapters/05_buffer_to_image_copy/.
    const char *name = base_name(keep(text_slice(word, strlen(word) - text_ends_with(word, "/"))));
    for (size_t i = 0; i < course->count; i++)
        if (is_called(&course->chapters[i], name))
            return &course->chapters[i];
    refuse("%s: there is no such chapter; `./tutorial list` shows them", word);
}

const Chapter *chapter_named_by(const Course *course, const char *name)
{
    const char *lower = folded(name);
    for (size_t i = 0; i < course->count; i++)
        if (text_starts_with(lower, course->chapters[i].name))
            return &course->chapters[i];
    return NULL;
}

const char *chapter_title(const Chapter *chapter)
{
    const Strings lines = keep_list(file_lines(chapter->lesson));
    const char *title = markdown_title(&lines);
    if (!title)
        return chapter->name;
    const char *rest = text_after(title, format("%02d ", chapter->number));
    return rest ? rest : title;
}

const char *chapter_heading(const Chapter *chapter)
{
    return format("%02d %s", chapter->number, chapter_title(chapter));
}

const char *chapter_work(const Course *course, const Chapter *chapter)
{
    return format("%s/work/%s", course->root, chapter->name);
}

bool is_shader(const char *name)
{
    return text_ends_with(name, ".frag") || text_ends_with(name, ".vert") ||
           text_ends_with(name, ".comp");
}

bool is_demo_file(const char *name)
{
    // Students' programs for chapter 22 include ground.frag by that name.
    return text_equals(name, DEMO_HEADER) || text_equals(name, "ground.frag") ||
           (text_starts_with(name, "demo") && is_shader(name));
}

static void add_names(Strings *names, const char *const *folders, bool demo)
{
    for (; *folders; folders++) {
        const Strings files = keep_list(folder_list(*folders, ""));
        for (size_t i = 0; i < files.count; i++) {
            const char *name = files.items[i];
            const bool wanted = is_demo_file(name) ? demo : !demo && is_shader(name);
            if (wanted && !strings_contain(names, name))
                strings_add(names, name);
        }
    }
}

Strings concept_names(const char *first, const char *second)
{
    Strings names = {0};
    strings_add(&names, "main.c");
    add_names(&names, WORDS(first, second), false);
    return keep_list(names);
}

Strings source_names(const char *first, const char *second)
{
    const Strings written = concept_names(first, second);
    Strings names = {0};
    strings_add_range(&names, &written, 0, written.count);
    add_names(&names, WORDS(first, second), true);
    return keep_list(names);
}

Strings lines_of(const char *folder, const char *name)
{
    return keep_list(file_lines(format("%s/%s", folder, name)));
}

const char *fingerprint(const void *bytes, size_t size)
{
    uint64_t hash = 0xCBF29CE484222325; // FNV-1a
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3;
    return format("%08x%08x", (unsigned)(hash >> 32), (unsigned)hash);
}

const char *shown(const char *path)
{
    const char *rest = text_after(path, format("%s/", (char *)keep(path_absolute("."))));
    return rest ? rest : path;
}
