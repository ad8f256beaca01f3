// All tiles come from one set, which is valid on any device that has the feature; and a fallback.
#include "base/util.h"
#include "calls.h"
#include "disk.h"
#include "mosaic.h"
#include "shader.h"
#include "source.h"

#include <string.h>

#define TABLE "A table of textures"
#define LIMITS "Ask how large it may be"
#define SLOTS "Fill the slots"
#define SHADER "Index in the shader"

enum { SIDE = 8, TILES = SIDE * SIDE, MOST_TILES = 32 * 32, PLAIN_LIMIT = 16 };
enum { SMALL_SET = 1212 }; // maxPerSetDescriptors under VKT_WITHOUT=large_sets

static Mosaic tiles(Check *check)
{
    static Mosaic mosaic;
    return mosaic.path ? mosaic : (mosaic = mosaic_create(check, SIDE, 7, 5));
}

static bool falls_back(Check *check, const Run *run)
{
    return *run_fact(check, run, "note.a set each") && !*run_fact(check, run, "note.one set");
}

static const Call *table_layout(const Run *run)
{
    return call_next_made(&run->record, NULL, VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT);
}

static uint32_t slots_of(const Call *layout)
{
    return layout ? layout->info.set_layout.bindings[0].descriptorCount : 0;
}

static Run run_table(Check *check)
{
    const Mosaic mosaic = tiles(check);
    const Run run = run_trial(check, mosaic_trial(check, &mosaic, "discrete", "--set compare=off"));
    const char *indexing = run_fact(check, &run, "note.indexing");
    if (text_equals(indexing, "no") && !*run_fact(check, &run, "note.one set"))
        check_give_up(
            check,
            "this device lacks descriptor indexing, or room for the table. SwiftShader (Debian's "
            "chromium-common), a current lavapipe and most GPUs have both; "
            "docs/devices.md says how to choose one");
    if (text_equals(indexing, "small tables") && falls_back(check, &run))
        check_give_up(check, "this device lacks room for GPU_TABLE_SLOTS textures, so the program "
                             "makes no table here. Test gpu->has.bindless, and see \"" LIMITS
                             "\" in the lesson");
    return run;
}

