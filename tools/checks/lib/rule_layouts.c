// Follows each level and layer of each image through the commands, in the order that they run: its
// layout, whether it holds texels, and whether each access is ordered after the one before.
#include "hazards.h"

#include "base/util.h"

#include <stdlib.h>

#define BARRIER " VkImageMemoryBarrier*"

enum { MOST_LAYERS = 64 }; // that are followed

typedef struct {
    VkImageLayout layout;
    const Call *first_transition, *transition; // that gave it a layout
    const Call *last_use;
    Uses uses;
    bool has_texels;
    const Call *discard; // a barrier that threw its texels away
    VkImageLayout discarded_from;
    uint64_t rewritten; // texels, since then
} Part;

typedef struct {
    Rules *rules;
    Part **images; // by serial
    Hazards hazards;
    const Object **alive; // the images, as of the last wait or show, and those made since
    size_t alive_count;
} Replay;

// What a command does to one part.
typedef struct {
    const Call *call;
    const Object *image;
    uint32_t level;
    bool writes;
    VkImageLayout layout;
    uint64_t texels;
} Access;

static uint32_t level_count(const Object *image)
{
    return MIN(image->info.image.mipLevels, RECORD_MAX_LEVELS);
}

static uint32_t layer_count(const Object *image)
{
    return MIN(image->info.image.arrayLayers, MOST_LAYERS);
}

static Part *part_of(Replay *replay, const Object *image, uint32_t level, uint32_t layer)
{
    const size_t count = (size_t)level_count(image) * layer_count(image);
    Part **parts = &replay->images[image->serial];
    if (!*parts) {
        *parts = allocate(count + 1, sizeof(Part));
        for (size_t i = 0; i < count; i++) {
            (*parts)[i].layout = image->info.image.initialLayout;
            (*parts)[i].has_texels = (*parts)[i].layout == VK_IMAGE_LAYOUT_PREINITIALIZED;
        }
    }
    return &(*parts)[layer * level_count(image) + level];
}

static const char *part_name(Replay *replay, const Object *image, uint32_t level)
{
    return level_count(image) > 1 ? check_format(replay->rules->check, "level %u", level)
                                  : "the image";
}

static uint32_t layer_of(Replay *replay, const Object *image, const Part *part)
{
    return (uint32_t)((size_t)(part - part_of(replay, image, 0, 0)) / level_count(image));
}

// `use` needs that level or layer in the layout that `barrier` gave to others.
static void report_short_range(Replay *replay, const Call *barrier, const Call *use, uint32_t level,
                               const Part *part)
{
    const VkImageSubresourceRange *range = &barrier->barrier.subresourceRange;
    const bool is_layer = range_holds(range, level, 0);
    const char *kind = is_layer ? "layer" : "level";
    const char *near = is_layer ? ".layerCount .subresourceRange" BARRIER
                                : ".levelCount .subresourceRange" BARRIER;
    breach(replay->rules,
           (Breach){"wrong_layout", barrier, barrier->helper ? NULL : near, .moment = use},
           "this barrier's %sCount is %u, so %s %u is still %s when %s at line %d "
           "needs it in %s\nEach has a layout of its own. Have the barrier cover them all.",
           kind, is_layer ? range->layerCount : range->levelCount, kind,
           is_layer ? layer_of(replay, barrier->object, part) : level, layout_name(part->layout),
           use->function, use->place.line, layout_name(barrier->barrier.newLayout));
}

// The fault is in an earlier barrier if that was meant to include this level.
static bool blame_short_range(Replay *replay, const Call *call, const Object *image, uint32_t level,
                              const Part *part, VkImageLayout wanted)
{
    const Call *earlier = part_of(replay, image, 0, 0)->first_transition;
    if (part->transition || !earlier || earlier->barrier.newLayout != wanted)
        return false;
    report_short_range(replay, earlier, call, level, part);
    return true;
}

