#include "tour.h"

#include "base/util.h"
#include "source.h"
#include "state.h"

#include <string.h>

enum { MOST_STOPS = 32, LEG_COUNT = 3 };

// A picture to drop, or the same one again with a control changed.
typedef struct {
    Picture input;
    Purpose purpose;
    const char *step;
} Stop;

// One run.
typedef struct {
    const char *simulate, *variable;
    Stop stops[MOST_STOPS];
    size_t count;
    uint32_t drawn_steps; // for the one in which the controls go round; else 0
} Leg;

typedef struct Tour {
    Leg legs[LEG_COUNT];
} Tour;

static void add_picture(Check *check, Leg *leg, Picture input, uint32_t channels, Purpose purpose)
{
    const char *step = check_format(check, "+%s", save_input(check, &input, channels));
    leg->stops[leg->count++] = (Stop){input, purpose, step};
}

static void add_awkward(Check *check, Leg *leg, uint32_t width, uint32_t height, uint32_t channels)
{
    add_picture(check, leg, awkward_picture(check, width, height, channels), channels, ANY_PICTURE);
}

// Its green is black and white, where means of sRGB bytes and of light differ most.
static Picture halving_picture(Check *check)
{
    const Picture picture = pattern_picture(check, 32, 8), checker = checker_picture(check, 32, 8);
    for (size_t green = 1; green < (size_t)32 * 8 * 4; green += 4)
        picture.pixels[green] = checker.pixels[green];
    return picture;
}

static Trial trial_of(const Leg *leg, const char *steps[MOST_STOPS])
{
    for (size_t i = 0; i < leg->count; i++)
        steps[i] = i + 1 < leg->count ? leg->stops[i + 1].step : NULL;
    return (Trial){leg->stops[0].step + 1,
                   .options = "--time 0",
                   .simulate = leg->simulate,
                   .variable = leg->variable,
                   .width = TOUR_WIDTH,
                   .height = TOUR_HEIGHT,
                   .steps = steps,
                   .toured_steps = leg->drawn_steps ? leg->drawn_steps : MOST_STOPS,
                   .ignores_leaked_ram = !leg->drawn_steps};
}

static void add_control_changes(Leg *leg, int chapter)
{
    static const char *const CHANGES[] = {
        "swizzle=bgra",
        "swizzle=rrr1",
        "swizzle=aaa1",
        "swizzle=rgba",
        "address=clamp_to_edge",
        "address=mirror_clamp_to_edge",
        "address=clamp_to_border",
        "border=opaque_black",
        "filter=nearest",
        "border=transparent_black",
        "border=opaque_white",
        "address=mirrored_repeat",
        "address=repeat",
        "filter=linear",
        "mipmaps=off",
        "mipmaps=on",
    };
    for (size_t i = 0; i < COUNT_OF(CHANGES); i++)
        if (chapter >= (*CHANGES[i] == 's' ? 6 : *CHANGES[i] == 'm' ? 9 : 7)) {
            leg->stops[leg->count] = leg->stops[leg->count - 1];
            leg->stops[leg->count++].step = CHANGES[i];
        }
    // From chapter 08 on the record tells all that a further frame could.
    leg->drawn_steps = chapter >= 8 ? 2 : MOST_STOPS;
}

static void plan_tour(Check *check)
{
    check->tour = check_own(check, allocate(1, sizeof(Tour)));
    Leg *plain = &check->tour->legs[0], *discrete = plain + 1, *mobile = plain + 2;
    const int chapter = check_chapter(check);
    const char *steps[MOST_STOPS];
    add_awkward(check, plain, 127, 85, 3);
    add_picture(check, plain, halving_picture(check), 4, ANY_PICTURE);
    add_awkward(check, plain, 1, 1, 2);
    if (chapter == 5 || chapter == 6)
        add_picture(check, plain, pattern_picture(check, TOUR_WIDTH, TOUR_HEIGHT), 3, SCREEN_SIZED);
    else if (chapter >= 9)
        add_awkward(check, plain, 1, 64, 3);
    run_ahead(check, trial_of(plain, steps));

    *mobile = (Leg){"mobile", "VKT_WITHOUT=mirror_clamp"};
    add_awkward(check, mobile, 500, 3, 4);
    add_picture(check, mobile, quarters_picture(check, 128, 128), 3, QUARTERS);
    if (chapter >= 9)
        add_picture(check, mobile, checker_picture(check, 256, 256), 1, CHECKER);
    run_ahead(check, trial_of(mobile, steps));

    discrete->simulate = "discrete";
    add_awkward(check, discrete, 33, 70, 1);
    Picture few = pattern_picture(check, 5, 3);
    for (uint32_t i = 0; i < few.width * few.height; i++)
        few.pixels[4 * i + 3] = (uint8_t)(255 - 9 * i);
    add_picture(check, discrete, few, 4, FEW_TEXELS);
    add_control_changes(discrete, chapter);
    run_ahead(check, trial_of(discrete, steps));
}

// The newest such object that was made for this picture, even if it failed or is gone.
static const Call *made_for(const Sight *sight, VkObjectType type)
{
    for (const Call *call = sight->at; call > sight->start; call--)
        if (call->kind == CALL_CREATE && call->handle.type == type)
            return call;
    return NULL;
}

// What a descriptor was given since the last show, else what the inspector knows.
static const Call *in_use(const Sight *sight, const Object *known, VkObjectType type)
{
    const Call *since = call_last(sight->record, sight->at, CALL_SHOWN, NULL);
    for (const Call *call = sight->at; call > (since ? since : sight->start); call--) {
        const Object *named = type == VK_OBJECT_TYPE_SAMPLER ? call->other : call->object;
        if (call->kind == CALL_WRITE_DESCRIPTOR && named && sight->set &&
            call->descriptor.set == sight->set->handle.handle)
            return call_that_made(sight->record, named);
    }
    return known ? call_that_made(sight->record, known)
                 : call_newest_alive(sight->record, sight->at, type);
}

