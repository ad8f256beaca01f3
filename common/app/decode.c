// Any file as a source for the loader, or as plain pixels for chapters that work on them first.
#include "app/session.h"

#include "base/util.h"
#include "files/file.h"
#include "files/ktx2_layout.h"
#include "files/texels.h"
#include "format.h"
#include "texture/colour.h"
#include "texture/contents.h"
#include "texture/cube.h"

#include <string.h>

static void show_note(const char *text, void *app)
{
    if (text[0])
        app_notice(app, "%s", text);
}

static uint32_t max_side_of(const App *app)
{
    return app->gpu->properties.limits.maxImageDimension2D;
}

TextureSource app_source_at(App *app, const char *path)
{
    return (TextureSource){.path = path,
                           .only_2d = true,
                           .scale_down = true,
                           .on_note = show_note,
                           .note_context = app};
}

TextureSource app_source(App *app, const char *fallback)
{
    return app_source_at(app, app_picture(app, fallback));
}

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

// Its layers, faces or slices.
static uint32_t images_of(const Texture *texture, uint32_t level)
{
    return texture->layers * level_side(texture->depth, level);
}

static void note_lost_precision(App *app, const char *path, FormatInfo format)
{
    if (strstr(format.name, "FLOAT"))
        app_notice(app, "%s: %s was cut to 8 bits a channel, and any HDR clipped", path,
                   format.name);
    else if (strstr(format.name, "R16") || strstr(format.name, "G10"))
        app_notice(app, "%s: %s was cut to 8 bits a channel", path, format.name);
}

static bool append_texture_file(App *app, const char *path, bool only_2d, PictureList *list,
                                Problem *problem)
{
    TextureSource source = app_source_at(app, path);
    source.no_mipmaps = true;
    source.only_2d = only_2d;
    Texture texture;
    if (!texture_load(app->gpu, &source, &texture, problem))
        return false;
    const FormatInfo format = format_info(texture.format);
    bool ok = check_room(path, list, images_of(&texture, 0), problem);
    if (format.integer)
        ok = problem_set(problem, "%s: %s holds integers, not colours", path, format.name);
    if (ok)
        note_lost_precision(app, path, format);
    for (uint32_t layer = 0; ok && layer < images_of(&texture, 0); layer++) {
        Picture *picture = &list->at[list->count++];
        *picture = inspect_read(app->inspector, &texture, 0, layer);
        if (!format.srgb)
            encode_as_srgb(picture);
        if (texture.premultiplied)
            unpremultiply(picture);
    }
    texture_destroy(app->gpu, &texture);
    return ok;
}

static bool read_picture(App *app, const char *path, uint32_t channels, uint32_t max_side,
                         Picture *picture, Problem *problem)
{
    const PictureOptions options = {channels, max_side, .scale_down = true};
    Problem note;
    if (!picture_read(path, &options, picture, &note, problem))
        return false;
    show_note(note.text, app);
    return true;
}

bool app_load_picture(App *app, const char *path, uint32_t channels, Picture *picture,
                      Problem *problem)
{
    if (!ktx2_is_file(path) || channels > 4)
        return read_picture(app, path, channels, max_side_of(app), picture, problem);
    PictureList list = {0};
    const bool ok = append_texture_file(app, path, true, &list, problem) &&
                    (picture_set_channels(&list.at[0], channels) || refuse_memory(path, problem));
    if (!ok)
        picture_list_free(&list);
    *picture = list.at[0];
    return ok;
}

// Only the GPU can turn such blocks over, so the loader does, and its result is read back.
static bool decode_mirrored(App *app, const char *path, uint32_t faces, Ktx2 *ktx, Problem *problem)
{
    TextureSource source = app_source_at(app, path);
    source.only_2d = false;
    Texture texture;
    if (!texture_load(app->gpu, &source, &texture, problem))
        return false;
    const FormatInfo format = format_info(texture.format);
    note_lost_precision(app, path, format);
    *ktx = (Ktx2){format.srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM,
                  texture.width,
                  texture.height,
                  texture.levels,
                  texture.layers / faces,
                  faces,
                  .depth = texture.depth,
                  .premultiplied = texture.premultiplied};
    const bool ok = ktx2_lay_out(path, ktx, problem);
    ktx->data = ok ? allocate(ktx->size, 1) : NULL;
    for (uint32_t level = 0; ok && level < ktx->levels; level++) {
        for (uint32_t image = 0; image < images_of(&texture, level); image++) {
            Picture picture = inspect_read(app->inspector, &texture, level, image);
            const size_t size = pixel_count(&picture) * 4;
            memcpy(ktx->data + ktx->level[level].offset + image * size, picture.pixels, size);
            picture_free(&picture);
        }
    }
    texture_destroy(app->gpu, &texture);
    return ok;
}

