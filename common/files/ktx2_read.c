// Reads KTX 2.0: a header, an index of the levels, key/value pairs, then the levels themselves.
#include "ktx2.h"

#include "base/util.h"
#include "files/decode.h"
#include "files/file.h"
#include "files/ktx2_inflate.h"
#include "files/ktx2_layout.h"
#include "files/texels.h"
#include "format.h"

#include <stdlib.h>

#define HEAD_BYTES (KTX2_HEADER_BYTES + KTX2_MAX_LEVELS * KTX2_INDEX_ENTRY_BYTES)

// How the file holds the texture.
typedef struct {
    VkFormat format;
    uint32_t scheme;
    struct {
        uint64_t offset, size, plain_size;
    } level[KTX2_MAX_LEVELS];
    bool leftward, upward; // the directions in which its texels run
} Stored;

bool ktx2_is_bytes(const void *bytes, size_t size)
{
    const Bytes file = {bytes, size};
    return BYTES_MATCH(file, 0, KTX2_IDENTIFIER);
}

bool ktx2_is_file(const char *path)
{
    InputFile input;
    Problem ignored;
    const bool is = input_open(path, &input, &ignored) &&
                    input_load(&input, sizeof KTX2_IDENTIFIER, &ignored) &&
                    ktx2_is_bytes(input.bytes, input.loaded);
    input_close(&input);
    return is;
}

static VkFormat widened(VkFormat format)
{
    // Each of the four families lists its numeric types in the same order.
    if (format >= VK_FORMAT_R8G8B8_UNORM && format <= VK_FORMAT_R8G8B8_SRGB)
        return VK_FORMAT_R8G8B8A8_UNORM + (format - VK_FORMAT_R8G8B8_UNORM);
    if (format >= VK_FORMAT_B8G8R8_UNORM && format <= VK_FORMAT_B8G8R8_SRGB)
        return VK_FORMAT_B8G8R8A8_UNORM + (format - VK_FORMAT_B8G8R8_UNORM);
    return format;
}

static bool check_kind(const char *name, Bytes head, Problem *problem)
{
    if (BYTES_MATCH(head, 0, "\xABKTX 11"))
        return problem_set(problem, "%s: this is KTX version 1; convert it with ktx2ktx2", name);
    if (!bytes_equal(head, 0, KTX2_IDENTIFIER, MIN(head.size, sizeof KTX2_IDENTIFIER - 1)))
        return problem_set(problem, "%s: this is not a KTX2 file; make one with ktx2_bake", name);
    if (head.size < KTX2_HEADER_BYTES)
        return refuse_cut(name, problem);

    const uint32_t format = read_little(head, KTX2_AT_FORMAT, 4);
    const uint32_t scheme = read_little(head, KTX2_AT_SCHEME, 4);
    const FormatInfo info = format_info((VkFormat)format);
    if (format == VK_FORMAT_UNDEFINED || scheme == KTX2_SCHEME_BASIS_LZ)
        return problem_set(problem,
                           "%s: this is Basis Universal (%s), which no device samples as it is; "
                           "convert it with `ktx transcode`",
                           name, scheme == KTX2_SCHEME_BASIS_LZ ? "ETC1S" : "UASTC");
    if (info.block_bytes == 0)
        return problem_set(problem, "%s: VkFormat %u is unknown here; save it as R8G8B8A8_SRGB",
                           name, format);
    if (info.depth)
        return problem_set(problem, "%s: %s holds depth, not colour; save it as R32_SFLOAT", name,
                           info.name);
    if (read_little(head, KTX2_AT_DEPTH, 4) != 0)
        return problem_set(problem, "%s: this is a 3D texture; save its slices as an array", name);
    return ktx2_check_scheme(name, scheme, problem);
}

static bool read_index(const char *name, Bytes head, size_t file_size, const Ktx2 *ktx,
                       Stored *stored, Problem *problem)
{
    for (uint32_t i = 0; i < ktx->levels; i++) {
        const uint32_t at = KTX2_HEADER_BYTES + i * KTX2_INDEX_ENTRY_BYTES;
        const uint64_t offset = read_number(head, at, 8, false);
        const uint64_t size = read_number(head, at + 8, 8, false);
        const uint64_t plain_size = read_number(head, at + 16, 8, false);
        if (!bytes_hold(head, at, KTX2_INDEX_ENTRY_BYTES) || offset > file_size ||
            size > file_size - offset)
            return refuse_cut(name, problem);
        const Ktx2Level *level = &ktx->level[i];
        const uint64_t needed = format_level_size(stored->format, level->width, level->height) *
                                ktx->layers * ktx->faces;
        if ((stored->scheme == KTX2_SCHEME_NONE ? size : plain_size) != needed)
            return problem_set(problem, "%s: the file is damaged: level %u should have %.0f bytes",
                               name, i, (double)needed);
        stored->level[i].offset = offset;
        stored->level[i].size = size;
        stored->level[i].plain_size = needed;
    }
    return true;
}

