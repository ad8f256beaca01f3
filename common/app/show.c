// The frame loop.
#include "app/session.h"

#include "base/util.h"
#include "scene/draw.h"

#include <SDL_timer.h>

enum {
    FRAME_MS = 15,         // a little under a refresh: only for drivers that do not wait for one
    LONGEST_STEP_MS = 100, // so that the scene does not jump after a long load
    RETRY_MS = 50,
    IDLE_MS = 1000,
};

static void finish(Session *session)
{
    snapshot_take(session);
    write_outputs(session);
    session->state = FINISHED;
}

double app_milliseconds(void)
{
    return 1000 * (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency();
}

static void advance_time(Session *session)
{
    const uint32_t now = SDL_GetTicks();
    const uint32_t passed = MIN(now - session->last_frame_ms, LONGEST_STEP_MS);
    session->last_frame_ms = now;
    if (session->frames > 0 && !session->view.paused)
        session->view.viewpoint.seconds += session->window ? passed / 1000.0 : 1 / 60.0;
}

// False when the window has nothing to draw to, as while it is minimised.
static bool draw_frame(Session *session)
{
    Frame frame;
    if (!display_begin_frame(session->display, &frame))
        return false;
    advance_time(session);
    panel_draw(session->panel, session->display, &frame, &session->view);
    session->redraw = !display_end_frame(session->display);
    if (++session->frames == session->options.frames && !script_is_waiting(session))
        finish(session);
    return true;
}

// Stops at an event that ends the show: the rest are for the objects that the chapter makes next.
static void handle_events(Session *session, int timeout_ms)
{
    Event event;
    for (; session->state == SHOWING && window_next_event(session->window, timeout_ms, &event);
         timeout_ms = 0)
        handle_event(session, &event);
    remember_save(session);
}

static bool keeps_drawing(const Session *session)
{
    return session->options.frames > 0 ||
           (scene_moves(session->app.scene) && !session->view.paused);
}

static void step_window(Session *session)
{
    if (!session->redraw && !keeps_drawing(session)) {
        handle_events(session, IDLE_MS);
    } else if (!draw_frame(session)) {
        handle_events(session, RETRY_MS);
    } else {
        const uint32_t spent = SDL_GetTicks() - session->last_frame_ms;
        if (spent < FRAME_MS)
            SDL_Delay(FRAME_MS - spent);
        handle_events(session, 0);
    }
}

// False when there is nothing to draw.
static bool begin_show(Session *session)
{
    App *app = &session->app;
    if (session->state != SHOWING) {
        scene_clear(app->scene);
        return false;
    }
    if (!session->shown)
        controls_check_settings(app->controls);
    pictures_shown(session);
    if (!session->shown && session->window)
        window_show(session->window);
    session->shown = session->redraw = true;
    if (session->options.list_controls) {
        controls_print(app->controls);
        session->state = FINISHED;
        return false;
    }
    const Inspected *is = &app->inspector->is;
    if (!is->pixels && !is->image.handle && scene_object_count(app->scene) == 0)
        inspect_memory_types(app->inspector);
    facts_print(&app->inspector->facts);
    // Only during a show, so that validation still tells a chapter that uses a freed command
    // buffer.
    session->gpu.spare_commands = &session->spare_commands;
    panel_open(session->panel);
    return true;
}

static void end_show(Session *session)
{
    display_wait(session->display);
    panel_close(session->panel);
    session->gpu.spare_commands = NULL;
    scene_clear(session->app.scene);
}

static void show_offscreen(Session *session)
{
    const Options *options = &session->options;
    while (session->state == SHOWING && script_is_waiting(session)) {
        if (snapshot_wants_frame(session))
            draw_frame(session);
        snapshot_take(session);
        if (!snapshot_passes_over_step(session))
            script_take_step(session);
    }
    if (session->state != SHOWING)
        return;
    while (options->frames > 0 && session->state == SHOWING)
        draw_frame(session);
    if (options->frames > 0)
        return;
    if (options->screenshot || options->offscreen)
        draw_frame(session);
    finish(session);
}

void app_show(App *app)
{
    Session *session = session_of(app);
    if (!begin_show(session))
        return;
    if (!session->window)
        show_offscreen(session);
    while (session->state == SHOWING) {
        step_window(session);
        if (session->state == SHOWING && session->frames > 0 && script_is_waiting(session))
            script_take_step(session);
    }
    end_show(session);
}

bool app_show_frame(App *app)
{
    Session *session = session_of(app);
    if (!begin_show(session))
        return false;
    if (session->window)
        step_window(session);
    else
        draw_frame(session);
    end_show(session);
    return session->state == SHOWING;
}

bool app_controls_changed(App *app)
{
    Session *session = session_of(app);
    if (session->state != CONTROLS_CHANGED)
        return false;
    scene_forget_layouts(app->scene); // the inner loop may make a set layout too
    session->state = SHOWING;
    return true;
}
