#include "blame.h"

#include "base/util.h"
#include "source.h"

#include <stdlib.h>
#include <string.h>

enum { SYMBOLIZER_SECONDS = 60, MOST_HOPS = 4, SHORT_LINES = 12 };

static Place place_in_line(Check *check, const char *line)
{
    for (size_t i = 0; i < check->sources.count; i++) {
        const char *path = check->sources.items[i], *at = strstr(line, path);
        const int number = at && at[strlen(path)] == ':' ? atoi(at + strlen(path) + 1) : 0;
        if (number > 0)
            return (Place){path, number};
    }
    return (Place){0};
}

Frames frames_in_text(Check *check, const char *text)
{
    Frames frames = {0};
    Strings lines = text_lines(text);
    for (size_t i = 0; i < lines.count && *lines.items[i] && frames.count < RECORD_MAX_FRAMES;
         i++) {
        frames.list[frames.count] = place_in_line(check, lines.items[i]);
        frames.count += frames.list[frames.count].file != NULL;
    }
    strings_free(&lines);
    return frames;
}

static Frames frames_of_stack(Check *check, const uint32_t *stack)
{
    if (!*SYMBOLIZER || !*stack)
        return (Frames){0};
    const char *words[RECORD_MAX_FRAMES + 5] = {SYMBOLIZER, "-i", "-e", check->program};
    for (int i = 0; i < RECORD_MAX_FRAMES && stack[i]; i++) // each is just past its call
        words[4 + i] = check_format(check, "0x%x", stack[i] - 1);
    Outcome outcome = process_run(&(Command){words, .timeout = SYMBOLIZER_SECONDS});
    const Frames frames = frames_in_text(check, outcome.out);
    outcome_free(&outcome);
    return frames;
}

Frames frames_of_call(Check *check, const Call *call)
{
    if (!call || !call->place.file)
        return (Frames){0};
    Frames frames = frames_of_stack(check, call->stack);
    frames.count = MAX(frames.count, 1);
    frames.list[0] = call->place;
    return frames;
}

// A search for a Fault's `near`, and how far it has come.
typedef struct {
    Check *check;
    const Frames *frames;
    Strings words;
    size_t frame;
    const SourceFile *file;
    int line;
    const char *word; // that the line holds
} Search;

// The nearest line above the call, or else below it, that holds a word. A member that stands
// above the struct's own type belongs to another struct.
static bool search_frame(Search *search, Place place)
{
    const SourceFile *file = source_read(search->check, place.file);
    const Function *function = source_function_at(file, place.line);
    if (!function)
        return false;
    const char *last = search->words.items[search->words.count - 1];
    const int end = source_statement_end(file, place.line);
    const int type =
        text_starts_with(last, "Vk") ? source_find(file, end, function->open, last) : 0;
    for (int below = 0; below < 2; below++)
        for (size_t i = 0; i < search->words.count; i++) {
            const char *word = search->words.items[i];
            if (strchr(">@", *word) || (below && *word == '.'))
                continue;
            const int limit = below ? function->close : MAX(type, function->open);
            if ((search->line = source_find(file, end, limit, word)) != 0) {
                search->file = file;
                search->word = word;
                return true;
            }
        }
    return false;
}

// From a line that calls one of the student's functions to the best word in it.
static bool enter_callee(Search *search)
{
    const SourceFile *file = search->file;
    const Function *here = source_function_at(file, search->line);
    for (size_t w = 0; w < search->words.count; w++) {
        const char *word = search->words.items[w] + (*search->words.items[w] == '>');
        for (size_t f = 0; f < file->function_count; f++) {
            const Function *callee = &file->functions[f];
            const char *call = line_find(file->lines[search->line], callee->name);
            if (callee == here || !call || call[strlen(callee->name)] != '(')
                continue;
            const int line = source_find(file, callee->close, callee->open, word);
            if (line) {
                search->line = line;
                search->word = word;
                return true;
            }
        }
    }
    return false;
}

// The value that the line assigns to the word, if that is only a name such as `image->levels`.
static const char *assigned_name(const Search *search)
{
    const char *at = line_find(search->file->lines[search->line], search->word);
    at = at ? strchr(at, '=') : NULL;
    if (!at)
        return NULL;
    at += 1 + strspn(at + 1, " ");
    size_t length = 0;
    while (is_identifier_character(at[length]) || at[length] == '.' ||
           text_starts_with(at + length, "->") ||
           (length && text_starts_with(at + length - 1, "->")))
        length++;
    const bool is_all = strchr(",;}", at[length + strspn(at + length, " ")]) != NULL;
    if (!is_all || length == 0 || (*at >= '0' && *at <= '9') || text_starts_with(at, "VK_"))
        return NULL;
    return check_own(search->check, text_slice(at, length));
}

// The nearest line from `from` up to `to` that gives the name a value.
static int find_definition(const SourceFile *file, int from, int to, const char *name)
{
    for (int line = from; line >= to; line--) {
        const char *at = line_find(file->lines[line], name);
        const char *rest = at ? at + strlen(name) + strspn(at + strlen(name), " ") : "";
        if ((*rest == '=' && !text_starts_with(rest, "==")) ||
            (at && strstr(file->lines[line], "#define")))
            return line;
    }
    return 0;
}

