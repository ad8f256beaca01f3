// The examples of docs/loader.md, each in a function that has the variables which it uses.
#include "disk.h"
#include "expect.h"
#include "test_gpu.h"
#include "texture.h"

#include <stdio.h>

#define BRICK "brick.jpg"

static size_t destroyed, finished;

// The examples end by destroying what they load, so this is the only moment to look at it.
static void destroy_one(const Gpu *gpu, Texture *texture)
{
    EXPECT(texture->view && texture->sampler && texture->width == 5 && texture->levels == 3,
           "the texture is %u wide, with %u levels", texture->width, texture->levels);
    texture_destroy(gpu, texture);
    destroyed++;
}

static void destroy_many(const Gpu *gpu, TextureBatch *batch)
{
    EXPECT(batch->count == 2 && batch->textures[0].view && batch->problems[1],
           "the batch should hold one texture and one problem");
    texture_destroy_batch(gpu, batch);
    destroyed++;
}

#define texture_destroy destroy_one
#define texture_destroy_batch destroy_many

static void show_progress(size_t done, size_t count, void *context)
{
    (void)count, (void)context;
    finished = done;
}

// NOLINTBEGIN(bugprone-suspicious-include)
static void load_one(const Gpu *gpu)
{
#include "loader_1.c"
}

static void load_many(const Gpu *gpu, const TextureSource *sources, size_t count)
{
    Problem problem;
#include "loader_2.c"
}

static Gpu describe(VkPhysicalDevice physical_device, VkDevice device, VkQueue queue,
                    VkCommandPool command_pool)
{
#include "loader_3.c"
    return gpu;
}
// NOLINTEND(bugprone-suspicious-include)

int main(void)
{
    file_write_text(BRICK, "P5 5 2 255\n0123456789"); // the loader goes by the contents
    TestGpu test = test_gpu_open(NULL);
    const Gpu gpu =
        describe(test.gpu.physical_device, test.gpu.device, test.gpu.queue, test.gpu.command_pool);
    load_one(&gpu);
    load_many(&gpu, (const TextureSource[]){{BRICK}, {"absent.png"}}, 2);
    EXPECT(destroyed == 2 && finished == 2, "%zu examples ended, with progress at %zu", destroyed,
           finished);
    EXPECT(test_gpu_close(&test) == 0, "validation objects");
    return test_finish();
}
