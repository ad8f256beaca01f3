// Which picture a chapter works on: the command line's, a dropped one or the course's own.
#include "app/session.h"

#include "base/usage.h"
#include "base/util.h"
#include "files/decode.h"
#include "ktx2.h"
#include "scene/draw.h"

#include <SDL.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_PICTURE "testcard.png"

enum { QUIET_MS = 1000, PROGRESS_EVERY_MS = 500 };

static char *join(const char *first, const char *second, const char *third)
{
    const size_t size = strlen(first) + strlen(second) + strlen(third) + 1;
    char *text = allocate(size, 1);
    snprintf(text, size, "%s%s%s", first, second, third);
    return text;
}

static bool holds_data(const char *folder)
{
    char *path = join(folder, "assets/", DEFAULT_PICTURE);
    SDL_RWops *file = SDL_RWFromFile(path, "rb");
    free(path);
    if (file)
        SDL_RWclose(file);
    return file != NULL;
}

static char *find_data_folder(void)
{
    const char *chosen = SDL_getenv("VKT_DATA");
    if (chosen && *chosen)
        return join(chosen, "/", "");
    char *base = SDL_GetBasePath();
    char *folder = join(base ? base : "", "vulkan-textures/", "");
    if (!holds_data(folder)) {
        free(folder);
        folder = join(base ? base : "", "../lib/", "vulkan-textures/");
    }
    SDL_free(base);
    if (!holds_data(folder))
        fatal("the course's data is not in %s: keep bin/ and lib/ side by side, or set VKT_DATA",
              folder);
    return folder;
}

const char *data_folder(Session *session)
{
    if (!session->pictures.data_folder)
        session->pictures.data_folder = find_data_folder();
    return session->pictures.data_folder;
}

void pictures_free(Pictures *pictures)
{
    for (size_t i = 0; i < pictures->asset_count; i++)
        free(pictures->asset_paths[i]);
    free((void *)pictures->asset_paths);
    free(pictures->tiles);
    free(pictures->tile_pixels);
    free(pictures->data_folder);
    free(pictures->dropped);
    free(pictures->before);
}

const char *app_asset(App *app, const char *name)
{
    Pictures *pictures = &session_of(app)->pictures;
    char *path = join(data_folder(session_of(app)), "assets/", name);
    for (size_t i = 0; i < pictures->asset_count; i++)
        if (strcmp(pictures->asset_paths[i], path) == 0) {
            free(path);
            return pictures->asset_paths[i];
        }
    pictures->asset_paths = grow((void *)pictures->asset_paths, pictures->asset_count,
                                 &pictures->asset_capacity, sizeof path);
    return pictures->asset_paths[pictures->asset_count++] = path;
}

const char *const *app_pictures(App *app, uint32_t *count)
{
    Session *session = session_of(app);
    Pictures *pictures = &session->pictures;
    pictures->asked = true;
    *count = pictures->dropped ? 1 : session->options.picture_count;
    return pictures->dropped ? (const char *const *)&pictures->dropped : session->options.pictures;
}

const char *app_picture(App *app, const char *fallback)
{
    uint32_t count;
    const char *const *paths = app_pictures(app, &count);
    if (count > 1)
        usage_error("%s: this chapter takes one picture, and %s is the first", paths[1], paths[0]);
    const char *path = count ? paths[0] : app_asset(app, fallback);
    inspect_file(app->inspector, path, 0);
    return path;
}

PictureFile app_read_picture(App *app)
{
    session_of(app)->pictures.needs_stb = true;
    const char *path = app_picture(app, DEFAULT_PICTURE);
    PictureFile file;
    Problem note, problem;
    if (!picture_file_read(path, app->gpu->properties.limits.maxImageDimension2D, &file, &note,
                           &problem))
        fatal("%s", problem.text);
    if (note.text[0])
        app_notice(app, "%s", note.text);
    inspect_file(app->inspector, path, (size_t)file.size);
    return file;
}

// Decodes the picture for nothing, since a chapter that fails to would end the program.
static bool is_usable(const Session *session, const char *path, Problem *problem)
{
    if (!session->pictures.needs_stb && ktx2_is_file(path))
        return true;
    Picture picture;
    if (!picture_load(path, 4, 0, &picture, problem))
        return false;
    picture_free(&picture);
    return true;
}

static void show_refusal(Session *session, const Problem *problem)
{
    fprintf(stderr, "error: %s\n", problem->text);
    session->view.message = *problem;
}

void pictures_take_drop(Session *session, char *path)
{
    Pictures *pictures = &session->pictures;
    Problem problem;
    if (!is_usable(session, path, &problem)) {
        show_refusal(session, &problem);
        free(path);
        return;
    }
    // The chapter may still hold the old path, so that is freed only once the new one is shown.
    pictures->before = pictures->dropped;
    pictures->dropped = path;
    pictures->on_trial = true;
    session->view.message.text[0] = '\0';
    session->state = PICTURE_WAITING;
}

void pictures_shown(Session *session)
{
    Pictures *pictures = &session->pictures;
    free(pictures->before);
    pictures->before = NULL;
    pictures->on_trial = false;

    // A chapter that shows no picture yet still tells the student whether theirs will do.
    if (!pictures->asked && session->options.picture_count > 0) {
        Problem problem;
        if (!is_usable(session, app_picture(&session->app, DEFAULT_PICTURE), &problem))
            fatal("%s", problem.text);
    }
}

void app_refuse(App *app, const Problem *problem)
{
    Session *session = session_of(app);
    Pictures *pictures = &session->pictures;
    show_refusal(session, problem);
    if (!pictures->on_trial) {
        session->status = EXIT_FAILURE;
        session->state = FINISHED;
        return;
    }
    char *refused = pictures->dropped;
    pictures->dropped = pictures->before;
    pictures->before = refused;
    pictures->on_trial = false;
    session->state = PICTURE_WAITING;
}

bool app_next_picture(App *app)
{
    Session *session = session_of(app);
    // SHOWING means that the chapter's loop came round without having shown anything.
    if (session->state == FINISHED || session->state == SHOWING)
        return false;
    scene_forget_layouts(app->scene);
    inspector_forget(app->inspector);
    overlay_forget(session);
    session->state = SHOWING;
    session->pass_start_ms = SDL_GetTicks();
    return true;
}

void app_progress(App *app, size_t done, size_t total)
{
    Session *session = session_of(app);
    const uint32_t now = SDL_GetTicks();
    if (now - session->pass_start_ms < QUIET_MS ||
        (now - session->last_progress_ms < PROGRESS_EVERY_MS && done < total))
        return;
    session->last_progress_ms = now;
    fprintf(stderr, "loading: %zu of %zu\n", done, total);
}
