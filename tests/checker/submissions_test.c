// Programs that were written without sight of the checks get the verdicts that they are labelled
// with. They lie beside VKT_TEST_IMAGES.
#include "expect.h"
#include "verdict.h"

#include <stdlib.h>
#include <string.h>

#define FOLDER TEST_IMAGES "/../submissions"

int main(void)
{
    const Course course = course_open(NULL);
    const Strings rows = lines_of(FOLDER, "expected.tsv");
    const Chapter *prepared = NULL;
    for (size_t i = 1; i < rows.count; i++) {
        const Strings words = keep_list(text_words(rows.items[i])); // the file, then its verdict
        const Chapter *chapter = course_find(&course, format("%d", atoi(words.items[0])));
        const Verdict verdict =
            verdict_reach(&course, chapter, format(FOLDER "/%s", words.items[0]),
                          (CheckOptions){.folder = "checked", .prepared = chapter == prepared});
        prepared = chapter;
        const bool passes = text_equals(words.items[1], "pass");
        if (!EXPECT(verdict.status == !passes && (passes || verdict.findings[0].line > 0), "%s",
                    rows.items[i]))
            verdict_print(&verdict);
    }
    return test_finish();
}
