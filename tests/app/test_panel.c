// The checks hide the panel. Here every chapter draws it, in windows of awkward sizes and on each
// simulated device, with no validation message; and no two chapters show the same thing.
#include "disk.h"
#include "expect.h"
#include "pictures.h"
#include "process.h"

#include <stdlib.h>
#include <string.h>

static Picture screenshot(const char *program, const char *size, const char *device)
{
    const char *const arguments[] = {program, "--screenshot", "shot.png", "--size",
                                     size,    "--simulate",   device,     NULL};
    Outcome outcome = process_run(&(Command){.arguments = arguments, .timeout = 200});
    Picture picture = {0};
    Problem problem;
    EXPECT(outcome_succeeded(&outcome) && !strstr(outcome.err, "validation") &&
               picture_load("shot.png", 4, 0, &picture, &problem),
           "%s at %s on %s: %s", program, size, device, outcome.err);
    outcome_free(&outcome);
    return picture;
}

int main(void)
{
    Strings rows = file_lines(BUILD_DIR "/chapters.tsv");
    Picture before = {0};
    for (size_t i = 0; i < rows.count; i++) {
        char *program =
            text_format(BUILD_DIR "/bin/%.*s", (int)strcspn(rows.items[i], "\t"), rows.items[i]);
        Picture tiny = screenshot(program, "1x1", "plain");
        Picture tall = screenshot(program, "200x900", "mobile");
        Picture usual = screenshot(program, "640x360", "discrete");
        EXPECT(!usual.pixels || share_differing(&usual, &before, 8) > 0.03,
               "%s looks like the chapter before", program);
        picture_free(&tiny);
        picture_free(&tall);
        picture_free(&before);
        before = usual;
        free(program);
    }
    picture_free(&before);
    strings_free(&rows);
    return test_finish();
}
