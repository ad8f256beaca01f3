// test_mutants CHAPTER all|list|COUNT [SEED]: each mutant of the lines that the chapter adds fails
// its check, unless tests/solutions/CHAPTER.equivalent says why it is as good as the chapter.
#include "mutate.h"

#include "device_lacks.h"
#include "expect.h"
#include "verdict.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// `where` is a function, or *, or a piece of the mutated line with a space in it.
static bool is_at(const Mutant *mutant, const char *where)
{
    if (!strchr(where, ' '))
        return text_equals(where, "*") || text_equals(where, mutant->function);
    const Strings lines = keep_list(text_lines(mutant->text));
    return strstr(lines.items[mutant->line - 1], where);
}

// A line of the list is "where | change | reason".
static bool is_equivalent(const Strings *list, const Mutant *mutant)
{
    for (size_t i = 0; i < list->count; i++) {
        const char *line = list->items[i], *rest = strstr(line, " | ");
        if (rest && text_starts_with(rest, format(" | %s | ", mutant->change)) &&
            is_at(mutant, keep(text_slice(line, (size_t)(rest - line)))))
            return true;
    }
    return false;
}

static void expect_list_is_current(const Strings *list, const Mutants *mutants)
{
    for (size_t i = 0; i < list->count; i++) {
        const Strings one = {&list->items[i], 1};
        bool is_used = !*list->items[i] || *list->items[i] == '#';
        for (size_t m = 0; m < mutants->count; m++)
            is_used |= is_equivalent(&one, &mutants->list[m]);
        EXPECT(is_used, "there is no such mutant: %s", list->items[i]);
    }
}

static void shuffle(Mutants *mutants, uint64_t seed)
{
    for (size_t i = mutants->count; i > 1; i--) {
        seed = seed * 6364136223846793005u + 1442695040888963407u;
        const size_t other = (size_t)(seed >> 33) % i;
        const Mutant last = mutants->list[i - 1];
        mutants->list[i - 1] = mutants->list[other];
        mutants->list[other] = last;
    }
}

static void expect_failure(const Course *course, const Chapter *chapter, const Mutant *mutant)
{
    file_write_text("mutant/main.c", mutant->text);
    const Verdict verdict = verdict_reach(course, chapter, "mutant/main.c",
                                          (CheckOptions){.folder = "checked", .prepared = true});
    const Finding *finding = verdict.finding_count ? verdict.findings : &(Finding){.message = ""};
    if (verdict.status == EXIT_REFUSED)
        end_unchecked(chapter->name, finding->message);
    printf("%zu %s | %s: %s at %d: %.*s\n", mutant->line, mutant->function, mutant->change,
           finding->diagnosis ? finding->diagnosis : "-", finding->line,
           (int)strcspn(finding->message, "\n"), finding->message);
    fflush(stdout);
    EXPECT(verdict.status == EXIT_FAILURE, "line %zu is not failed: %s | %s", mutant->line,
           mutant->function, mutant->change);
    if (!EXPECT(verdict.finding_count <= 1, "one fault gives several findings"))
        verdict_print(&verdict);
}

int main(int argc, char **argv)
{
    const Course course = course_open(NULL);
    const Chapter *chapter = course_find(&course, argc > 1 ? argv[1] : NULL);
    const char *amount = argc > 2 ? argv[2] : "all";
    const Strings source = lines_of(chapter->folder, "main.c");
    const Strings parent = chapter->from ? lines_of(chapter->from->folder, "main.c") : (Strings){0};
    const Strings list =
        lines_of(SOURCE_DIR "/tests/solutions", format("%s.equivalent", chapter->name));
    Mutants mutants = mutate(&source, &parent);
    expect_list_is_current(&list, &mutants);

    size_t left = atoi(amount) > 0 ? (size_t)atoi(amount) : mutants.count;
    if (left < mutants.count)
        shuffle(&mutants,
                (uint64_t)chapter->number + 1000 * strtoull(argc > 3 ? argv[3] : "1", NULL, 10));
    if (!text_equals(amount, "list"))
        verdict_prepare(chapter, false);
    for (size_t i = 0; i < mutants.count && left > 0; i++) {
        const Mutant *mutant = &mutants.list[i];
        const bool is_excused = is_equivalent(&list, mutant);
        if (text_equals(amount, "list"))
            printf("%zu %s | %s%s\n", mutant->line, mutant->function, mutant->change,
                   is_excused ? " (equivalent)" : "");
        else if (!is_excused)
            expect_failure(&course, chapter, mutant);
        left -= !is_excused;
    }
    return test_finish();
}
