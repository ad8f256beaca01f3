#include "shader.h"

#include "base/util.h"
#include "source.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *type, *name;
    long location;
} Input;

// As scene.h lists them.
static const Input SCENE_INPUTS[] = {
    {"vec2", "st", 0},    {"vec3", "position", 1}, {"vec3", "normal", 2},
    {"vec3", "sight", 3}, {"int", "instance", 4},
};
enum { ST, POSITION, NORMAL };

static const SourceFile *own_shader(Check *check, size_t index)
{
    const char *path = check->sources.items[index];
    return text_ends_with(path, ".frag") && !text_starts_with(base_name(path), "demo")
               ? source_read(check, path)
               : NULL;
}

// The identifier at or after `*at`, which moves past it.
static const char *next_word(Check *check, const char **at)
{
    const char *start = *at + strspn(*at, " \t");
    for (*at = start; is_identifier_character(**at);)
        ++*at;
    return check_own(check, text_slice(start, (size_t)(*at - start)));
}

// From a line such as `layout(location = 0) in vec2 st;`. Its type is NULL for any other.
static Input declared_input(Check *check, const char *line)
{
    const char *location = line_find(line, "location");
    const char *value = location ? strchr(location, '=') : NULL;
    const char *at = value ? line_find(value, "in") : NULL;
    if (!at)
        return (Input){0};
    at += strlen("in");
    const char *type;
    do
        type = next_word(check, &at);
    while (words_include("flat smooth noperspective centroid highp mediump lowp", type) && *type);
    const char *name = next_word(check, &at);
    return (Input){type, name, strtol(value + 1, NULL, 0)};
}

// The scene's input that the declaration seems to mean, or NULL. A name counts before a type.
static const Input *intended(Input input, bool reads_st)
{
    for (size_t i = 0; i < COUNT_OF(SCENE_INPUTS); i++)
        if (text_equals(input.name, SCENE_INPUTS[i].name))
            return &SCENE_INPUTS[i];
    return text_equals(input.type, "vec2") && !reads_st ? &SCENE_INPUTS[ST] : NULL;
}

static const char *objection_to(Check *check, Input input, bool reads_st)
{
    const Input *meant = intended(input, reads_st);
    const bool exists = input.location >= 0 && input.location < (long)COUNT_OF(SCENE_INPUTS);
    const Input *given = exists ? &SCENE_INPUTS[input.location] : NULL;
    // On a sphere the position can stand in for the normal.
    const bool is_stand_in = meant == &SCENE_INPUTS[NORMAL] && given == &SCENE_INPUTS[POSITION];
    if (given && text_equals(input.type, given->type) && (!meant || meant == given || is_stand_in))
        return NULL;
    return check_format(
        check,
        "%s %s is read from location %ld, where the vertex shader writes %s\nThe two stages are "
        "matched by location, never by name.%s",
        input.type, input.name, input.location,
        given ? check_format(check, "%s %s", given->type, given->name) : "nothing",
        meant ? check_format(check, " The scene's %s %s is at location %ld.", meant->type,
                             meant->name, meant->location)
              : " scene.h lists what is at each.");
}

static bool blame_input_of(Check *check, Finding *finding, const SourceFile *file)
{
    bool reads_st = false;
    for (int line = 1; line <= file->line_count; line++) {
        const Input input = declared_input(check, file->lines[line]);
        reads_st |= input.type && input.location == ST;
    }
    for (int line = 1; line <= file->line_count; line++) {
        const Input input = declared_input(check, file->lines[line]);
        const char *message = input.type ? objection_to(check, input, reads_st) : NULL;
        if (!message)
            continue;
        finding->fault =
            (Fault){"wrong_input_location", message, finding->fault.section, finding->fault.call};
        finding->frames = (Frames){{{file->path, line}}, 1};
        return true;
    }
    return false;
}

void blame_shader_input(Check *check, Finding *finding, const char *path)
{
    for (size_t i = 0; i < check->sources.count; i++) {
        const SourceFile *file = own_shader(check, i);
        if (file && (!path || text_equals(path, file->path)) &&
            blame_input_of(check, finding, file))
            return;
    }
}

// Of the call whose arguments start at `at` in that line, and may go on in the next ones.
static int count_arguments(const SourceFile *file, int line, const char *at)
{
    int count = 1;
    for (int depth = 1; depth > 0 && line <= file->line_count;) {
        depth += (*at == '(') - (*at == ')');
        count += *at == ',' && depth == 1;
        at = *at ? at + 1 : ++line <= file->line_count ? file->lines[line] : at;
    }
    return count;
}

Place shader_unbiased_sample(Check *check, const char **sampler)
{
    for (size_t i = 0; i < check->sources.count; i++) {
        const SourceFile *file = own_shader(check, i);
        for (int line = 1; file && line <= file->line_count; line++)
            for (const char *at = file->lines[line]; (at = line_find(at, "texture")) != NULL;) {
                at += strlen("texture");
                at += strspn(at, " \t");
                if (*at == '(' && count_arguments(file, line, ++at) == 2) {
                    *sampler = next_word(check, &at);
                    return (Place){file->path, line};
                }
            }
    }
    return (Place){0};
}
