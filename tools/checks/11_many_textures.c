// Several pictures: each is drawn, loaded once and destroyed in reverse order; a bad one is loud.
#include "pictures.h"
#include "run.h"

#include <string.h>

#define LOAD_ONCE "Load each name once"
#define DELETION_QUEUE "A deletion queue"

// Each picture has a width of its own, by which the trace knows its image.
enum { PICTURES = 3, FIRST_WIDTH = 37, HEIGHT = 19, ENOUGH_PIXELS = 20 };

static const uint8_t COLOURS[PICTURES][4] = {
    {220, 70, 30, 255}, {40, 180, 90, 255}, {230, 200, 60, 255}};

static const Hint HINTS[] = {
    {"takes one picture",
     {"one_picture", "Your program takes only one picture. Ask app_pictures() for all of them.",
      "Put it together"}},
    {"OUT_OF_POOL_MEMORY",
     {"pool_too_small", "The pool runs out. It needs room for a set and a descriptor an object.",
      "A set for each object"}},
    {"vkDestroyDevice-device",
     {"leak", "An object is never destroyed. Put each one on the queue as soon as it is made.",
      DELETION_QUEUE}},
    {0},
};

static size_t count_near(const Picture *picture, const uint8_t colour[4], int tolerance)
{
    size_t count = 0;
    for (uint32_t y = 0; y < picture->height; y++)
        for (uint32_t x = 0; x < picture->width; x++)
            count += texel_distance(texel_at(picture, x, y), colour) <= tolerance;
    return count;
}

static void expect_all_drawn(Check *check, const Run *run)
{
    for (int i = 0; i < PICTURES; i++)
        if (count_near(&run->screenshot, COLOURS[i], 2) < ENOUGH_PIXELS)
            check_fail(check,
                       (Fault){"picture_not_drawn",
                               "A picture is on no object. Writing a set is not a command, so "
                               "objects that share a set all show what was written to it last.",
                               "A set for each object"},
                       "picture %d of %d is not on screen", i + 1, PICTURES);
}

static const char *creation_of(const char *from, int picture)
{
    const char *line = trace_find(from, "vkCreateImage");
    while (line && trace_value(line, "width") != (uint64_t)FIRST_WIDTH + picture)
        line = trace_find(line + 1, "vkCreateImage");
    return line;
}

static void expect_loaded_once(Check *check, const Run *run)
{
    for (int i = 0; i < PICTURES; i++) {
        const char *first = creation_of(run->trace, i);
        if (first && creation_of(first + 1, i))
            check_fail(check,
                       (Fault){"loaded_twice",
                               "A name that is asked for again is loaded again. Look it up first, "
                               "and compare its letters rather than its address.",
                               LOAD_ONCE},
                       "picture %d has more than one image", i + 1);
    }
}

static const char *destruction_of(const char *creation)
{
    const char *line = trace_find(creation, "vkDestroyImage");
    while (line && trace_value(line, "image") != trace_value(creation, "image"))
        line = trace_find(line + 1, "vkDestroyImage");
    return line;
}

static void expect_reverse_teardown(Check *check, const Run *run)
{
    for (int i = 1; i < PICTURES; i++) {
        const char *one = creation_of(run->trace, i - 1), *other = creation_of(run->trace, i);
        if ((one < other) == (destruction_of(one) < destruction_of(other)))
            check_fail(check,
                       (Fault){"wrong_order",
                               "Textures are destroyed in the order that they were made. Go from "
                               "the newest to the oldest.",
                               DELETION_QUEUE},
                       "pictures %d and %d", i, i + 1);
    }
}

static void expect_placeholder(Check *check, const char *good)
{
    const char *const missing[] = {check_path(check, "missing.png"), NULL};
    const Run run =
        run_trial(check, (Trial){good, missing, .width = 320, .height = 240, .may_refuse = true});
    if (run.status != 0 ||
        count_near(&run.screenshot, (uint8_t[]){255, 0, 255, 255}, 60) < ENOUGH_PIXELS)
        check_fail(check,
                   (Fault){"no_placeholder",
                           "A missing file should give a magenta placeholder, and the program "
                           "should go on.",
                           LOAD_ONCE},
                   "exit status %d\n%s", run.status, run.err);
    if (!strstr(run.err, "missing.png"))
        check_fail(check,
                   (Fault){"silent_placeholder",
                           "Nothing says which file is missing. Print the loader's problem on "
                           "standard error.",
                           LOAD_ONCE},
                   "standard error does not name missing.png");
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    const char *paths[PICTURES];
    for (int i = 0; i < PICTURES; i++) {
        Picture picture = flat_picture(check, FIRST_WIDTH + i, HEIGHT, COLOURS[i]);
        paths[i] = save_input(check, &picture, 3);
    }
    const char *const requests[] = {paths[0], paths[1], paths[0], paths[2], paths[1], NULL};
    const char *const devices[] = {NULL, "discrete", "mobile"};
    for (int i = 0; i < 3; i++) {
        const Run run = run_trial(check, (Trial){.pictures = requests,
                                                 .simulate = devices[i],
                                                 .width = 320,
                                                 .height = 240,
                                                 .trace = true});
        expect_all_drawn(check, &run);
        expect_loaded_once(check, &run);
        expect_reverse_teardown(check, &run);
    }
    expect_placeholder(check, paths[0]);
    return check_pass(check);
}
