#include "export_name.h"

#include "pool.h"

#include <ctype.h>
#include <string.h>

#define DIGITS "0123456789"
#define SEPARATORS "_- ."

static const char *slice(const char *start, const char *end)
{
    return keep(text_slice(start, (size_t)(end - start)));
}

const char *folded(const char *text)
{
    char *copy = keep(text_slice(text, strlen(text)));
    for (char *c = copy; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return copy;
}

static const char *trim_end(const char *start, const char *end, const char *characters)
{
    while (end > start && strchr(characters, end[-1]))
        end--;
    return end;
}

// In `form`, x stands for a hexadecimal digit and 9 for a decimal one.
static bool has_form(const char *text, const char *form)
{
    for (; *form; form++, text++)
        if (!(*form == 'x'   ? isxdigit((unsigned char)*text)
              : *form == '9' ? isdigit((unsigned char)*text)
                             : *text == *form))
            return false;
    return true;
}

// Where a stem ends without the first of `forms` that it ends in.
static const char *without_ending(const char *stem, const char *end, const char *const *forms)
{
    for (; *forms; forms++)
        if ((size_t)(end - stem) > strlen(*forms) && has_form(end - strlen(*forms), *forms))
            return trim_end(stem, end - strlen(*forms), " ");
    return end;
}

const char *original_name(const char *name)
{
    for (const char *const *ending =
             WORDS(".c.txt", ".h.txt", ".frag.txt", ".vert.txt", ".comp.txt");
         *ending; ending++)
        if (text_ends_with(folded(name), *ending))
            name = slice(name, name + strlen(name) - strlen(".txt"));
    const char *dot = strrchr(name, '.');
    if (!dot || dot == name)
        return name;
    // Canvas counts the uploads of one name, and from the eighth on adds a UUID instead.
    const char *end = without_ending(name, dot, WORDS("-xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"));
    end = without_ending(name, end, WORDS("(9)", "(99)"));
    end = without_ending(name, end, WORDS("-9", "-99"));
    end = without_ending(name, end, WORDS("(9)", "(99)"));
    return format("%s%s", slice(name, end), dot);
}

const char *after_student(const char *name, const char *student)
{
    const char *rest = *student ? text_after(folded(name), folded(student)) : NULL;
    if (!rest || !*rest || !strchr(SEPARATORS, *rest))
        return NULL;
    return name + strlen(student) + strspn(rest, SEPARATORS);
}

bool is_backup_name(const char *name)
{
    const char *lower = folded(name);
    for (const char *const *word = WORDS("old", "backup", "bak", "orig", "original", "copy"); *word;
         word++)
        for (const char *at = lower + 1; *lower && (at = strstr(at, *word)) != NULL; at++)
            if (!isalpha((unsigned char)at[-1]) && !isalpha((unsigned char)at[strlen(*word)]))
                return true;
    return false;
}

// Moodle: NAME_ID_assignsubmission_file_FILE. Blackboard: TITLE_NAME_attempt_DATE_FILE.
static ExportName by_keyword(const char *name)
{
    const char *moodle = strstr(name, "_assignsubmission_");
    if (moodle) {
        const char *file = moodle + strlen("_assignsubmission_");
        file += strcspn(file, "_");
        return (ExportName){slice(name, moodle), file + (*file == '_'), true, true};
    }
    const char *attempt = strstr(name, "_attempt_");
    const char *date = attempt ? attempt + strlen("_attempt_") : "";
    if (strspn(date, DIGITS "-") < strlen("2000-01-01"))
        return (ExportName){0};
    // A title and a name may both hold underscores, so they stay together.
    const char *file = date + strspn(date, DIGITS "-");
    return (ExportName){slice(name, attempt), file + (*file == '_'), true, true};
}

// Brightspace: ID-ID - NAME - DATE - FILE.
static ExportName by_dashes(const char *name)
{
    const size_t ids = strspn(name, DIGITS "-");
    const char *student = ids > 4 ? text_after(name + ids, " - ") : NULL;
    const char *date = student ? strstr(student, " - ") : NULL;
    if (!date)
        return (ExportName){0};
    const char *file = strstr(date + 3, " - ");
    return (ExportName){
        format("%s_%s", slice(student, date), slice(name, name + strspn(name, DIGITS))),
        file ? file + 3 : "", true, true};
}

// Canvas, when marking is anonymous: [LATE_]anon_ID_[ID_]FILE. The first ID has letters too.
static ExportName by_anonymous_id(const char *name)
{
    const char *student = text_starts_with(name, "LATE_") ? name + strlen("LATE_") : name;
    const char *end = text_after(student, "anon_");
    while (end && isalnum((unsigned char)*end))
        end++;
    if (!end || *end != '_')
        return (ExportName){0};
    const size_t digits = strspn(end + 1, DIGITS);
    const bool has_id = digits > 0 && end[1 + digits] == '_';
    if (!has_id && !text_equals(end, "_text.html") && !text_equals(end, "_link.html"))
        return (ExportName){0};
    return (ExportName){slice(student, end), end + (has_id ? digits + 2 : 1), true, true, true};
}

// Canvas: NAME_[LATE_]ID_[ID_]FILE. A lone number is an ID only when `id_digits` long or longer.
static ExportName by_numbers(const char *name, size_t id_digits)
{
    for (const char *c = name; (c = strchr(c, '_')) != NULL; c++) {
        const size_t first = strspn(c + 1, DIGITS);
        if (c == name || first == 0 || c[1 + first] != '_')
            continue;
        const char *file = c + first + 2;
        const size_t second = strspn(file, DIGITS);
        const bool has_second = second > 0 && file[second] == '_';
        if (!has_second && first < id_digits)
            continue;
        const char *student = slice(name, c);
        if (text_ends_with(folded(student), "_late"))
            student = slice(name, c - strlen("_late"));
        return (ExportName){format("%s%s", student, slice(c, c + 1 + first)),
                            has_second ? file + second + 1 : file, true, true};
    }
    return (ExportName){0};
}

// Anything, then a name that the course or Canvas uses: "Ann Lee - main.c".
static ExportName by_ending(const char *name)
{
    const char *lower = folded(name), *end = name + strlen(name);
    for (const char *const *known =
             WORDS("main.c", "scene.frag", "demo.h", "text.html", "link.html");
         *known; known++) {
        const char *file = text_ends_with(lower, *known) ? end - strlen(*known) : NULL;
        if (!file || (file > name && !strchr(SEPARATORS, file[-1])))
            continue;
        const ExportName numbered = by_numbers(name, 1);
        if (numbered.student && text_equals(numbered.file, file))
            return numbered;
        return (ExportName){slice(name, trim_end(name, file, SEPARATORS)), file, true};
    }
    return (ExportName){0};
}

static ExportName by_site(const char *name)
{
    const ExportName found = by_keyword(name);
    return found.student ? found : by_dashes(name);
}

ExportName export_name_of_file(const char *name)
{
    enum { LEAST_ID_DIGITS = 4, ONLY_PAIRS = 99 };
    const char *plain = original_name(name);
    ExportName found = by_site(plain);
    if (!found.student)
        found = by_anonymous_id(plain);
    if (!found.student)
        found = by_numbers(plain, ONLY_PAIRS);
    if (!found.student)
        found = by_ending(plain);
    if (!found.student)
        found = by_numbers(plain, LEAST_ID_DIGITS);
    if (found.student)
        return found;
    // The number in student-12.c may be all that tells two people apart, so it stays.
    const char *dot = strrchr(plain, '.');
    const char *stem_end = dot ? strstr(name + (dot - plain), dot) : NULL;
    if (stem_end && stem_end[-1] == ')') // a browser's count of downloads tells nobody apart
        return (ExportName){slice(plain, dot), plain};
    return (ExportName){stem_end ? slice(name, stem_end) : name, plain};
}

const char *export_name_of_folder(const char *name)
{
    const ExportName found = by_site(name);
    return found.student && *found.student ? found.student : name;
}