// SwiftShader counts only a pool's bytes, so it takes one of the wrong type.
static void expect_pool_type(Check *check, const Run *run)
{
    const Call *pool = call_next_made(&run->record, NULL, VK_OBJECT_TYPE_DESCRIPTOR_POOL);
    if (pool && run->status == 0 && pool->info.pool.count == 1 &&
        pool->info.pool.sizes[0].type != VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
        check_fail_at(check, pool, "VkDescriptorPoolSize", "pool_too_small",
                      "the pool has no room for descriptors of type COMBINED_IMAGE_SAMPLER\n"
                      "A pool's types must be the layout's.");
}

static void judge_table(Check *check)
{
    mosaic_run_twice(check, SIDE);
    const Run run = run_table(check);
    const Call *layout = table_layout(&run);
    const uint32_t slots = slots_of(layout);
    if (!layout || slots < MOST_TILES)
        check_fail_at(
            check, layout, ".descriptorCount VkDescriptorSetLayoutBinding", "no_table",
            "the set layout has %u slots, but there may be 1024 tiles\n"
            "Make binding 0 an array of GPU_TABLE_SLOTS textures, or as many as the device allows.",
            slots);
    expect_pool_type(check, &run);
    const uint32_t flags = layout->info.set_layout.flags[0];
    if (!(flags & VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT))
        check_fail_at(check, layout, ".pNext VkDescriptorBindingFlags", "plain_limits",
                      "the binding has %u slots, but no UPDATE_AFTER_BIND flag\nWithout it the "
                      "plain limits apply, which may be as low as %d textures.",
                      slots, PLAIN_LIMIT);
    if (!(flags & VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT) &&
        call_count(&run.record, CALL_WRITE_DESCRIPTOR, NULL) < slots)
        check_fail_at(check, layout, "VkDescriptorBindingFlags", "not_partially_bound",
                      "some of the %u slots are empty, but the binding has no PARTIALLY_BOUND "
                      "flag\nWithout it every slot must be written, even those that are not read.",
                      slots);
}

#define TOO_LARGE_ADVICE                                                                           \
    "Ask vkGetDescriptorSetLayoutSupport, and make do with maxPerSetDescriptors if it says no."

static void expect_table_to_fit(Check *check, const char *variable)
{
    const Mosaic mosaic = tiles(check);
    Trial trial = mosaic_trial(check, &mosaic, "discrete", "--set compare=off");
    trial.variable = variable;
    const Run run = run_trial(check, trial);
    const Call *layout = table_layout(&run);
    const uint32_t slots = slots_of(layout);
    if (run.status != 0) // validation has named the fault
        check_not_reached(check);
    expect_every_tile(check, &mosaic, &run, NULL);
    if (falls_back(check, &run))
        check_advise(
            check, NULL, "descriptor_indexing GPU_TABLE_SLOTS demo_show_a_set_each", "fixed_table",
            "a device with smaller limits, such as a Mac, gets a set for each tile, though a table "
            "of them would fit\n"
            "Test gpu->has.bindless, and size the table as \"" LIMITS "\" in the lesson does.");
    else if (slots > SMALL_SET) // layer 1.3.239 does not object
        check_fail_at(
            check, layout, ".descriptorCount VkDescriptorSetLayoutBinding", "set_too_large",
            "the set layout has %u slots, but this device supports only %d\n" TOO_LARGE_ADVICE,
            slots, SMALL_SET);
    else if (slots < MOST_TILES)
        check_fail_at(
            check, layout, ".descriptorCount VkDescriptorSetLayoutBinding", "table_too_small",
            "the set layout has %u slots on this device, which has room for all %d tiles\n"
            "Take the least of its limits, and no less.",
            slots, MOST_TILES);
}

static void judge_limits(Check *check)
{
    expect_table_to_fit(check, "VKT_WITHOUT=large_sets");
    expect_table_to_fit(check, "VKT_WITHOUT=large_sets,many_samplers");
}

// Tile i has the i-th image, and the shader looks for it in slot i.
static void judge_slots(Check *check)
{
    const Mosaic mosaic = tiles(check);
    const Run run = run_table(check);
    const Object *const *images = mosaic_images(check, &mosaic, &run);
    const Call *writes[TILES] = {0}, *last = NULL;
    FOR_CALLS (write, &run.record, CALL_WRITE_DESCRIPTOR, NULL) {
        last = write;
        if (write->descriptor.element < TILES)
            writes[write->descriptor.element] = write;
    }
    for (int i = 0; i < TILES; i++)
        if (!writes[i] || !writes[i]->object || writes[i]->object->parent != images[i]->handle)
            check_fail_at(check, last, ".dstArrayElement VkWriteDescriptorSet", "wrong_slot",
                          "slot %d %s, but the shader looks there for tile %d\n"
                          "Write each tile's view to the slot of its own number.",
                          i, writes[i] ? "has another tile's view" : "is empty", i);
}

// No software driver shows the lack in its pixels, so look for SPIR-V's OpDecorate NonUniform.
static bool marks_an_index(Check *check)
{
    size_t size = 0;
    const char *bytes = check_own(check, file_read(check_program(check), &size));
    const uint32_t decorate = 3 << 16 | 71, non_uniform = 5300;
    for (size_t at = 0; at + 12 <= size; at += 4)
        if (!memcmp(bytes + at, &decorate, 4) && !memcmp(bytes + at + 8, &non_uniform, 4))
            return true;
    return false;
}

static void judge_shader(Check *check)
{
    const Mosaic mosaic = tiles(check);
    const Run run = run_table(check);
    const uint32_t shown = mosaic_tiles_shown(check, &mosaic, &run);
    Place place = shader_texture_indexing(check);
    place = place.file ? place : sources_find(check, "texture*");
    if (shown < TILES)
        check_fail_in(check, place, "tiles_missing",
                      "the table is right, but only %u of %d tiles are on screen\n"
                      "Declare an array of textures in the shader, and index it by `instance`.",
                      shown, TILES);
    if (!marks_an_index(check))
        check_fail_in(check, place, "uniform_index",
                      "the index differs within the draw, but is not marked with nonuniformEXT()\n"
                      "Some GPUs then use one invocation's texture for its whole group.");
}

static void judge_fallback(Check *check)
{
    const Mosaic mosaic = tiles(check);
    Trial trial = mosaic_trial(check, &mosaic, "mobile", "");
    trial.variable = "VKT_WITHOUT=descriptor_indexing";
    const Run run = run_trial(check, trial);
    expect_every_tile(check, &mosaic, &run, NULL);
}

static const Goal GOALS[] = {
    {"table", "One binding holds a table of textures", TABLE, judge_table,
     .hints = {"Which member of a binding makes it an array? Which rules must be lifted for it?",
               "Chain binding flags to the layout: partially bound, and update after bind.",
               "The layout's flags and the pool's must each say update after bind as well."}},
    {"slots", "Each tile is in its own slot", SLOTS, judge_slots, .needs = "table",
     .hints = {"A write names a set and a binding. What names the place in an array?",
               "Write each tile once, to the element of its own number.",
               "Set dstArrayElement to the tile's index, with a descriptorCount of 1."}},
    {"index", "The shader picks a slot for each instance", SHADER, judge_shader, .needs = "slots",
     .hints =
         {"What tells one copy of the quad from another? Is it the same all through the draw?",
          "Declare `pictures[]` and the flat input `instance`, at location 4.",
          "texture(pictures[nonuniformEXT(instance)], st), with GL_EXT_nonuniform_qualifier."}},
    {"limits", "The table fits a device with small limits", LIMITS, judge_limits, .needs = "index",
     .hints = {"Who says that a set may hold 4,096 descriptors? And a shader stage?",
               "Take the least of GPU_TABLE_SLOTS and the limits on update after bind.",
               TOO_LARGE_ADVICE}},
    {"fallback", "A device without the feature gets a set each", SLOTS, judge_fallback,
     .needs = "table",
     .hints = {"What happens to your layout's flags on a device that lacks the feature?",
               "Test gpu->has.bindless before you make the table.",
               "Without it, call demo_show_a_set_each() and go on to the next picture."}},
    {0},
};

static const Hint HINTS[] = {
    {"support-09582",
     {"set_too_large", "the set layout has more slots than this device supports\n" TOO_LARGE_ADVICE,
      LIMITS, .near = ".descriptorCount VkDescriptorSetLayoutBinding"}},
    {"UpdateAfterBindSamplers",
     {"too_many_samplers",
      "the table has more slots than this device allows samplers\n"
      "Each slot counts as a sampler and as an image. Keep to the least of the limits on update "
      "after bind.",
      LIMITS, .near = "@.descriptorCount"}},
    {"pSetLayouts-03044",
     {"plain_pool",
      "the set's layout is for update after bind, but its pool is not\n"
      "Give the pool VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT.",
      TABLE, .near = "VkDescriptorPoolCreateInfo"}},
    {0},
};

const Plan PLAN = {GOALS, HINTS, .keeps = ""};