// The same for the barrier that gave the first layer its layout, and stopped short of this one.
static bool blame_missed_layer(Replay *replay, const Call *call, const Object *image,
                               uint32_t level, const Part *part, VkImageLayout wanted)
{
    const Call *earlier = part_of(replay, image, level, 0)->transition;
    if (!earlier || earlier->barrier.newLayout != wanted ||
        (part->transition && earlier < part->transition) ||
        range_holds(&earlier->barrier.subresourceRange, level, layer_of(replay, image, part)))
        return false;
    report_short_range(replay, earlier, call, level, part);
    return true;
}

static void report_discard(Replay *replay, const Part *part, const Object *image, uint32_t level,
                           const Call *use)
{
    breach(replay->rules,
           (Breach){"contents_discarded", part->discard, ".oldLayout" BARRIER, true, use},
           "oldLayout is UNDEFINED, but %s holds texels in %s\nUNDEFINED lets the driver throw "
           "them away, and some do. Name the layout that it is in.",
           part_name(replay, image, level), layout_name(part->discarded_from));
}

static void apply_barrier(Replay *replay, const Call *call, uint32_t level, Part *part)
{
    const VkImageMemoryBarrier2 *barrier = &call->barrier;
    // An acquire repeats its release's layouts.
    const bool repeats = barrier->srcQueueFamilyIndex != barrier->dstQueueFamilyIndex &&
                         part->layout == barrier->newLayout;
    if (barrier->oldLayout == VK_IMAGE_LAYOUT_UNDEFINED && part->has_texels && !repeats) {
        part->discard = part->discard ? part->discard : call;
        part->discarded_from = part->layout;
        part->rewritten = 0;
    } else if (barrier->oldLayout && barrier->oldLayout != part->layout && !repeats &&
               !blame_short_range(replay, call, call->object, level, part, barrier->oldLayout)) {
        breach(replay->rules, (Breach){"wrong_layout", call, ".oldLayout" BARRIER},
               "oldLayout is %s, but %s is in %s\n%s", layout_name(barrier->oldLayout),
               part_name(replay, call->object, level), layout_name(part->layout),
               part->transition
                   ? check_format(replay->rules->check, "The barrier at line %d left it so.",
                                  part->transition->place.line)
                   : "No barrier has moved it yet, and a new image starts as UNDEFINED.");
    }
    hazards_add_barrier(&replay->hazards, &part->uses, call);
    part->layout = barrier->newLayout;
    part->transition = call;
    part->first_transition = part->first_transition ? part->first_transition : call;
}

static void judge_layout(Replay *replay, const Access *access, const Part *part)
{
    const Call *call = access->call;
    const VkImageLayout best = access->writes ? VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL
                                              : VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const bool is_allowed = access->layout == best || access->layout == VK_IMAGE_LAYOUT_GENERAL;
    if (is_allowed &&
        (access->layout == part->layout ||
         blame_missed_layer(replay, call, access->image, access->level, part, access->layout)))
        return;
    const char *name = part_name(replay, access->image, access->level);
    if (!is_allowed || part->layout == best)
        breach(replay->rules, (Breach){"wrong_layout", call},
               "%s is told that %s is in %s, but it is in %s, and must be in %s to be %s",
               call->function, name, layout_name(access->layout), layout_name(part->layout),
               layout_name(best), access->writes ? "written" : "read");
    else if (part->transition && (!part->last_use || part->transition > part->last_use))
        breach(replay->rules,
               (Breach){"wrong_layout", part->transition, ".newLayout" BARRIER, .moment = call},
               "this barrier leaves %s in %s, but the %s that follows, at line %d, needs %s\nCheck "
               "newLayout, and the order of the barriers and the commands.",
               name, layout_name(part->layout), call->function, call->place.line,
               layout_name(access->layout));
    else if (!blame_short_range(replay, call, access->image, access->level, part, access->layout))
        breach(replay->rules,
               (Breach){"wrong_layout", call, "<",
                        .topics = call->kind == CALL_BLIT ? NULL : "barriers"},
               "%s needs %s in %s, but it is still in %s\nNo barrier has moved it there. Record "
               "one before this command.",
               call->function, name, layout_name(access->layout), layout_name(part->layout));
}

