// texture_load_batch() and its decoding threads. The argument names a simulated device.
#include "support.h"

#include "disk.h"
#include "files/encode.h"
#include "texture/decoders.h"
#include "texture/estimate.h"

#include <SDL_thread.h>
#include <SDL_timer.h>

#include <stdlib.h>
#include <string.h>

enum { COUNT = 40 };

typedef struct {
    size_t calls;
    SDL_threadID thread;
} Watcher;

static void watch(size_t done, size_t count, void *context)
{
    Watcher *watcher = context;
    EXPECT(done == ++watcher->calls && count == COUNT, "progress said %zu of %zu", done, count);
    EXPECT(SDL_ThreadID() == watcher->thread, "progress came on another thread");
}

// In turn: pixels, a file, a file that is missing, a file without mips, a file that is no picture.
static TextureSource make_source(size_t i, const Picture *picture, const char *path)
{
    Problem problem;
    if (i % 5 == 1 || i % 5 == 3)
        EXPECT(picture_save_png(path, picture, &problem), "cannot write %s", path);
    if (i % 5 == 4)
        file_write_text(path, "not a picture");
    return (TextureSource){
        .path = path, .pixels = i % 5 ? NULL : picture, .no_mipmaps = i % 5 == 3};
}

static void test_mixed(const Gpu *gpu)
{
    Picture pictures[COUNT];
    TextureSource sources[COUNT];
    Strings paths = {0};
    for (uint32_t i = 0; i < COUNT; i++) {
        pictures[i] = i == 20 ? random_picture(1024, 700, 4, i)
                              : random_picture(1U << i % 7, 1U << i % 4, 4, i);
        strings_adopt(&paths, text_format("source %u.png", i));
        sources[i] = make_source(i, &pictures[i], paths.items[i]);
    }
    Watcher watcher = {.thread = SDL_ThreadID()};
    TextureBatch batch;
    Problem problem = {""};
    EXPECT(texture_load_batch(gpu, sources, COUNT, watch, &watcher, &batch, &problem), "%s",
           problem.text);
    EXPECT(batch.count == COUNT && batch.failures == 16 && watcher.calls == COUNT,
           "%zu textures, %zu failures, %zu calls", batch.count, batch.failures, watcher.calls);
    for (size_t i = 0; i < batch.count; i++) {
        const Texture *texture = &batch.textures[i];
        const char *path = paths.items[i];
        if (i % 5 == 2 || i % 5 == 4) {
            EXPECT(!texture->image && batch.problems[i] && strstr(batch.problems[i]->text, path),
                   "%s was not reported by name", path);
        } else if (EXPECT(!batch.problems[i] && texture->view && texture->sampler, "%s", path)) {
            EXPECT(level_equals(gpu, texture, 0, pictures[i].pixels), "%s differs", path);
            if (sources[i].no_mipmaps)
                EXPECT(texture->levels == 1, "%s has mips", path);
            else if (i != 20)
                expect_box_filtered(gpu, texture, path);
        }
    }
    texture_destroy_batch(gpu, &batch);
    for (size_t i = 0; i < COUNT; i++)
        picture_free(&pictures[i]);
    strings_free(&paths);
}

// More than the 4,096 allocations and 4,000 samplers that a device may stop at.
static void test_thousands(const Gpu *gpu)
{
    enum { MANY = 4200 };
    Picture all = random_picture(MANY, 4, 4, 9);
    Picture *pictures = allocate(MANY, sizeof *pictures);
    TextureSource *sources = allocate(MANY, sizeof *sources);
    for (size_t i = 0; i < MANY; i++) {
        pictures[i] = (Picture){all.pixels + 16 * i, 2, 2, 4};
        sources[i] = (TextureSource){.pixels = &pictures[i], .no_mipmaps = true};
    }
    TextureBatch batch;
    Problem problem;
    if (EXPECT(texture_load_batch(gpu, sources, MANY, NULL, NULL, &batch, &problem) &&
                   batch.failures == 0,
               "%zu of %d textures failed", batch.failures, MANY))
        for (size_t i = 0; i < MANY; i += 221) // ends on the last
            EXPECT(level_equals(gpu, &batch.textures[i], 0, pictures[i].pixels), "%zu differs", i);
    texture_destroy_batch(gpu, &batch);
    EXPECT(texture_load_batch(gpu, NULL, 0, NULL, NULL, &batch, &problem) && batch.count == 0,
           "an empty batch failed");
    texture_destroy_batch(gpu, &batch);
    free(sources);
    free(pictures);
    picture_free(&all);
}

// With room for one picture, none is read while another is held. So what is taken later must show
// a change that was made to the pixels meanwhile, however long the threads had to run ahead.
static void test_budget(const Gpu *gpu, size_t budget)
{
    uint8_t grey[100] = {0};
    const Picture picture = {grey, 10, 10, 1};
    TextureSource sources[6];
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        sources[i] = (TextureSource){.pixels = &picture, .no_mipmaps = true};
    Decoders *decoders = decoders_start(gpu, sources, COUNT_OF(sources), budget);
    for (uint8_t turn = 0; turn < 4; turn++) {
        const Decoded *decoded = decoders_next(decoders);
        EXPECT(decoded->ok && decoded->contents.stored.data[0] == turn, "a thread ran ahead");
        SDL_Delay(5);
        grey[0] = turn + 1;
    }
    decoders_stop(decoders); // with two sources to go
}

static void test_estimates(void)
{
    size_t size;
    char *bytes = file_read(ASSET("rgb.png"), &size);
    EXPECT(estimate_bytes(&(TextureSource){.bytes = bytes, .size = size}) == (size_t)127 * 85 * 4,
           "from bytes");
    EXPECT(estimate_bytes(&(TextureSource){.path = ASSET("testcard.png")}) == (size_t)768 * 512 * 4,
           "from a file");
    free(bytes);
}

int main(int argc, char **argv)
{
    TestGpu test = test_gpu_open(argc > 1 ? argv[1] : NULL);
    test_mixed(&test.gpu);
    test_thousands(&test.gpu);
    test_budget(&test.gpu, 799); // a byte short of two pictures
    test_budget(&test.gpu, 1);   // less than one
    test_estimates();
    return finish_with(&test);
}
