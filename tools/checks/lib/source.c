#include "source.h"

#include "base/util.h"
#include "disk.h"
#include "state.h"

#include <ctype.h>
#include <string.h>

bool is_identifier_character(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

// The end of the string or character constant that starts at `at`.
static char *skip_quoted(char *at)
{
    const char quote = *at++;
    while (*at && *at != quote && *at != '\n')
        at += *at == '\\' && at[1] ? 2 : 1;
    return at + (*at == quote);
}

static void blank_comments(char *text)
{
    for (char *at = text; *at;) {
        const bool is_block = text_starts_with(at, "/*");
        if (!is_block && !text_starts_with(at, "//")) {
            at = *at == '"' || *at == '\'' ? skip_quoted(at) : at + 1;
            continue;
        }
        const char *end = strstr(at + 2, is_block ? "*/" : "\n");
        for (end = end ? end + (is_block ? 2 : 0) : at + strlen(at); at < end; at++)
            *at = *at == '\n' ? '\n' : ' ';
    }
}

const char *name_before(Check *check, const char *start, const char *end)
{
    while (end > start && end[-1] == ' ')
        end--;
    const char *name = end;
    while (name > start && is_identifier_character(name[-1]))
        name--;
    return check_own(check, text_slice(name, (size_t)(end - name)));
}

// A function is a pair of braces at the top level that follows a parenthesis.
static void find_functions(Check *check, SourceFile *file, char *text)
{
    file->functions = check_own(check, allocate((size_t)file->line_count + 1, sizeof(Function)));
    Function next = {0};
    int line = 1, braces = 0;
    char last = ';';
    for (char *at = text; *at; at = *at == '"' || *at == '\'' ? skip_quoted(at) : at + 1) {
        if (*at == '#' && braces == 0) {
            at += strcspn(at, "\n") - 1;
            continue;
        }
        line += *at == '\n';
        if (braces == 0 && *at == '(' && !next.name)
            next = (Function){name_before(check, text, at), line};
        if (*at == '{' && braces++ == 0)
            next.open = last == ')' ? line : 0;
        const bool closes = *at == '}' && braces > 0 && --braces == 0;
        if (closes && next.name && next.open && file->function_count <= (size_t)file->line_count) {
            next.close = MIN(line, file->line_count);
            file->functions[file->function_count++] = next;
        }
        if (closes || (braces == 0 && *at == ';'))
            next = (Function){0};
        if (!isspace((unsigned char)*at))
            last = *at;
    }
}

const SourceFile *source_read(Check *check, const char *path)
{
    for (const SourceFile *file = check->source_files; file; file = file->next)
        if (text_equals(file->path, path))
            return file;
    SourceFile *file = check_own(check, allocate(1, sizeof *file));
    *file = (SourceFile){check_own(check, copy_text(path)), .next = check->source_files};
    check->source_files = file;
    char *text = file_read(path, NULL);
    text = check_own(check, text ? text : copy_text(""));
    blank_comments(text);
    Strings lines = text_lines(text);
    file->line_count = (int)lines.count;
    file->lines = (const char **)check_own(check, allocate(lines.count + 1, sizeof(char *)));
    file->lines[0] = "";
    for (size_t i = 0; i < lines.count; i++)
        file->lines[i + 1] = check_own(check, lines.items[i]);
    check_own(check, (void *)lines.items);
    find_functions(check, file, text);
    return file;
}

const Function *source_function_at(const SourceFile *file, int line)
{
    for (size_t i = 0; i < file->function_count; i++)
        if (line >= file->functions[i].head && line <= file->functions[i].close)
            return &file->functions[i];
    return NULL;
}

// After a member's name: any subscripts and further members, then a lone =.
static bool is_assigned(const char *rest)
{
    while (is_identifier_character(*rest) || (*rest && strchr("[]. ", *rest)))
        rest++;
    rest += *rest == '|';
    return rest[0] == '=' && rest[1] != '=';
}

const char *line_find(const char *line, const char *word)
{
    const bool is_member = *word == '.', is_start = text_ends_with(word, "*");
    word += is_member;
    const size_t length = strlen(word) - is_start;
    for (const char *at = line; length > 0 && *at; at++) {
        if (strncmp(at, word, length) != 0 || (at > line && is_identifier_character(at[-1])) ||
            (!is_start && is_identifier_character(at[length])))
            continue;
        if (!is_member || (at > line && strchr(".>", at[-1]) && is_assigned(at + length)))
            return at;
    }
    return NULL;
}

int source_find(const SourceFile *file, int from, int to, const char *word)
{
    const int step = from <= to ? 1 : -1;
    for (int line = from; line != to + step; line += step)
        if (line >= 1 && line <= file->line_count && line_find(file->lines[line], word))
            return line;
    return 0;
}

int source_statement_end(const SourceFile *file, int line)
{
    while (line >= 1 && line < file->line_count && !strpbrk(file->lines[line], ";{"))
        line++;
    return line;
}

Place sources_find(Check *check, const char *word)
{
    // C may have these names too, but whoever seeks them means a shader.
    const bool is_glsl = words_include("texture texture* textureLod texelFetch uniform pow", word);
    for (size_t i = 0; i < check->sources.count; i++) {
        const char *path = check->sources.items[i];
        const bool is_c = text_ends_with(path, ".h") || text_ends_with(path, ".c") || i == 0;
        if (text_starts_with(base_name(path), "demo") || (is_glsl && is_c))
            continue;
        const SourceFile *file = source_read(check, check->sources.items[i]);
        const int line = source_find(file, 1, file->line_count, word);
        if (line)
            return (Place){file->path, line};
    }
    return (Place){0};
}
