// The files that --screenshot and --save-texture write.
#include "app/session.h"

#include "base/usage.h"
#include "base/util.h"
#include "files/encode.h"
#include "files/file.h"
#include "inspector/read.h"

#include <SDL_stdinc.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const uint8_t PNG_SIGNATURE[] = {0x89, 'P', 'N', 'G'};

static void check_picture_is_no_output(const char *picture, const void *context)
{
    const Options *options = context;
    const struct {
        const char *name, *path;
    } outputs[] = {{"--screenshot", options->screenshot},
                   {"--save-texture", options->save_texture},
                   {"--remember", options->remember},
                   {"VKT_RECORD", SDL_getenv("VKT_RECORD")}};
    for (size_t i = 0; picture && i < COUNT_OF(outputs); i++)
        if (outputs[i].path && same_file(outputs[i].path, picture))
            usage_error("%s %s: that is the picture to read; name another file", outputs[i].name,
                        outputs[i].path);
}

// A slip such as "--screenshot photo.jpg" must not cost the student that file.
static void check_output_path(const char *flag, const char *path)
{
    if (!path)
        return;
    InputFile file;
    Problem ignored;
    if (!input_open(path, &file, &ignored))
        return;
    const bool is_png = input_load(&file, sizeof PNG_SIGNATURE, &ignored) &&
                        file.loaded >= sizeof PNG_SIGNATURE &&
                        memcmp(file.bytes, PNG_SIGNATURE, sizeof PNG_SIGNATURE) == 0;
    const bool is_empty = file.size == 0;
    input_close(&file);
    if (!is_png && !is_empty)
        usage_error("%s %s: that file exists and is not a PNG; name another", flag, path);
}

void check_output_paths(const Options *options)
{
    for (uint32_t i = 0; i < options->picture_count; i++)
        check_picture_is_no_output(options->pictures[i], options);
    for (size_t i = 0; i < options->step_count; i++)
        if (options->steps[i].kind == STEP_DROP)
            check_picture_is_no_output(options->steps[i].value, options);
    check_output_path("--screenshot", options->screenshot);
    check_output_path("--save-texture", options->save_texture);
    if (options->screenshot && options->save_texture &&
        same_file(options->screenshot, options->save_texture))
        usage_error("--screenshot and --save-texture both name %s", options->screenshot);
    input_set_guard(check_picture_is_no_output, options);
}

static void save(Session *session, const char *path, Picture *picture)
{
    Problem problem;
    if (picture_save_png(path, picture, &problem))
        printf("wrote %s\n", path);
    else
        app_refuse(&session->app, &problem);
    picture_free(picture);
}

void write_outputs(Session *session)
{
    const Options *options = &session->options;
    Picture picture;
    Problem problem;
    if (options->screenshot) {
        picture = display_read(session->display);
        save(session, options->screenshot, &picture);
    }
    if (!options->save_texture)
        return;
    if (read_newest(session->app.inspector, options->level, options->layer, &picture, &problem))
        save(session, options->save_texture, &picture);
    else
        app_refuse(&session->app, &problem);
}
