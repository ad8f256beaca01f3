#include "picture.h"

#include "files/file.h"

#include <stb_image.h>

#include <stdlib.h>

bool picture_file_read(const char *path, uint32_t max_side, PictureFile *file, Problem *problem)
{
    InputFile input;
    *file = (PictureFile){.path = path};
    if (!input_open(path, &input, problem))
        return false;
    int width, height;
    bool ok = input_load(&input, input.size, problem);
    if (ok && !stbi_info_from_memory(input.bytes, (int)input.size, &width, &height, NULL))
        ok = problem_set(problem, "%s: this is not a picture", path);
    ok = ok && check_sides(path, width, height, max_side, problem);
    if (ok) {
        *file = (PictureFile){path, input.bytes, (int)input.size};
        input.bytes = NULL;
    }
    input_close(&input);
    return ok;
}

void picture_file_free(PictureFile *file)
{
    free(file->bytes);
    file->bytes = NULL;
    file->size = 0;
}

bool picture_decode(const char *name, const void *bytes, size_t size, uint32_t channels,
                    uint32_t max_side, Picture *picture, Problem *problem)
{
    int width, height, own;
    *picture = (Picture){0};
    if (!stbi_info_from_memory(bytes, (int)size, &width, &height, NULL))
        return problem_set(problem, "%s: this is not a picture", name);
    if (!check_sides(name, width, height, max_side, problem))
        return false;
    uint8_t *pixels = stbi_load_from_memory(bytes, (int)size, &width, &height, &own, (int)channels);
    if (!pixels)
        return problem_set(problem, "%s: %s", name, stbi_failure_reason());
    *picture = (Picture){pixels, width, height, channels ? channels : (uint32_t)own};
    return true;
}

bool picture_load(const char *path, uint32_t channels, uint32_t max_side, Picture *picture,
                  Problem *problem)
{
    PictureFile file;
    *picture = (Picture){0};
    const bool ok =
        picture_file_read(path, max_side, &file, problem) &&
        picture_decode(path, file.bytes, file.size, channels, max_side, picture, problem);
    picture_file_free(&file);
    return ok;
}

void picture_free(Picture *picture)
{
    free(picture->pixels);
    *picture = (Picture){0};
}
