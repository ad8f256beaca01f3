// Each pane shows its compare operation as the specification's "Depth Compare Operation" gives it.
#include "sampler.h"
#include "upload.h"

#include <math.h>
#include <string.h>

#define DEPTH "Make a depth texture"
#define SAMPLER "Compare in the sampler"
#define SHADER "Ask with a reference"

#define NOT_DEPTH                                                                                  \
    {                                                                                              \
        "not_a_depth_format", "Only a depth format is sure to allow comparing. Use D32_SFLOAT.",   \
            DEPTH                                                                                  \
    }

static const Hint HINTS[] = {{"None-06479", NOT_DEPTH}, {0}};

enum { WIDTH = 12, HEIGHT = 8, PANE_WIDTH = 4 * WIDTH, PANE_HEIGHT = 4 * HEIGHT, OPERATIONS = 8 };

typedef struct {
    double reference;
    VkFilter filter;
    bool reversed; // the texel stands on the left, as it should not
} Question;

// In eighths. Every depth occurs, and no flip gives the same picture.
static int depth_at(uint32_t x, uint32_t y)
{
    return (int)((x / 2 + y * y / 3 + x * y / 7) % 9);
}

static bool passes(VkCompareOp operation, double left, double right)
{
    const bool answers[] = {
        [VK_COMPARE_OP_NEVER] = false,
        [VK_COMPARE_OP_LESS] = (left < right),
        [VK_COMPARE_OP_EQUAL] = left == right,
        [VK_COMPARE_OP_LESS_OR_EQUAL] = left <= right,
        [VK_COMPARE_OP_GREATER] = (left > right),
        [VK_COMPARE_OP_NOT_EQUAL] = left != right,
        [VK_COMPARE_OP_GREATER_OR_EQUAL] = left >= right,
        [VK_COMPARE_OP_ALWAYS] = true,
    };
    return answers[operation];
}

static void store_answer(uint8_t *texel, double passed)
{
    memset(texel, (int)lround(255 * passed), 3);
    texel[3] = 255;
}

// All eight panes, with the share that passes as grey: compare first, and filter the answers.
static Picture expected_answers(Check *check, Question question)
{
    const Picture all = blank_picture(check, 3 * PANE_WIDTH, 3 * PANE_HEIGHT);
    const Picture answers = blank_picture(check, WIDTH, HEIGHT);
    const CpuSampler sampler = {question.filter, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE};
    for (uint32_t pane = 0; pane < OPERATIONS; pane++) {
        for (uint32_t i = 0; i < WIDTH * HEIGHT; i++) {
            const double sides[] = {question.reference, depth_at(i % WIDTH, i / WIDTH) / 8.0};
            store_answer(
                texel_at(&answers, i % WIDTH, i / WIDTH),
                passes((VkCompareOp)pane, sides[question.reversed], sides[!question.reversed]));
        }
        for (uint32_t i = 0; i < PANE_WIDTH * PANE_HEIGHT; i++) {
            const uint32_t x = i % PANE_WIDTH, y = i / PANE_WIDTH;
            double passed[4];
            cpu_sample(&answers, &sampler, (x + 0.5) / PANE_WIDTH, (y + 0.5) / PANE_HEIGHT, passed);
            store_answer(texel_at(&all, pane % 3 * PANE_WIDTH + x, pane / 3 * PANE_HEIGHT + y),
                         passed[0]);
        }
    }
    return all;
}

// The same from a screenshot, whose red is the answer.
static Picture shown_answers(Check *check, const Picture *screenshot)
{
    const Picture all = crop_picture(check, screenshot, 0, 0, 3 * PANE_WIDTH, 3 * PANE_HEIGHT);
    for (uint32_t y = 0; y < all.height; y++)
        for (uint32_t x = 0; x < all.width; x++) {
            uint8_t *texel = texel_at(&all, x, y);
            store_answer(texel, srgb_to_light(texel[0]));
            if (y / PANE_HEIGHT * 3 + x / PANE_WIDTH == OPERATIONS)
                memset(texel, 0, 4);
        }
    return all;
}

static bool answers_match(Check *check, const Picture *yours, Question question)
{
    const Picture expected = expected_answers(check, question);
    return share_differing(yours, &expected, 8) == 0;
}

static void expect_answers(Check *check, const char *path, Question question, const char *simulate)
{
    const bool linear = question.filter == VK_FILTER_LINEAR;
    const char *options = check_format(check, "--set reference=%g --set filter=%s",
                                       question.reference, linear ? "linear" : "nearest");
    const Run run = run_trial(check, (Trial){path, .options = options, .simulate = simulate,
                                             .width = 3 * PANE_WIDTH, .height = 3 * PANE_HEIGHT});
    const Picture yours = shown_answers(check, &run.screenshot);
    if (answers_match(check, &yours, question))
        return;
    Fault fault = {"wrong_answers",
                   "The panes do not show the comparison. Pane N needs VkCompareOp N, and the "
                   "shader a sampler2DShadow with the reference as its third coordinate.",
                   SHADER};
    if (answers_match(check, &yours, (Question){question.reference, question.filter, true}))
        fault = (Fault){"operands_swapped",
                        "LESS and GREATER have changed places. The reference stands on the left: "
                        "LESS passes where reference < texel.",
                        SAMPLER};
    else if (answers_match(check, &yours, (Question){question.reference, VK_FILTER_NEAREST}))
        fault = (Fault){"not_filtered",
                        "With filter=linear the edges should be soft: a blend of four answers.",
                        SAMPLER};
    const Picture expected = expected_answers(check, question);
    check_fail_showing(check, fault, &yours, &expected);
}

static void expect_depths_and_samplers(Check *check, const char *path, const Picture *input)
{
    const Run run = run_trial(check, (Trial){path, .texture = true, .trace = true});
    const char *format = run_fact(check, &run, "image.format");
    if (!text_starts_with(format, "D"))
        check_fail(check, (Fault)NOT_DEPTH, "the texture's format is %s", format);
    expect_picture(check, (Comparison){&run.texture, input, .tolerance = 1, .section = DEPTH,
                                       .otherwise = {"wrong_depths",
                                                     "The depths are not the picture's greys, as "
                                                     "floats from 0 to 1."}});
    for (uint64_t operation = 0; operation < OPERATIONS; operation++)
        if (!trace_find_with(&run, "vkCreateSampler", "compare", operation))
            check_fail(check,
                       (Fault){"compare_off",
                               "A compare operation has no sampler. compareOp counts only with "
                               "compareEnable.",
                               SAMPLER},
                       "no sampler compares with VkCompareOp %d", (int)operation);
}

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    Picture input = blank_picture(check, WIDTH, HEIGHT);
    for (uint32_t i = 0; i < WIDTH * HEIGHT; i++)
        store_answer(texel_at(&input, i % WIDTH, i / WIDTH), depth_at(i % WIDTH, i / WIDTH) / 8.0);
    const char *path = save_input(check, &input, 1);
    expect_depths_and_samplers(check, path, &input);
    expect_answers(check, path, (Question){0.375, VK_FILTER_NEAREST}, NULL);
    expect_answers(check, path, (Question){0, VK_FILTER_NEAREST}, "discrete");
    expect_answers(check, path, (Question){1, VK_FILTER_NEAREST}, "mobile");
    expect_answers(check, path, (Question){0.5, VK_FILTER_LINEAR}, NULL);
    expect_answers(check, path, (Question){0.7, VK_FILTER_LINEAR}, "mobile");
    return check_pass(check);
}