// Everything that the file's first HEAD_BYTES tell.
static bool read_head(const char *name, Bytes head, size_t file_size, Ktx2 *ktx, Stored *stored,
                      Problem *problem)
{
    *stored = (Stored){.format = (VkFormat)read_little(head, KTX2_AT_FORMAT, 4),
                       .scheme = read_little(head, KTX2_AT_SCHEME, 4)};
    if (!check_file_size(name, file_size, problem) || !check_kind(name, head, problem))
        return false;
    const uint32_t levels = read_little(head, KTX2_AT_LEVELS, 4);
    *ktx = (Ktx2){
        .format = widened(stored->format),
        .width = read_little(head, KTX2_AT_WIDTH, 4),
        .height = MAX(read_little(head, KTX2_AT_HEIGHT, 4), 1),
        .levels = MAX(levels, 1),
        .layers = MAX(read_little(head, KTX2_AT_LAYERS, 4), 1),
        .faces = read_little(head, KTX2_AT_FACES, 4),
        .wants_mipmaps = levels == 0 && format_info(stored->format).block_width == 1,
    };
    return ktx2_lay_out(name, ktx, problem) &&
           read_index(name, head, file_size, ktx, stored, problem);
}

// Each pair is a length, a key with its terminating zero, a value, and padding to 4 bytes.
static bool read_orientation(const char *name, Bytes file, Stored *stored, Problem *problem)
{
    const char key[] = "KTXorientation";
    const Bytes pairs = bytes_part(file, read_little(file, KTX2_AT_KEYS, 4),
                                   read_little(file, KTX2_AT_KEYS + 4, 4));
    for (uint64_t at = 0; bytes_hold(pairs, at, 4);) {
        const uint64_t length = read_little(pairs, at, 4);
        const Bytes pair = bytes_part(pairs, at + 4, length);
        if (bytes_equal(pair, 0, key, sizeof key)) {
            stored->leftward = read_byte(pair, sizeof key) == 'l';
            stored->upward = read_byte(pair, sizeof key + 1) == 'u';
        }
        at += 4 + (length + 3) / 4 * 4;
    }
    const FormatInfo info = format_info(stored->format);
    if (info.block_width > 1 && (stored->leftward || stored->upward))
        return problem_set(problem,
                           "%s: its %s texels are stored mirrored, and blocks cannot be turned "
                           "over; save it with the origin at the top left",
                           name, info.name);
    return true;
}

// Adds a fourth channel that reads as 1, in place.
static void widen_level(uint8_t *texels, size_t count, VkFormat format)
{
    texels_convert(texels, 3, texels, 4, count);
    const char *type = strchr(format_info(format).name, '_');
    const uint8_t one = strstr(type, "INT") ? 1 : strstr(type, "SNORM") ? 127 : 255;
    for (size_t i = 0; one != 255 && i < count; i++)
        texels[i * 4 + 3] = one;
}

static bool read_levels(const char *name, Bytes file, const Stored *stored, Ktx2 *ktx,
                        Problem *problem)
{
    ktx->data = calloc(ktx->size, 1);
    if (!ktx->data)
        return refuse_memory(name, problem);
    const uint32_t images = ktx->layers * ktx->faces;
    for (uint32_t i = 0; i < ktx->levels; i++) {
        const Ktx2Level *level = &ktx->level[i];
        uint8_t *texels = ktx->data + level->offset;
        const Bytes from = bytes_part(file, stored->level[i].offset, stored->level[i].size);
        if (!ktx2_inflate(stored->scheme, from, texels, (size_t)stored->level[i].plain_size))
            return problem_set(problem, "%s: the file is damaged: level %u does not unpack", name,
                               i);
        if (ktx->format != stored->format)
            widen_level(texels, level->size / 4, ktx->format);
        for (uint32_t image = 0; image < images; image++)
            texels_mirror(texels + level->size / images * image, level->width, level->height,
                          format_info(ktx->format).block_bytes, stored->leftward, stored->upward);
    }
    return true;
}

bool ktx2_decode(const char *name, const void *bytes, size_t size, Ktx2 *ktx, Problem *problem)
{
    const Bytes file = {bytes, size};
    Stored stored;
    *ktx = (Ktx2){0};
    if (read_head(name, file, size, ktx, &stored, problem) &&
        read_orientation(name, file, &stored, problem) &&
        read_levels(name, file, &stored, ktx, problem))
        return true;
    ktx2_free(ktx);
    return false;
}

bool ktx2_load(const char *path, Ktx2 *ktx, Problem *problem)
{
    InputFile input;
    Stored stored;
    Ktx2 shape = {0};
    *ktx = (Ktx2){0};
    const bool ok =
        input_open(path, &input, problem) && input_load(&input, HEAD_BYTES, problem) &&
        read_head(path, (Bytes){input.bytes, input.loaded}, input.size, &shape, &stored, problem) &&
        input_load(&input, input.size, problem) &&
        ktx2_decode(path, input.bytes, input.size, ktx, problem);
    input_close(&input);
    return ok;
}
