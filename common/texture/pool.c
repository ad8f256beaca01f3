#include "texture/pool.h"

#include "base/util.h"
#include "gpu/memory.h"

#include <stdlib.h>

// Large enough that 4,096 allocations outlast any heap, small enough to waste little.
#define BLOCK_BYTES ((VkDeviceSize)64 << 20)

typedef struct Block {
    struct Block *next;
    VkDeviceMemory memory;
    uint32_t type;
    VkDeviceSize size, used;
} Block;

// Every image here is optimally tiled, so bufferImageGranularity does not come into it.
static VkDeviceSize aligned(VkDeviceSize offset, const VkMemoryRequirements *needs)
{
    return (offset + needs->alignment - 1) / needs->alignment * needs->alignment;
}

static VkResult add_block(const Gpu *gpu, Pool *pool, const VkMemoryRequirements *needs,
                          size_t more)
{
    const VkMemoryPropertyFlags local = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    Block *block = malloc(sizeof *block);
    if (!block)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    const VkDeviceSize stride = aligned(needs->size, needs);
    VkMemoryRequirements room = *needs;
    room.size = stride * CLAMP(BLOCK_BYTES / stride, 1, (VkDeviceSize)more + 1);
    VkDeviceMemory memory;
    VkResult result = memory_allocate(gpu, &room, local, &memory);
    if (result != VK_SUCCESS && room.size > stride) { // there may still be room for this one
        room.size = stride;
        result = memory_allocate(gpu, &room, local, &memory);
    }
    if (result != VK_SUCCESS) {
        free(block);
        return result;
    }
    *block = (Block){pool->blocks, memory, gpu_memory_type(gpu, needs->memoryTypeBits, local),
                     room.size, 0};
    pool->blocks = block;
    return VK_SUCCESS;
}

static bool fits(const Block *block, const VkMemoryRequirements *needs)
{
    return needs->memoryTypeBits >> block->type & 1 &&
           aligned(block->used, needs) + needs->size <= block->size;
}

VkResult pool_bind(const Gpu *gpu, Pool *pool, VkImage image, size_t more)
{
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(gpu->device, image, &needs);
    Block *block = pool->blocks;
    while (block && !fits(block, &needs))
        block = block->next;
    if (!block) {
        const VkResult result = add_block(gpu, pool, &needs, more);
        if (result != VK_SUCCESS)
            return result;
        block = pool->blocks;
    }
    const VkDeviceSize offset = aligned(block->used, &needs);
    block->used = offset + needs.size;
    return vkBindImageMemory(gpu->device, image, block->memory, offset);
}

void pool_destroy(const Gpu *gpu, Pool *pool)
{
    while (pool->blocks) {
        Block *block = pool->blocks;
        pool->blocks = block->next;
        vkFreeMemory(gpu->device, block->memory, NULL);
        free(block);
    }
}