static void apply_access(Replay *replay, const Access *access, Part *part)
{
    const Call *call = access->call;
    judge_layout(replay, access, part);
    hazards_add_access(&replay->hazards, &part->uses, call, access->writes, access->level);
    if (!access->writes && part->discard)
        report_discard(replay, part, access->image, access->level, call);
    const VkExtent3D size = access->image->info.image.extent;
    part->rewritten += access->writes ? access->texels : 0;
    if (part->rewritten >=
        (uint64_t)level_side(size.width, access->level) * level_side(size.height, access->level))
        part->discard = NULL;
    part->has_texels |= access->writes;
    part->last_use = call;
}

static void apply_to_layers(Replay *replay, Access access, VkImageSubresourceLayers layers)
{
    access.level = layers.mipLevel;
    if (!access.image || access.level >= level_count(access.image))
        return;
    for (uint32_t layer = layers.baseArrayLayer;
         layer < layer_count(access.image) && layer - layers.baseArrayLayer < layers.layerCount;
         layer++)
        apply_access(replay, &access, part_of(replay, access.image, access.level, layer));
}

static void apply_to_range(Replay *replay, const Call *call, const VkImageSubresourceRange *range)
{
    for (uint32_t layer = 0; layer < layer_count(call->object); layer++)
        for (uint32_t level = 0; level < level_count(call->object); level++) {
            if (!range_holds(range, level, layer))
                continue;
            Part *part = part_of(replay, call->object, level, layer);
            if (call->kind == CALL_IMAGE_BARRIER)
                apply_barrier(replay, call, level, part);
            else
                apply_access(
                    replay,
                    &(Access){call, call->object, level, true, call->clear.layout, UINT32_MAX},
                    part);
        }
}

static void apply_global_barrier(Replay *replay, const Call *call)
{
    for (size_t i = 0; i < replay->alive_count; i++) {
        const Object *image = replay->alive[i];
        Part *parts = replay->images[image->serial];
        for (size_t p = 0; parts && p < (size_t)level_count(image) * layer_count(image); p++)
            hazards_add_barrier(&replay->hazards, &parts[p].uses, call);
    }
}

static void apply_command(Replay *replay, const Call *call)
{
    if (call->kind == CALL_EMPTY_BARRIER && text_ends_with(call->function, "2"))
        breach(replay->rules,
               (Breach){"empty_barrier", call,
                        ">VkDependencyInfo .imageMemoryBarrierCount VkDependencyInfo"},
               "imageMemoryBarrierCount is 0, so this command records no barrier\nThe image stays "
               "in the layout that it was in. Give the count as well as the pointer.");
    if ((call->kind == CALL_MEMORY_BARRIER && !call->handle.handle) ||
        (call->kind == CALL_EMPTY_BARRIER && call->barrier.srcStageMask))
        apply_global_barrier(replay, call);
    if (!call->object || call->object->type != VK_OBJECT_TYPE_IMAGE)
        return;
    if (call->kind == CALL_IMAGE_BARRIER || call->kind == CALL_CLEAR) {
        apply_to_range(replay, call,
                       call->kind == CALL_CLEAR ? &call->clear.range
                                                : &call->barrier.subresourceRange);
    } else if (call->kind == CALL_COPY_TO_IMAGE || call->kind == CALL_COPY_TO_BUFFER) {
        const VkExtent3D extent = call->copy.region.imageExtent;
        apply_to_layers(replay,
                        (Access){call, call->object, 0, call->kind == CALL_COPY_TO_IMAGE,
                                 call->copy.layout, (uint64_t)extent.width * extent.height},
                        call->copy.region.imageSubresource);
    } else if (call->kind == CALL_BLIT || call->kind == CALL_COPY_IMAGE) {
        const VkOffset3D *to = call->blit.region.dstOffsets;
        const int64_t texels = ((int64_t)to[1].x - to[0].x) * ((int64_t)to[1].y - to[0].y);
        apply_to_layers(replay, (Access){call, call->other, 0, false, call->blit.source_layout},
                        call->blit.region.srcSubresource);
        apply_to_layers(
            replay,
            (Access){call, call->object, 0, true, call->blit.layout, (uint64_t)llabs(texels)},
            call->blit.region.dstSubresource);
    }
}