// Not every stop draws a frame, so a set that was written since the last bind stands in for it.
static const Call *set_in_use(const Sight *sight)
{
    const Record *record = sight->record;
    const Call *bind = call_last(record, sight->at, CALL_BIND_SET, NULL);
    const Call *write = call_last(record, sight->at, CALL_WRITE_DESCRIPTOR, NULL);
    if (bind && bind > sight->start && bind->object && (!write || write < bind))
        return call_that_made(record, bind->object);
    for (const Call *made = write; made && made > sight->start; made--)
        if (made->kind == CALL_CREATE && made->handle.type == VK_OBJECT_TYPE_DESCRIPTOR_SET &&
            made->handle.handle == write->descriptor.set &&
            is_alive_at(record, made->object, sight->at))
            return made;
    return call_newest_alive(record, sight->at, VK_OBJECT_TYPE_DESCRIPTOR_SET);
}

static void find_objects(Sight *sight)
{
    const Record *record = sight->record;
    sight->buffer = made_for(sight, VK_OBJECT_TYPE_BUFFER);
    sight->image = made_for(sight, VK_OBJECT_TYPE_IMAGE);
    if (!sight->show)
        return;
    const Call *alive = call_newest_alive(record, sight->at, VK_OBJECT_TYPE_IMAGE);
    sight->image = alive ? alive : sight->image;
    if (!sight->buffer)
        sight->buffer = call_newest_alive(record, sight->at, VK_OBJECT_TYPE_BUFFER);
    sight->set = set_in_use(sight);
    sight->view = in_use(sight, sight->at->object, VK_OBJECT_TYPE_IMAGE_VIEW);
    sight->sampler = in_use(sight, sight->at->other, VK_OBJECT_TYPE_SAMPLER);
}

void tour_judge(Check *check, void (*judge)(Check *check, const Sight *sight))
{
    if (!check->tour)
        plan_tour(check);
    bool finished = true;
    for (const Leg *leg = check->tour->legs; leg < check->tour->legs + LEG_COUNT; leg++) {
        const char *steps[MOST_STOPS];
        const Run *run = run_as_far_as_it_goes(check, trial_of(leg, steps));
        const Record *record = &run->record;
        finished &= run->finished;
        for (size_t i = 0; i < leg->count && i <= run->show_count && record->count; i++) {
            const Stop *stop = &leg->stops[i];
            const Show *show = i < run->show_count ? &run->shows[i] : NULL;
            Sight sight = {run,
                           record,
                           show,
                           show ? show->call : &record->calls[record->count - 1],
                           .input = &stop->input,
                           stop->purpose,
                           *stop->step == '+'};
            sight.start = call_last(record, sight.at + 1, CALL_NEXT_PICTURE, NULL);
            if (!sight.start ||
                (!show && i > 0 && run->shows && sight.start < run->shows[i - 1].call))
                continue;
            if (show && stop->purpose == QUARTERS)
                check->result = show->screen;
            find_objects(&sight);
            check->showing = sight.at;
            check->shows_special_picture = stop->purpose != ANY_PICTURE;
            judge(check, &sight);
        }
    }
    if (!finished)
        check_not_reached(check);
}

const char *sight_control(Check *check, const Sight *sight, const char *name, int chapter,
                          const char *word)
{
    const char *value = show_control(check, sight->show, name);
    if (value)
        return value;
    const bool is_unused = sources_find(check, word).file != NULL;
    if (check_chapter(check) == chapter || is_unused)
        check_fail_at(check, sight->view && chapter == 6 ? sight->view : sight->sampler,
                      chapter == 6 ? ".components VkImageViewCreateInfo" : "VkSamplerCreateInfo",
                      "missing_control",
                      "the control \"%s\" is never read, so this %s does not follow it\nRead it "
                      "here, under that name, and use its value.",
                      name, chapter == 6 ? "view" : "sampler");
    check_advise(check, NULL, NULL, check_format(check, "no_%s_control", name),
                 "The control \"%s\" of chapter %02d is gone, so that setting is not checked.",
                 name, chapter);
    return NULL;
}

void sight_expect_values(Check *check, const Sight *sight, const char *name,
                         const char *const *values)
{
    for (; *values && show_control(check, sight->show, name); values++) {
        const bool is_optional = text_equals(*values, "mirror_clamp_to_edge");
        if (!is_optional && !show_offers(check, sight->show, name, *values) &&
            !show_offers(check, sight->show, name, check_format(check, "%s(unavailable)", *values)))
            check_fail_at(
                check, sight->at, check_format(check, "@\"%s\"", name), "missing_control",
                "the control \"%s\" has no value \"%s\"\nThe check sets each value by the "
                "name that the lesson gives it.",
                name, *values);
    }
}

const Call *sight_destroyed(const Sight *sight, VkObjectType type)
{
    for (const Call *call = sight->at; call > sight->start; call--)
        if (call->kind == CALL_DESTROY && call->handle.type == type)
            return call;
    return NULL;
}

const char *sight_staleness(const Sight *sight, const Call *made)
{
    const Call *last = call_last(sight->record, sight->at, CALL_SNAPSHOT, NULL);
    return last && made < last ? "It was made before the control changed. Make it anew inside the "
                                 "loop that app_controls_changed() repeats."
                               : NULL;
}

bool sight_is_unswizzled(const Sight *sight)
{
    return !sight->view || !strcmp(swizzle_names(sight->view->info.view.components).text, "rgba");
}