// From `needs->size` to a line of the caller such as `needs.size = ...`.
static bool follow_member(Search *search, const char *member)
{
    const Place caller = search->frames->list[search->frame + 1];
    const SourceFile *file = source_read(search->check, caller.file);
    const Function *function = source_function_at(file, caller.line);
    const char *word = check_format(search->check, ".%s", member);
    for (int line = caller.line; function && line > function->open; line--) {
        const char *at = line_find(file->lines[line], word);
        if (at && at - file->lines[line] >= 2 && is_identifier_character(at[-2])) {
            search->file = file;
            search->line = line;
            return true;
        }
    }
    return false;
}

// From `.format = FORMAT` to where FORMAT gets its value: in this function, its caller or the file.
static bool follow_name(Search *search)
{
    const SourceFile *file = search->file;
    const Function *function = source_function_at(file, search->line);
    const char *path = function ? assigned_name(search) : NULL;
    if (!path)
        return false;
    const char *name = path + strlen(path);
    while (name > path && is_identifier_character(name[-1]))
        name--;
    int line = find_definition(file, search->line - 1, function->open, name);
    if (!line && source_find(file, function->head, function->open, name) && name == path &&
        search->frame + 1 < search->frames->count) {
        const Place caller = search->frames->list[++search->frame];
        search->file = source_read(search->check, caller.file);
        search->line = MIN(caller.line, search->file->line_count);
        return false;
    }
    if (!line && name != path && search->frame + 1 < search->frames->count &&
        follow_member(search, name))
        return false;
    for (int from = function->head; !line && name == path && from > 0; from--)
        line = source_function_at(file, from) ? 0 : find_definition(file, from, from, name);
    if (line) {
        search->line = line;
        search->word = name;
    }
    return line != 0;
}

static bool is_demo(Place place)
{
    return text_starts_with(base_name(place.file), "demo");
}

// A fault in the order of calls lies with whoever calls the small function that makes one.
static Place blame_caller(Check *check, const Frames *frames, bool of_any)
{
    const Function *function =
        source_function_at(source_read(check, frames->list[0].file), frames->list[0].line);
    const bool is_short = function && function->close - function->open <= SHORT_LINES;
    return frames->list[(of_any || is_short) && frames->count > 1 && !is_demo(frames->list[1])];
}

Place blame(Check *check, const Frames *frames, const char *near)
{
    if (near && *near == '<' && frames->count > 0)
        return blame_caller(check, frames, near[1] == '<');
    Search search = {check, frames, text_words(near ? near : "")};
    Place place = {0};
    for (size_t i = 0; !place.file && i < search.words.count; i++) {
        const char *word = search.words.items[i];
        if (frames->count == 0 || *word == '@')
            place = sources_find(check, word + (*word == '@'));
    }
    if (place.file) {
        strings_free(&search.words);
        return place;
    }
    for (size_t i = frames->count; i-- > 0;) // the student did not write demo.h
        if (!place.file || !is_demo(frames->list[i]))
            place = frames->list[i];
    while (
        search.words.count && search.frame < frames->count &&
        (is_demo(frames->list[search.frame]) || !search_frame(&search, frames->list[search.frame])))
        search.frame++;
    for (int hops = 0; search.file && hops < MOST_HOPS; hops++)
        if (!enter_callee(&search) && !follow_name(&search))
            break;
    strings_free(&search.words);
    return search.file ? (Place){search.file->path, search.line} : place;
}

Frames frames_of_finding(Check *check, const Finding *finding)
{
    return finding->frames.count ? finding->frames : frames_of_call(check, finding->fault.call);
}

Place place_of_finding(Check *check, const Finding *finding)
{
    const Frames frames = frames_of_finding(check, finding);
    return blame(check, &frames, finding->fault.near);
}

bool place_mentions(Check *check, Place place, const char *word)
{
    const SourceFile *file = place.file ? source_read(check, place.file) : NULL;
    return file && source_find(file, place.line, source_statement_end(file, place.line), word);
}

const char *place_copies_to(Check *check, Place place)
{
    const SourceFile *file = source_read(check, place.file);
    const char *line = place.line <= file->line_count ? file->lines[place.line] : "";
    const char *sign = strchr(line, '=');
    if (!sign || strpbrk(sign + 1, "=&|(") || !strchr(sign, ';'))
        return NULL;
    const char *name = name_before(check, line, sign);
    return *name ? name : NULL;
}

// The variable's name, if the line is no more than `VkSomethingInfo name;`.
static const char *bare_struct(Check *check, const char *line)
{
    static const char *const KINDS[] = {"Info",    "Barrier", "Copy",    "Blit",
                                        "Range",   "Binding", "Mapping", "WriteDescriptorSet",
                                        "PoolSize"};
    Strings words = text_words(line);
    const char *name = NULL;
    for (size_t i = 0; words.count == 2 && i < COUNT_OF(KINDS); i++)
        if (text_starts_with(words.items[0], "Vk") && strstr(words.items[0], KINDS[i]) &&
            text_ends_with(words.items[1], ";") && !strchr(line, '='))
            name = check_own(check, text_slice(words.items[1], strcspn(words.items[1], "[;")));
    strings_free(&words);
    return name;
}

Place find_uninitialised(Check *check, const Frames *frames, const char *member)
{
    for (size_t i = 0; i < frames->count; i++) {
        const SourceFile *file = source_read(check, frames->list[i].file);
        const int end = frames->list[i].line;
        const Function *function = source_function_at(file, end);
        for (int line = end; function && line > function->open; line--) {
            const char *name = bare_struct(check, file->lines[line]);
            if (name && !find_definition(file, end, line, name) &&
                !source_find(file, line, end, "memset") &&
                !(member && source_find(file, line, end, member)))
                return (Place){file->path, line};
        }
    }
    return (Place){0};
}
