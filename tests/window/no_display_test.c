// With no display, or no driver to draw to one, a chapter gives one line that says what to do.
#include "chapter.h"

#include <string.h>

static void expect_one_line(const char *const *environment, const char *advice)
{
    Outcome outcome = process_run(&(Command){
        .arguments = WORDS(CHAPTER("07_sampler")),
        .environment = environment,
        .timeout = 120,
    });
    const char *end = strchr(outcome.err, '\n');
    EXPECT(outcome.ending == ENDED_BY_EXIT && outcome.status == 1, "%s: the status is %d",
           environment[0], outcome.status);
    EXPECT(end && !end[1] && strstr(outcome.err, advice), "%s: expected one line with %s:\n%s",
           environment[0], advice, outcome.err);
    outcome_free(&outcome);
}

int main(void)
{
    // Without a runtime folder, as in a container, and with one that holds no socket, as over ssh.
    expect_one_line(WORDS("XDG_RUNTIME_DIR", "DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"),
                    "--screenshot");
    expect_one_line(
        WORDS(("XDG_RUNTIME_DIR=" BUILD_DIR), "DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"),
        "--screenshot");
    expect_one_line(WORDS("SDL_VIDEODRIVER=dummy"), "--screenshot");

    Desktop desktop = desktop_start(X11);
    expect_one_line(WORDS("VK_ICD_FILENAMES=absent.json", "VK_DRIVER_FILES=absent.json"),
                    "mesa-vulkan-drivers");
    desktop_stop(&desktop);
    return test_finish();
}
