// Makes each Vulkan call of a load fail in turn. Every time the loader must say so, or have got
// round it, and validation must find nothing left over.
#include "support.h"

#include "disk.h"

#include <SDL_stdinc.h>

#include <stdlib.h>
#include <string.h>

// Validation does not mind command buffers that go with their pool. These two stand in front of
// the Vulkan library's, to count them.
static int command_buffers;

VKAPI_ATTR VkResult VKAPI_CALL
vkAllocateCommandBuffers(VkDevice device, const VkCommandBufferAllocateInfo *pAllocateInfo,
                         VkCommandBuffer *pCommandBuffers)
{
    const PFN_vkAllocateCommandBuffers real =
        (PFN_vkAllocateCommandBuffers)vkGetDeviceProcAddr(device, "vkAllocateCommandBuffers");
    const VkResult result = real(device, pAllocateInfo, pCommandBuffers);
    command_buffers += result == VK_SUCCESS ? (int)pAllocateInfo->commandBufferCount : 0;
    return result;
}

VKAPI_ATTR void VKAPI_CALL vkFreeCommandBuffers(VkDevice device, VkCommandPool commandPool,
                                                uint32_t commandBufferCount,
                                                const VkCommandBuffer *pCommandBuffers)
{
    const PFN_vkFreeCommandBuffers real =
        (PFN_vkFreeCommandBuffers)vkGetDeviceProcAddr(device, "vkFreeCommandBuffers");
    real(device, commandPool, commandBufferCount, pCommandBuffers);
    command_buffers -= (int)commandBufferCount;
}

static void aim_at(int call)
{
    char *number = text_format("%d", call);
    SDL_setenv("VKT_FAIL", number, 1);
    free(number);
}

// The layer traces each call that it made fail.
static Strings failed_calls(void)
{
    Strings lines = file_lines("trace.txt"), calls = {0};
    for (size_t i = 0; i < lines.count; i++)
        if (text_starts_with(lines.items[i], "failed function="))
            strings_add(&calls, text_after(lines.items[i], "failed function="));
    strings_free(&lines);
    return calls;
}

static size_t count_failed_calls(void)
{
    Strings calls = failed_calls();
    const size_t count = calls.count;
    strings_free(&calls);
    return count;
}

static void expect_cause(const Problem *problem)
{
    EXPECT(strstr(problem->text, "out of device memory"), "the wrong cause: %s", problem->text);
}

// Each attempt tells whether it was given an error.
typedef bool Attempt(const Gpu *gpu, const Picture *picture);

static bool attempt_load(const Gpu *gpu, const Picture *picture)
{
    Texture texture;
    Problem problem;
    const bool ok = texture_load(gpu, &(TextureSource){.pixels = picture}, &texture, &problem);
    if (ok) {
        texture_destroy(gpu, &texture);
        return false;
    }
    expect_cause(&problem);
    EXPECT(!texture.image && !texture.memory && !texture.view && !texture.sampler, "not emptied");
    return true;
}

static bool attempt_steps(const Gpu *gpu, const Picture *picture)
{
    const TextureShape shape = {VK_FORMAT_R8G8B8A8_SRGB, 16, 16};
    Texture texture;
    if (texture_create(gpu, &shape, &texture) != VK_SUCCESS)
        return true;
    const bool failed = texture_upload(gpu, &texture, picture->pixels, 1024) != VK_SUCCESS ||
                        texture_create_sampler(gpu, &texture.sampler) != VK_SUCCESS;
    texture_destroy(gpu, &texture);
    return failed;
}

// A batch can get round a failed allocation, so here what it calls loaded is read back instead.
static bool attempt_batch(const Gpu *gpu, const Picture *picture)
{
    const Picture small = {picture->pixels, 8, 8, 4};
    const TextureSource sources[] = {{.pixels = &small},
                                     {.pixels = picture, .no_mipmaps = true},
                                     {.path = ASSET("rgb.png")},
                                     {.path = ASSET("tall.png")}};
    TextureBatch batch;
    Problem problem;
    if (!texture_load_batch(gpu, sources, COUNT_OF(sources), NULL, NULL, &batch, &problem)) {
        expect_cause(&problem);
        EXPECT(!batch.textures && batch.count == 0, "the batch was not emptied");
        return true;
    }
    aim_at(0);
    EXPECT(batch.failures <= 1, "one failed call cost %zu textures", batch.failures);
    for (size_t i = 0; i < batch.count; i++) {
        if (batch.problems[i])
            expect_cause(batch.problems[i]);
        else if (sources[i].pixels)
            EXPECT(level_equals(gpu, &batch.textures[i], 0, sources[i].pixels->pixels), "%zu", i);
    }
    const bool failed = batch.failures > 0;
    texture_destroy_batch(gpu, &batch);
    return failed;
}

static void fail_each_call(const Gpu *gpu, const Picture *picture, Attempt *attempt)
{
    size_t before = count_failed_calls();
    int call = 0;
    for (bool injected = true; injected;) {
        aim_at(++call);
        const bool failed = attempt(gpu, picture);
        aim_at(0);
        Strings calls = failed_calls();
        injected = calls.count > before;
        const char *name = injected ? calls.items[before++] : "none";
        const bool avoidable = attempt == attempt_batch && text_equals(name, "vkAllocateMemory");
        EXPECT(failed == injected || avoidable, "call %d (%s): wrong result", call, name);
        EXPECT(command_buffers == 0, "call %d (%s): a command buffer is left", call, name);
        strings_free(&calls);
    }
    EXPECT(call > 10, "only %d calls could be made to fail", call - 1);
}

int main(void)
{
    SDL_setenv("VKT_TRACE", "trace.txt", 1);
    TestGpu test = test_gpu_open("plain");
    Picture picture = random_picture(1024, 600, 4, 1); // takes a staging buffer round again
    fail_each_call(&test.gpu, &picture, attempt_load);
    fail_each_call(&test.gpu, &picture, attempt_steps);
    fail_each_call(&test.gpu, &picture, attempt_batch);
    picture_free(&picture);

    static const char *const fallible[] = {"vkAllocateCommandBuffers",
                                           "vkAllocateMemory",
                                           "vkBeginCommandBuffer",
                                           "vkBindBufferMemory",
                                           "vkBindImageMemory",
                                           "vkCreateBuffer",
                                           "vkCreateFence",
                                           "vkCreateImage",
                                           "vkCreateImageView",
                                           "vkCreateSampler",
                                           "vkEndCommandBuffer",
                                           "vkMapMemory",
                                           "vkQueueSubmit2",
                                           "vkResetFences",
                                           "vkWaitForFences"};
    Strings calls = failed_calls();
    for (size_t i = 0; i < COUNT_OF(fallible); i++)
        EXPECT(strings_contain(&calls, fallible[i]), "%s never failed", fallible[i]);
    strings_free(&calls);
    return finish_with(&test);
}