bool app_load_ktx2(App *app, const char *path, Ktx2 *ktx, Problem *problem)
{
    Contents contents = {path};
    const Ktx2Remarks *remarks = &contents.remarks;
    *ktx = (Ktx2){0};
    if (!ktx2_read_from(path, (Bytes){0}, &contents.stored, &contents.remarks, problem))
        return false;
    if (remarks->left_right || remarks->top_bottom) {
        contents_free(&contents);
        return decode_mirrored(app, path, contents.stored.faces, ktx, problem);
    }
    if (!contents_fit_size(app->gpu, &contents, problem) ||
        !contents_fit_format(app->gpu, &contents, problem)) {
        contents_free(&contents);
        return false;
    }
    show_note(remarks->note.text, app);
    *ktx = contents.stored;
    return true;
}

static bool append_file(App *app, const char *path, uint32_t max_side, PictureList *list,
                        Problem *problem)
{
    if (list->count == 0)
        inspect_file(app->inspector, path, 0);
    bool ok;
    if (ktx2_is_file(path)) {
        ok = append_texture_file(app, path, false, list, problem);
    } else {
        ok = check_room(path, list, 1, problem) &&
             read_picture(app, path, 4, max_side, &list->at[list->count], problem);
        list->count += ok;
    }
    if (!ok)
        picture_list_free(list);
    return ok;
}

bool app_decode(App *app, const char *path, PictureList *list, Problem *problem)
{
    return append_file(app, path, max_side_of(app), list, problem);
}

static const char *const FACE_NAMES[] = {"+X", "-X", "+Y", "-Y", "+Z", "-Z"};

// Replaces the list's one picture by the faces that it holds.
static bool unfold(App *app, const char *path, PictureList *faces, Problem *problem)
{
    Picture whole = faces->at[0];
    Problem note = {0};
    const CubeLayout layout = cube_layout_of(path, &whole, &note);
    const bool made = cube_make_faces(path, &whole, &layout, true, faces->at, problem);
    faces->count = made ? 6 : 0;
    picture_free(&whole);
    show_note(note.text, app);
    inspect_note(app->inspector, "faces", "%s from %s", layout.is_cut ? "cut" : "projected",
                 layout.name);
    for (size_t i = 0; layout.is_cut && i < 6; i++)
        inspect_note(app->inspector, FACE_NAMES[i], "from pixel %u, %u%s", layout.cells[i].x,
                     layout.cells[i].y, layout.cells[i].turned ? ", upside down" : "");
    return made;
}

bool app_cube_faces(App *app, const char *fallback, PictureList *faces, Problem *problem)
{
    uint32_t count;
    const char *const *paths = app_pictures(app, &count);
    const char *chosen[6];
    if (count == 0) {
        chosen[count++] = app_asset(app, fallback);
        paths = chosen;
    } else if (count == 6) {
        for (size_t i = 0; i < 6; i++)
            chosen[i] = paths[i];
        paths = chosen;
        inspect_note(app->inspector, "faces", "six files, %s",
                     cube_sort_by_name(chosen) ? "sorted by their names" : "in the order given");
        for (size_t i = 0; i < 6; i++)
            inspect_note(app->inspector, FACE_NAMES[i], "%s", base_name(paths[i]));
    }
    // One picture may be larger than the device allows, as only its faces must fit.
    for (uint32_t i = 0; i < count; i++)
        if (!append_file(app, paths[i], count == 1 ? 0 : max_side_of(app), faces, problem))
            return false;
    if (faces->count == 1)
        return unfold(app, paths[0], faces, problem);
    if (faces->count == 6)
        return true;
    problem_set(problem, "%s: a cubemap needs one panorama, cross or strip, or six faces, not %u",
                paths[0], faces->count);
    picture_list_free(faces);
    return false;
}
