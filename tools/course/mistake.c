#include "mistake.h"

#include "base/util.h"
#include "markdown.h"
#include "student.h"

#include <string.h>

Strings mistake_names(const Chapter *chapter)
{
    const Strings names = keep_list(folder_list(format("%s/mistakes", chapter->folder), ".md"));
    for (size_t i = 0; i < names.count; i++)
        names.items[i][strlen(names.items[i]) - strlen(".md")] = '\0';
    return names;
}

// Reads `- Key: value` at `*line`, with the indented lines that continue it, and moves past them.
static bool read_field(const Strings *lines, size_t *line, const char *key, const char **field)
{
    const char *value = text_after(lines->items[*line], format("- %s:", key));
    if (!value || *field)
        return false;
    for (++*line; *line < lines->count && text_starts_with(lines->items[*line], "  "); ++*line)
        value = format("%s %s", value, (char *)keep(text_trimmed(lines->items[*line])));
    *field = keep(text_trimmed(value));
    return true;
}

static const char *without_backticks(const char *text)
{
    text += strspn(text, "`");
    return keep(text_slice(text, strcspn(text, "`")));
}

static size_t read_patch(Mistake *mistake, const Strings *lines, size_t first, const char *file)
{
    const size_t end = markdown_fence_end(lines, first);
    if (end == lines->count)
        fatal("%s:%zu: this block is never closed", shown(mistake->path), first + 1);
    file = *file ? keep(text_trimmed(file)) : "main.c";
    const Strings sources = source_names(mistake->chapter->folder, NULL);
    if (!strings_contain(&sources, file))
        fatal("%s:%zu: the chapter has no %s", shown(mistake->path), first + 1, file);
    Strings patch = {0};
    for (size_t i = first + 1; i < end; i++) {
        const char *line = *lines->items[i] ? lines->items[i] : " "; // editors trim a lone space
        if (!strchr(" +-", *line) && !text_starts_with(line, "@@"))
            fatal("%s:%zu: start the line with a space, + or -", shown(mistake->path), i + 1);
        strings_add(&patch, line);
    }
    mistake->patches[mistake->patch_count++] = (Patch){file, keep_list(patch)};
    return end + 1;
}

Mistake mistake_read_patch(const Chapter *chapter, const char *name, const char *path)
{
    Mistake mistake = {.chapter = chapter, .name = name, .path = path};
    const Strings lines = keep_list(file_lines(mistake.path));
    mistake.title = markdown_title(&lines);
    mistake.patches = keep(allocate(lines.count, sizeof(Patch)));
    Text prose = {0};
    for (size_t i = markdown_skip_blank(&lines, 0) + 1; i < lines.count;) {
        const char *language = markdown_fence(lines.items[i]);
        const char *file = language ? text_after(language, "diff") : NULL;
        if (file)
            i = read_patch(&mistake, &lines, i, file);
        else if (!read_field(&lines, &i, "Symptom", &mistake.symptom) &&
                 !read_field(&lines, &i, "Diagnosis", &mistake.diagnosis) &&
                 !read_field(&lines, &i, "In", &mistake.function) &&
                 !read_field(&lines, &i, "At", &mistake.line) &&
                 !read_field(&lines, &i, "Says", &mistake.says) &&
                 !read_field(&lines, &i, "Run", &mistake.arguments))
            text_add(&prose, "%s\n", lines.items[i++]);
    }
    mistake.explanation = keep(text_trimmed(keep_text(&prose)));
    return mistake;
}

Mistake mistake_read(const Chapter *chapter, const char *name)
{
    Mistake mistake =
        mistake_read_patch(chapter, name, format("%s/mistakes/%s.md", chapter->folder, name));
    const char *missing = !mistake.title          ? "`# Title`"
                          : !mistake.symptom      ? "`- Symptom:`"
                          : !mistake.diagnosis    ? "`- Diagnosis:`"
                          : !mistake.patch_count  ? "diff block"
                          : !*mistake.explanation ? "explanation"
                                                  : NULL;
    if (missing)
        fatal("%s: it has no %s", shown(mistake.path), missing);
    mistake.diagnosis = without_backticks(mistake.diagnosis);
    mistake.arguments = without_backticks(mistake.arguments ? mistake.arguments : "");
    return mistake;
}

