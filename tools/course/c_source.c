#include "c_source.h"

#include "course.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *c_included_name(const char *line)
{
    line += text_starts_with(line, "\xEF\xBB\xBF") ? 3 : 0;
    line = text_after(line + strspn(line, " \t"), "#");
    line = line ? text_after(line + strspn(line, " \t"), "include") : NULL;
    line = line ? text_after(line + strspn(line, " \t"), "\"") : NULL;
    if (!line)
        return NULL;
    const char *name = keep(text_slice(line, strcspn(line, "\"")));
    const char *stem = text_ends_with(name, ".h") ? keep(text_slice(name, strlen(name) - 2)) : "";
    return is_shader(stem) ? stem : name;
}

Strings c_included_names(const char *path)
{
    Strings lines = file_lines(path), names = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const char *name = c_included_name(lines.items[i]);
        if (name)
            strings_add(&names, name);
    }
    strings_free(&lines);
    return keep_list(names);
}

size_t c_name_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length;
}

// The length of the comment, string or directive that starts the text, or 0.
static size_t skipped_length(const char *text)
{
    if (text_starts_with(text, "/*"))
        return strstr(text + 2, "*/") ? (size_t)(strstr(text + 2, "*/") + 2 - text) : strlen(text);
    const bool is_quote = *text == '"' || *text == '\'';
    if (!is_quote && *text != '#' && !text_starts_with(text, "//"))
        return 0;
    size_t length = 1;
    while (text[length] && text[length] != '\n' && !(is_quote && text[length] == *text))
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    return length + (text[length] != '\0');
}

// Words and single signs, between two empty tokens so that each has neighbours. To be freed.
static Strings tokens_of(const char *path)
{
    char *text = file_read(path, NULL);
    Strings tokens = {0};
    strings_add(&tokens, "");
    for (const char *at = text ? text : ""; *at;) {
        const size_t skipped = isspace((unsigned char)*at) ? 1 : skipped_length(at);
        const size_t length = skipped ? skipped : c_name_length(at) ? c_name_length(at) : 1;
        if (!skipped)
            strings_adopt(&tokens, text_slice(at, length));
        at += length;
    }
    strings_add(&tokens, "");
    free(text);
    return tokens;
}

static bool is_one_of(const char *token, const char *const *words)
{
    while (*words && !text_equals(token, *words))
        words++;
    return *words != NULL;
}

// Whether parameters and then a body follow the name at `at`.
static bool opens_function(const Strings *tokens, size_t at)
{
    if (*tokens->items[at + 1] != '(' ||
        is_one_of(tokens->items[at], WORDS("if", "for", "while", "switch")))
        return false;
    int depth = 0;
    for (at++; at + 1 < tokens->count; at++) {
        depth += (*tokens->items[at] == '(') - (*tokens->items[at] == ')');
        if (depth == 0)
            return *tokens->items[at + 1] == '{';
    }
    return false;
}

// Whether the declaration around `at` is static, extern or a typedef. It looks back over the braces
// of a struct, which a name follows at once, but not over those of a function.
static bool is_private(const Strings *tokens, size_t at, bool is_function)
{
    int depth = 0;
    for (size_t i = at - 1; i > 0; i--) {
        const char *token = tokens->items[i];
        if (depth == 0 && (strchr(";{", *token) || (*token == '}' && (is_function || i + 1 < at))))
            return false;
        depth += (*token == '}') - (*token == '{');
        if (depth == 0 && (is_one_of(token, WORDS("static", "typedef")) ||
                           (!is_function && text_equals(token, "extern"))))
            return true;
    }
    return false;
}

Strings c_definitions(const char *path)
{
    Strings tokens = tokens_of(path), names = {0};
    int depth = 0;
    for (size_t i = 1; i + 1 < tokens.count; i++) {
        const char *token = tokens.items[i], *next = tokens.items[i + 1];
        depth += (strchr("{([", *token) != NULL) - (strchr("})]", *token) != NULL);
        if (!c_name_length(token) || isdigit((unsigned char)*token))
            continue;
        const bool is_function = opens_function(&tokens, i);
        const bool is_variable =
            depth == 0 && *next && strchr("=;,[", *next) && !strchr("=&", *tokens.items[i - 1]);
        if (is_function)
            depth = 0; // a brace that is missing above must not hide the rest
        if ((is_function || is_variable) && !is_private(&tokens, i, is_function))
            strings_add(&names, token);
    }
    strings_free(&tokens);
    return keep_list(names);
}

bool c_is_program(const char *path)
{
    Strings tokens = tokens_of(path);
    bool found = false;
    for (size_t i = 1; i + 1 < tokens.count; i++)
        found |= text_equals(tokens.items[i], "main") && *tokens.items[i + 1] == '(' &&
                 is_one_of(tokens.items[i - 1], WORDS("int", "void"));
    strings_free(&tokens);
    return found;
}

bool c_mentions(const char *path, const Strings *names)
{
    Strings tokens = tokens_of(path);
    bool found = false;
    for (size_t i = 0; i < names->count && !found; i++)
        found = strings_contain(&tokens, names->items[i]);
    strings_free(&tokens);
    return found;
}
