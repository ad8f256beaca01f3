// What stands behind an App.
#ifndef VKT_APP_SESSION_H
#define VKT_APP_SESSION_H

#include "app.h"
#include "app/options.h"
#include "gpu/commands.h"
#include "gpu/instance.h"
#include "panel/panel.h"

// Why the chapter's loops should, or should not, go round.
typedef enum { SHOWING, CONTROLS_CHANGED, PICTURE_WAITING, FINISHED } State;

typedef struct {
    char *dropped;      // in place of the command line's
    char *before;       // what `dropped` was, until the new one has been shown
    bool on_trial;      // `dropped` has not been shown yet
    bool asked;         // the chapter has asked for its picture
    bool needs_stb;     // the chapter decodes it itself, so it cannot be KTX2
    char *data_folder;  // ends in a separator
    char **asset_paths; // that were handed out
    size_t asset_count, asset_capacity;
    Picture *tiles; // of app_tiles()
    uint8_t *tile_pixels;
} Pictures;

typedef struct {
    char text[256 + MAX_CONTROLS * (sizeof(Setting) + 8)];
} Remembered;

typedef struct {
    App app; // first, so that an App is its Session
    Options options;
    Instance *instance;
    Window *window; // NULL offscreen
    VkSurfaceKHR surface;
    Gpu gpu;
    SpareCommands spare_commands;
    Display *display;
    Controls controls;
    Panel *panel;
    Pictures pictures;

    State state;
    int status;
    View view;
    bool redraw, shown, paused_before_freezing;
    Remembered remembered; // what the file of --remember holds
    WindowPlace place;     // the window's last one
    Target held;           // a slider or divider under the mouse button
    bool dragging;         // or else the scene is
    size_t next_step;      // of the script
    uint32_t frames;       // since its last step
    uint32_t last_frame_ms, pass_start_ms, last_progress_ms;
} Session;

static inline Session *session_of(App *app)
{
    return (Session *)app;
}

// pictures.c
const char *data_folder(Session *session);
void pictures_free(Pictures *pictures);
void pictures_take_drop(Session *session, char *path);
void pictures_shown(Session *session);

// input.c
void handle_event(Session *session, const Event *event);
void freeze(Session *session);

// remember.c
void remember_load(Session *session);
void remember_save(Session *session);

// script.c
bool script_is_waiting(const Session *session);
void script_take_step(Session *session);

// overlay.c
void overlay_forget(Session *session); // what was said about the last picture

// snapshot.c
bool snapshot_wants_frame(const Session *session);
void snapshot_take(Session *session);
bool snapshot_passes_over_step(Session *session);

// same_file.c
bool same_file(const char *first, const char *second);

// output.c
void check_output_paths(const Options *options); // also against each picture that is read later
void write_outputs(Session *session);

#endif