static bool matches_at(const Strings *source, size_t at, const Strings *wanted)
{
    for (size_t i = 0; i < wanted->count; i++)
        if (at + i >= source->count || !text_equals(source->items[at + i], wanted->items[i]))
            return false;
    return true;
}

// A hunk is found by its text, so that an edit elsewhere in the chapter does not move it.
static Strings apply_hunk(const Mistake *mistake, const char *file, const Strings *source,
                          const Strings *old, const Strings *new)
{
    if (!old->count)
        fatal("%s: a hunk needs a line of %s to show where it goes", shown(mistake->path), file);
    size_t at = 0, matches = 0;
    for (size_t i = 0; i < source->count; i++) {
        if (matches_at(source, i, old)) {
            at = i;
            matches++;
        }
    }
    if (matches != 1)
        fatal("%s: the hunk at \"%s\" fits %zu places in %s, and must fit one",
              shown(mistake->path), (char *)keep(text_trimmed(old->items[0])), matches, file);
    Strings changed = {0};
    strings_add_range(&changed, source, 0, at);
    strings_add_range(&changed, new, 0, new->count);
    strings_add_range(&changed, source, at + old->count, source->count);
    return keep_list(changed);
}

static Strings apply_patch(const Mistake *mistake, const Patch *patch, Strings source)
{
    Strings old = {0}, new = {0};
    for (size_t i = 0; i <= patch->lines.count; i++) {
        const char *line = i < patch->lines.count ? patch->lines.items[i] : "@@";
        if (*line == ' ' || *line == '-')
            strings_add(&old, line + 1);
        if (*line == ' ' || *line == '+')
            strings_add(&new, line + 1);
        if (*line == '@' && (old.count || new.count)) {
            source = apply_hunk(mistake, patch->file, &source, &old, &new);
            strings_free(&old);
            strings_free(&new);
        }
    }
    return source;
}

const char *mistake_apply(const Course *course, const Mistake *mistake)
{
    const Chapter *chapter = mistake->chapter;
    const char *folder = format("%s/mistakes/%s/%s", course->output, chapter->name, mistake->name);
    const Strings files = source_names(chapter->folder, NULL);
    for (size_t i = 0; i < files.count; i++) {
        Strings source = lines_of(chapter->folder, files.items[i]);
        for (size_t p = 0; p < mistake->patch_count; p++)
            if (text_equals(mistake->patches[p].file, files.items[i]))
                source = apply_patch(mistake, &mistake->patches[p], source);
        file_write_text(format("%s/%s", folder, files.items[i]), keep(strings_join(&source, "\n")));
    }
    return format("%s/main.c", folder);
}

bool mistake_is_harmless(const Mistake *mistake)
{
    // Any other diagnosis counts as undefined behaviour.
    for (const char *const *harmless = WORDS(
             "anisotropy_off", "averaged_in_srgb", "bands_misplaced", "black", "dark_fringe",
             "exposed_last", "green_flipped", "half_overflow", "leak", "loaded_twice", "mirrored",
             "multiplied_in_srgb", "multiplied_twice", "no_tangent_frame", "not_batched",
             "not_copied", "not_in_texels", "not_swizzled", "only_level_0", "operands_swapped",
             "red_blue_swapped", "repeats_in_depth", "seam", "slice_number", "srgb_normals",
             "too_dark", "unflushed", "upside_down", "washed_out", "wrong_address_mode",
             "wrong_bias", "wrong_face", "wrong_filter", "wrong_layer_drawn", "wrong_reflection");
         *harmless; harmless++)
        if (text_equals(mistake->diagnosis, *harmless))
            return true;
    return false;
}

const char *mistake_build(const Course *course, const Mistake *mistake)
{
    const char *source = mistake_apply(course, mistake);
    const Program program = student_build(mistake->chapter, source, keep(path_folder(source)));
    if (!program.path) {
        fputs(program.messages, stderr);
        fatal("%s: the changed chapter does not compile", shown(mistake->path));
    }
    return program.path;
}
