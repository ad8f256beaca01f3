#include "shader.h"

#include "base/util.h"
#include "source.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *type, *name;
    long location;
    int line;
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

// A name, a number or one sign of a shader.
typedef struct {
    const char *text;
    int line;
} Token;

// The list ends with three empty tokens.
static const Token *tokens_of(Check *check, const SourceFile *file)
{
    size_t room = 3, count = 0;
    for (int line = 1; line <= file->line_count; line++)
        room += strlen(file->lines[line]);
    Token *tokens = check_own(check, allocate(room, sizeof *tokens));
    for (int line = 1; line <= file->line_count; line++)
        for (const char *at = file->lines[line]; *(at += strspn(at, " \t\r"));) {
            size_t length = 1;
            while (is_identifier_character(*at) && is_identifier_character(at[length]))
                length++;
            tokens[count++] = (Token){check_own(check, text_slice(at, length)), line};
            at += length;
        }
    tokens[count] = tokens[count + 1] = tokens[count + 2] = (Token){""};
    return tokens;
}

static bool is_one_of(const Token *token, const char *words)
{
    return token->line && words_include(words, token->text);
}

// The next declaration such as `layout(location = 0) in vec2 st;` from `*at` on, which moves past
// its start. Its type is NULL at the end.
static Input next_input(const Token **at)
{
    while ((*at)->line) {
        const Token *location = (*at)++, *token = location;
        if (!is_one_of(location, "location") || *location[1].text != '=' ||
            !isdigit((unsigned char)*location[2].text))
            continue;
        while (token->line && !is_one_of(token, "in ;"))
            token++;
        if (!is_one_of(token, "in"))
            continue;
        while (is_one_of(token, "in flat smooth noperspective centroid highp mediump lowp"))
            token++;
        return (Input){token->text, token[1].text, strtol(location[2].text, NULL, 0), token->line};
    }
    return (Input){0};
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
    const Token *tokens = tokens_of(check, file), *at = tokens;
    bool reads_st = false;
    for (Input input; (input = next_input(&at)).type;)
        reads_st |= input.location == ST;
    at = tokens;
    for (Input input; (input = next_input(&at)).type;) {
        const char *message = objection_to(check, input, reads_st);
        if (!message)
            continue;
        finding->fault =
            (Fault){"wrong_input_location", message, finding->fault.section, finding->fault.call};
        finding->frames = (Frames){{{file->path, input.line}}, 1};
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

// Of the call whose first argument starts at that token.
static int count_arguments(const Token *token)
{
    int count = 1;
    for (int depth = 1; depth > 0 && token->line; token++) {
        depth += (*token->text == '(') - (*token->text == ')');
        count += *token->text == ',' && depth == 1;
    }
    return count;
}

Place shader_unbiased_sample(Check *check, const char **sampler)
{
    for (size_t i = 0; i < check->sources.count; i++) {
        const SourceFile *file = own_shader(check, i);
        for (const Token *token = file ? tokens_of(check, file) : NULL; token && token->line;
             token++)
            if (is_one_of(token, "texture") && *token[1].text == '(' &&
                count_arguments(token + 2) == 2) {
                *sampler = token[2].text;
                return (Place){file->path, token->line};
            }
    }
    return (Place){0};
}

// The name in `sampler2D name` or `sampler2D[N] name`, or NULL if `type` starts neither.
static const Token *declared_sampler(const Token *type)
{
    if (!is_one_of(type, "sampler2D texture2D"))
        return NULL;
    const Token *name = type + 1;
    if (*name->text == '[')
        while (name->line && *(name++)->text != ']') {
        }
    return name;
}

Place shader_texture_indexing(Check *check)
{
    Place found = {0};
    for (size_t i = 0; i < check->sources.count; i++) {
        const SourceFile *file = own_shader(check, i);
        const Token *tokens = file ? tokens_of(check, file) : NULL;
        for (const Token *type = tokens; type && type->line; type++) {
            const Token *name = declared_sampler(type);
            for (const Token *use = tokens; name && use->line; use++) {
                if (use == name || !text_equals(use->text, name->text) || *use[1].text != '[')
                    continue;
                found = (Place){file->path, use->line};
                if (!isdigit((unsigned char)*use[2].text) || *use[3].text != ']')
                    return found;
            }
        }
    }
    return found;
}