static void judge_shown(Replay *replay, const Call *show, const Object *image, uint32_t level,
                        const Part *part)
{
    const VkImageLayout first = part_of(replay, image, level, 0)->layout;
    if (part->discard && layout_can_be_sampled(part->layout))
        report_discard(replay, part, image, level, show);
    if (layout_can_be_sampled(first) && !layout_can_be_sampled(part->layout))
        blame_missed_layer(replay, show, image, level, part, first);
}

// For a wait, and for a show, which waits too.
static void apply_wait(Replay *replay, const Call *call)
{
    for (size_t i = replay->alive_count; i-- > 0;)
        if (!is_alive_at(replay->rules->record, replay->alive[i], call))
            replay->alive[i] = replay->alive[--replay->alive_count];
    for (size_t i = 0; i < replay->alive_count; i++) {
        const Object *image = replay->alive[i];
        Part *parts = replay->images[image->serial];
        const size_t levels = level_count(image);
        for (size_t p = 0; parts && p < levels * layer_count(image); p++) {
            parts[p].uses = (Uses){0};
            if (call->kind == CALL_SHOW)
                judge_shown(replay, call, image, (uint32_t)(p % levels), &parts[p]);
        }
    }
}

static bool is_recorded(const Call *call)
{
    return call->kind > CALL_BEGIN_COMMANDS && call->kind < CALL_BIND_SET;
}

// Runs the commands that were recorded into the submitted buffer.
static void apply_submit(Replay *replay, const Call *submit)
{
    const Call *first = submit;
    while (first > replay->rules->record->calls &&
           !(first->kind == CALL_BEGIN_COMMANDS && first->cmd == submit->cmd))
        first--;
    for (const Call *call = first; call < submit; call++)
        if (is_recorded(call) && call->cmd == submit->cmd)
            apply_command(replay, call);
}

static void replay_record(Hazards hazards)
{
    Rules *rules = hazards.rules;
    const Record *record = rules->record;
    hazards.is_plain = true;
    EACH_CALL (call, record)
        hazards.is_plain &= call->kind != CALL_MEMORY_BARRIER && call->kind != CALL_QUEUE_WAIT &&
                            call->kind != CALL_EMPTY_BARRIER;
    Replay replay = {rules, (Part **)allocate(record->last_serial + 1, sizeof(Part *)), hazards,
                     (const Object **)allocate(record->last_serial + 1, sizeof(Object *))};
    const Call *last_submit = call_last(record, NULL, CALL_SUBMIT, NULL);
    EACH_CALL (call, record) {
        if (call->kind == CALL_CREATE && call->object && call->handle.type == VK_OBJECT_TYPE_IMAGE)
            replay.alive[replay.alive_count++] = call->object;
        else if (call->kind == CALL_SUBMIT && call->cmd)
            apply_submit(&replay, call);
        else if (is_recorded(call) && rules->in_trouble && (!last_submit || call > last_submit))
            apply_command(&replay, call); // the program never came to its submit
        else if (call->kind == CALL_HOST_KNOWS || call->kind == CALL_SHOW)
            apply_wait(&replay, call);
    }
    for (size_t i = 0; i <= record->last_serial; i++)
        free(replay.images[i]);
    free((void *)replay.images);
    free((void *)replay.alive);
}

void judge_layouts(Rules *rules)
{
    replay_record((Hazards){rules});
}

const TransitionOrder *judge_transitions(Check *check, const Record *record)
{
    TransitionOrder *orders = check_own(check, allocate(record->count + 1, sizeof *orders));
    replay_record((Hazards){&(Rules){check, record, .in_trouble = true}, .transitions = orders});
    return orders;
}
