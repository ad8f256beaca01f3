#include "chains.h"
#include "files/encode.h"

Ktx2 blank_chain(Check *check, VkFormat format, uint32_t width, uint32_t height)
{
    const Picture blank = blank_picture(check, width, height);
    Ktx2 chain;
    Problem problem;
    if (!ktx2_bake(&blank, format, &chain, &problem))
        check_give_up(check, problem.text);
    check_own(check, chain.data);
    return chain;
}

const char *save_chain(Check *check, const Ktx2 *chain)
{
    const char *path = check_path(check, "input.ktx2");
    Problem problem;
    if (!ktx2_save(path, chain, &problem))
        check_give_up(check, problem.text);
    return path;
}

Run read_subresource(Check *check, Trial trial, uint32_t level, uint32_t layer)
{
    const char *const devices[] = {NULL, "discrete", "mobile"};
    if (!trial.simulate)
        trial.simulate = devices[(level + layer) % 3];
    trial.options = check_format(check, "--level %u --layer %u %s", level, layer,
                                 trial.options ? trial.options : "");
    trial.texture = true;
    return run_trial(check, trial);
}

void expect_fact_starting(Check *check, const Run *run, const char *name, const char *start,
                          Fault fault)
{
    const char *value = run_fact(check, run, name);
    if (!text_starts_with(value, start))
        check_fail(check, fault, "%s is \"%s\" where \"%s\" is due", name, value, start);
}

void expect_refusal_without_bc(Check *check, const char *section)
{
    const Ktx2 chain = blank_chain(check, VK_FORMAT_BC1_RGB_SRGB_BLOCK, 8, 8);
    const Run run = run_trial(
        check, (Trial){save_chain(check, &chain), .simulate = "mobile", .may_refuse = true});
    if (run.status == 0)
        check_fail(check,
                   (Fault){"not_refused",
                           "A file in a format that the device lacks must be refused, by name.",
                           section},
                   "a BC1 file seemed to load on a device without BC");
}
