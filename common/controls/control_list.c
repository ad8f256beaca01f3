#include "controls/control_list.h"

#include "base/usage.h"
#include "base/util.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The value in "NAME=VALUE", or NULL when the setting is for another control.
static const char *value_for(const char *setting, const char *name)
{
    const size_t length = strlen(name);
    return strncmp(setting, name, length) == 0 && setting[length] == '=' ? setting + length + 1
                                                                         : NULL;
}

static void append_word(Problem *list, const char *word)
{
    const size_t used = strlen(list->text);
    snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? ", " : "", word);
}

static void set_choice(Control *control, const char *flag, const char *value)
{
    Problem known = {0};
    for (int i = 0; i < control->choice_count; i++) {
        append_word(&known, control->choices[i].name);
        if (strcmp(control->choices[i].name, value) != 0)
            continue;
        if (control->choices[i].unavailable)
            fatal("%s %s=%s: unavailable on this device", flag, control->name, value);
        control->current = i;
        return;
    }
    usage_error("%s %s=%s: unknown value; choose from %s", flag, control->name, value, known.text);
}

static void set_slider(Control *control, const char *flag, const char *value)
{
    char *end;
    control->value = strtof(value, &end);
    if (end == value || *end ||
        !(control->value >= control->slider.low && control->value <= control->slider.high))
        usage_error("%s %s=%s: expected a number from %g to %g", flag, control->name, value,
                    control->slider.low, control->slider.high);
}

static bool set_value(Control *control, const char *flag, const char *value)
{
    const int choice_before = control->current;
    const float value_before = control->value;
    if (control->choice_count > 0)
        set_choice(control, flag, value);
    else
        set_slider(control, flag, value);
    return control->current != choice_before || control->value != value_before;
}

static void recall(Control *control, const char *value)
{
    for (int i = 0; i < control->choice_count; i++)
        if (strcmp(control->choices[i].name, value) == 0)
            control_choose(control, i);
    const float number = strtof(value, NULL);
    if (control->choice_count == 0 && number >= control->slider.low &&
        number <= control->slider.high)
        control->value = number;
    control->touched = true;
}

static void apply_settings(const Controls *controls, Control *control)
{
    for (size_t i = 0; i < controls->setting_count; i++) {
        const char *value = value_for(controls->settings[i], control->name);
        if (value)
            set_value(control, "--set", value);
    }
    for (size_t i = 0; i < MAX_CONTROLS; i++) {
        const char *value = value_for(controls->remembered[i].text, control->name);
        if (value)
            recall(control, value);
    }
}

static Control *find_or_add(Controls *controls, const char *name, bool *is_new)
{
    *is_new = false;
    for (int i = 0; i < controls->count; i++)
        if (strcmp(controls->list[i].name, name) == 0)
            return &controls->list[i];
    if (controls->count == MAX_CONTROLS || strlen(name) >= MAX_NAME)
        fatal("control %s: there is room for %d controls, with names of up to %d letters", name,
              MAX_CONTROLS, MAX_NAME - 1);
    *is_new = true;
    Control *control = &controls->list[controls->count++];
    snprintf(control->name, sizeof control->name, "%s", name);
    return control;
}

static bool is_available(const Control *control, int choice)
{
    return choice < control->choice_count && !control->choices[choice].unavailable;
}

int control_choice(Controls *controls, const char *name, const Choice *choices)
{
    bool is_new;
    Control *control = find_or_add(controls, name, &is_new);
    // A check sets this to learn whether the chapter asks the device, or leans on the control.
    const bool offers_all = getenv("VKT_OFFER_ALL") != NULL;
    int count = 0;
    for (; choices[count].name; count++) {
        if (count == MAX_CHOICES)
            fatal("control %s: more than %d choices, or no {0} at the end", name, MAX_CHOICES);
        snprintf(control->choices[count].name, MAX_NAME, "%s", choices[count].name);
        control->choices[count].unavailable = choices[count].unavailable && !offers_all;
    }
    control->choice_count = count;
    for (int i = 0; i < count && !is_available(control, control->current); i++)
        control->current = i;
    if (!is_available(control, control->current))
        fatal("control %s: no choice is available", name);
    if (is_new)
        apply_settings(controls, control);
    return choices[control->current].value;
}

float control_slider(Controls *controls, const char *name, Slider slider)
{
    if (!(slider.step > 0 && slider.low <= slider.high))
        fatal("control %s: a slider needs a step above 0, and low no higher than high", name);
    bool is_new;
    Control *control = find_or_add(controls, name, &is_new);
    control->slider = slider;
    control->value = CLAMP(is_new ? slider.initial : control->value, slider.low, slider.high);
    if (is_new)
        apply_settings(controls, control);
    return control->value;
}

static int index_for(const Controls *controls, const char *flag, const char *setting)
{
    Problem known = {0};
    for (int i = 0; i < controls->count; i++) {
        if (value_for(setting, controls->list[i].name))
            return i;
        append_word(&known, controls->list[i].name);
    }
    usage_error("%s %s: unknown control; this chapter has %s", flag, setting,
                controls->count ? known.text : "none");
}

void controls_check_settings(const Controls *controls)
{
    for (size_t i = 0; i < controls->setting_count; i++)
        index_for(controls, "--set", controls->settings[i]);
}

bool controls_set(Controls *controls, const char *flag, const char *setting)
{
    Control *control = &controls->list[index_for(controls, flag, setting)];
    return set_value(control, flag, setting + strlen(control->name) + 1);
}

void controls_print(const Controls *controls)
{
    for (const Control *control = controls->list; control < controls->list + controls->count;
         control++) {
        printf("%s", control->name);
        for (int i = 0; i < control->choice_count; i++)
            printf(" %s%s", control->choices[i].name,
                   control->choices[i].unavailable ? "(unavailable)" : "");
        if (control->choice_count == 0)
            printf(" %g..%g", control->slider.low, control->slider.high);
        putchar('\n');
    }
}

Setting control_setting(const Control *control)
{
    Setting setting;
    if (control->choice_count > 0)
        snprintf(setting.text, sizeof setting.text, "%s=%s", control->name,
                 control->choices[control->current].name);
    else
        snprintf(setting.text, sizeof setting.text, "%s=%g", control->name, control->value);
    return setting;
}

static bool move_slider(Control *control, float value)
{
    const Slider *slider = &control->slider;
    const float before = control->value;
    const float steps = roundf((value - slider->low) / slider->step);
    control->value = CLAMP(slider->low + steps * slider->step, slider->low, slider->high);
    control->touched = true;
    return control->value != before;
}

bool control_step(Control *control, int direction)
{
    const int count = control->choice_count;
    for (int distance = 1; distance < count; distance++)
        if (control_choose(control, (control->current + count + direction * distance) % count))
            return true;
    if (count > 0)
        return false;
    const Slider *slider = &control->slider;
    return move_slider(control, control->value + (float)direction * slider->step) ||
           move_slider(control, direction > 0 ? slider->low : slider->high);
}

bool control_choose(Control *control, int choice)
{
    if (choice == control->current || !is_available(control, choice))
        return false;
    control->current = choice;
    control->touched = true;
    return true;
}

bool control_slide(Control *control, float fraction)
{
    const Slider *slider = &control->slider;
    return move_slider(control, slider->low + fraction * (slider->high - slider->low));
}
