// Values that the user sets: with --set NAME=VALUE, by a number key or with the mouse.
// Reading a control is what creates it, so read each one before the first app_show().
#ifndef VKT_CONTROLS_H
#define VKT_CONTROLS_H

#include <stdbool.h>

typedef struct Controls Controls;

typedef struct {
    const char *name;
    int value;
    bool unavailable; // on this device: it is shown, but cannot be chosen
} Choice;

// The value of the current choice. `choices` ends with {0}; its first available one is the default.
int control_choice(Controls *controls, const char *name, const Choice *choices);

typedef struct {
    float initial, low, high, step;
} Slider;

// The current value of a slider.
float control_slider(Controls *controls, const char *name, Slider slider);

#endif
