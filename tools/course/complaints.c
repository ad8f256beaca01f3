#include "complaints.h"

#include "base/util.h"

#include <stdlib.h>
#include <string.h>

enum { DETAIL_LINES = 20, MOST_WARNINGS = 8 };

// Warnings that are never wrong about a fault, whether or not it happens to do harm on this run.
static const struct {
    const char *words, *diagnosis, *explanation;
} SURE_FAULTS[] = {
    {"incompatible-pointer-types]", "wrong_pointer_type",
     "This pointer is of another type than the one expected, so the memory behind it is misread."},
    {"[-Wuninitialized]", "uninitialised", "The variable is read before anything is stored in it."},
    {"[-Wreturn-local-addr]", "dangling_pointer", "A local variable ends with its function."},
    {"[-Wreturn-stack-address]", "dangling_pointer", "A local variable ends with its function."},
    {"[-Wsizeof-pointer-memaccess]", "incomplete",
     "sizeof gives the size of the pointer, not of what it points to. Count the bytes."},
};

static const struct {
    const char *words, *explanation;
} ERRORS[] = {
    {"implicit declaration", "No function of that name is declared above this line. Check its "
                             "spelling, that it stands before its caller, and the #include lines."},
    {"undeclared function", "No function of that name is declared above this line."},
    {"unknown type name", "A type must be defined above its first use."},
    {"undefined reference", "It is declared, but no C file in this folder defines it."},
    {"multiple definition", "Another of your files, or the helper module, defines that name too. "
                            "Make yours static, and leave out STB_IMAGE_IMPLEMENTATION."},
    {"", "Your program does not compile. Mend the first error first: others often follow from it."},
};

// "FILE:LINE:COLUMN: text" or "FILE(LINE): text", for one of the program's own files.
static bool read_place(const Program *program, const char *line, Finding *finding, long *column)
{
    for (size_t i = 0; i < program->files.count; i++) {
        const char *path = program->files.items[i], *at = strstr(line, path);
        if (!at || !at[strlen(path)] || !strchr(":(", at[strlen(path)]))
            continue;
        char *rest;
        const long number = strtol(at + strlen(path) + 1, &rest, 10);
        if (number <= 0)
            continue;
        *column = *rest ? strtol(rest + 1, &rest, 10) : 0;
        *finding = (Finding){.message = rest + strspn(rest, ":) "), path, (int)number};
        return true;
    }
    return false;
}

static bool is_error(const char *line)
{
    return strstr(line, "error: ") || strstr(line, ": error ") || text_starts_with(line, "ERROR") ||
           strstr(line, "undefined reference") || strstr(line, "multiple definition");
}

static bool is_warning(const char *line)
{
    return strstr(line, ": warning");
}

// The compiler's words for one message, with its notes.
static const char *whole_message(const Strings *lines, size_t first)
{
    Text text = {0};
    for (size_t i = first; i < MIN(lines->count, first + DETAIL_LINES); i++) {
        const char *line = lines->items[i];
        if (i > first && (is_error(line) || is_warning(line)))
            break;
        if (!strstr(line, "In function") && !strstr(line, " from /") && !strstr(line, "top level"))
            text_add(&text, "%s\n", line);
    }
    return keep(text_trimmed(keep_text(&text)));
}

static size_t code_length(const char *line)
{
    const char *comment = strstr(line, "//");
    size_t length = comment ? (size_t)(comment - line) : strlen(line);
    while (length > 0 && strchr(" \t", line[length - 1]))
        length--;
    return length;
}

// A compiler misses a semicolon only at the next word, which may be lines further on.
static void place_semicolon(Finding *finding, long column)
{
    const char *said = finding->message;
    if (!strstr(said, "SEMICOLON") && !(strstr(said, "expected") && strstr(said, "';'")))
        return;
    const Strings lines = keep_list(file_lines(finding->source));
    size_t at = (size_t)finding->line - 1;
    if (at >= lines.count)
        return;
    const bool at_start = (size_t)column <= strspn(lines.items[at], " \t") + 1;
    if (!at_start && (size_t)column < code_length(lines.items[at]))
        return;
    while (at_start && at > 0 && code_length(lines.items[--at]) == 0)
        continue;
    const size_t length = code_length(lines.items[at]);
    if (length == 0 || strchr(";{,", lines.items[at][length - 1]))
        return;
    finding->line = (int)at + 1;
    finding->message = "a semicolon is missing at the end of this line";
}

static const char *without_severity(const char *said)
{
    for (const char *const *start = WORDS("fatal error: ", "error: ", "warning: "); *start; start++)
        if (text_starts_with(said, *start))
            return said + strlen(*start);
    return said;
}

static Finding read_error(const Program *program, const Strings *lines)
{
    size_t first = 0;
    while (first < lines->count && !is_error(lines->items[first]))
        first++;
    Finding finding = {.message = first < lines->count ? lines->items[first] : "the build fails"};
    const char *said = finding.message;
    long column = 0;
    // An error inside a header comes with a note that names the student's line.
    size_t at = first;
    while (at < lines->count && !read_place(program, lines->items[at], &finding, &column))
        at++;
    if (at != first)
        finding.message = strstr(said, "error: ") ? strstr(said, "error: ") : said;
    finding.message = without_severity(finding.message);
    if (strstr(said, "undefined reference to `main'"))
        finding.message = "there is no main() in the file";
    if (finding.source)
        place_semicolon(&finding, column);

    size_t kind = 0;
    while (!strstr(said, ERRORS[kind].words))
        kind++;
    finding.message = format("%s\n%s", finding.message, ERRORS[kind].explanation);
    finding.diagnosis = "compile_error";
    finding.detail = first < lines->count ? whole_message(lines, first) : program->messages;
    return finding;
}

static bool is_sure_fault(Finding *warning, const char *whole)
{
    for (size_t i = 0; i < COUNT_OF(SURE_FAULTS); i++) {
        // vkMapMemory() is often given the address of a typed pointer, which does no harm.
        if (!strstr(warning->message, SURE_FAULTS[i].words) || strstr(whole, "'void **'"))
            continue;
        warning->diagnosis = SURE_FAULTS[i].diagnosis;
        warning->message = format("%s\n%s", warning->message, SURE_FAULTS[i].explanation);
        warning->detail = whole;
        return true;
    }
    return false;
}

Complaints complaints_read(const Program *program)
{
    const Strings lines = keep_list(text_lines(program->messages));
    Complaints complaints = {.warnings = keep(allocate(MOST_WARNINGS, sizeof(Finding)))};
    if (!program->path)
        return (Complaints){read_error(program, &lines)};
    for (size_t i = 0; i < lines.count; i++) {
        Finding warning;
        long column;
        if (!is_warning(lines.items[i]) || !read_place(program, lines.items[i], &warning, &column))
            continue;
        warning.diagnosis = "compiler_warning";
        warning.message = without_severity(warning.message);
        if (!complaints.fault.diagnosis && is_sure_fault(&warning, whole_message(&lines, i)))
            complaints.fault = warning;
        else if (complaints.warning_count < MOST_WARNINGS)
            complaints.warnings[complaints.warning_count++] = warning;
    }
    return complaints;
}
