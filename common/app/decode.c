// Any file as plain pixels, for chapters that work on them before they make a texture.
#include "app/session.h"

#include "format.h"
#include "ktx2.h"
#include "texture/colour.h"

void picture_list_free(PictureList *list)
{
    while (list->count > 0)
        picture_free(&list->at[--list->count]);
}

void picture_list_resize(PictureList *list, uint32_t side)
{
    for (Picture *picture = list->at; picture < list->at + list->count; picture++) {
        if (picture->width == side && picture->height == side)
            continue;
        Picture resized;
        Problem problem;
        if (!picture_resize(picture, side, side, true, &resized, &problem))
            fatal("%s", problem.text);
        picture_free(picture);
        *picture = resized;
    }
}

static bool check_room(const char *path, const PictureList *list, uint32_t more, Problem *problem)
{
    if (list->count + more <= PICTURE_LIST_MAX)
        return true;
    return problem_set(problem, "%s: that makes %u pictures, and this chapter takes %d at most",
                       path, list->count + more, PICTURE_LIST_MAX);
}

static void encode_as_srgb(Picture *picture)
{
    Encoding srgb;
    encoding_init(&srgb, true);
    for (size_t i = 0; i < (size_t)picture->width * picture->height * 4; i++)
        if (i % 4 != 3)
            picture->pixels[i] = encode_light(&srgb, (float)picture->pixels[i] / 255);
}

static bool append_ktx2(App *app, const char *path, PictureList *list, Problem *problem)
{
    const TextureSource source = {.path = path, .no_mipmaps = true};
    Texture texture;
    if (!texture_load(app->gpu, &source, &texture, problem))
        return false;
    const FormatInfo format = format_info(texture.format);
    bool ok = check_room(path, list, texture.layers, problem);
    if (format.integer)
        ok = problem_set(problem, "%s: %s holds integers, not colours", path, format.name);
    for (uint32_t layer = 0; ok && layer < texture.layers; layer++) {
        Picture *picture = &list->at[list->count++];
        *picture = inspect_read(app->inspector, &texture, 0, layer);
        if (!format.srgb)
            encode_as_srgb(picture);
    }
    texture_destroy(app->gpu, &texture);
    return ok;
}

static bool append_picture(const char *path, PictureList *list, Problem *problem)
{
    if (!check_room(path, list, 1, problem) ||
        !picture_load(path, 4, 0, &list->at[list->count], problem))
        return false;
    list->count++;
    return true;
}

bool app_decode(App *app, const char *path, PictureList *list, Problem *problem)
{
    if (list->count == 0)
        inspect_file(app->inspector, path, 0);
    const bool ok = ktx2_is_file(path) ? append_ktx2(app, path, list, problem)
                                       : append_picture(path, list, problem);
    if (!ok)
        picture_list_free(list);
    return ok;
}
