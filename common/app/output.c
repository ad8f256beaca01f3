// The files that --screenshot and --save-texture write.
#include "app/session.h"

#include "base/usage.h"
#include "files/encode.h"
#include "files/file.h"
#include "inspector/read.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const uint8_t PNG_SIGNATURE[] = {0x89, 'P', 'N', 'G'};

static bool same_file(const char *first, const char *second)
{
#ifdef _WIN32 // stat() gives no inode there
    char a[4096], b[4096];
    return _fullpath(a, first, sizeof a) && _fullpath(b, second, sizeof b) && _stricmp(a, b) == 0;
#else
    struct stat a, b;
    if (stat(first, &a) != 0 || stat(second, &b) != 0)
        return strcmp(first, second) == 0;
    return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
#endif
}

// A slip such as "--screenshot photo.jpg" must not cost the student that file.
static void check_output_path(const Options *options, const char *flag, const char *path)
{
    if (!path)
        return;
    for (uint32_t i = 0; i < options->picture_count; i++)
        if (same_file(path, options->pictures[i]))
            usage_error("%s %s: that is the picture to read; name another file", flag, path);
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
    check_output_path(options, "--screenshot", options->screenshot);
    check_output_path(options, "--save-texture", options->save_texture);
    if (options->screenshot && options->save_texture &&
        same_file(options->screenshot, options->save_texture))
        usage_error("--screenshot and --save-texture both name %s", options->screenshot);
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
