// Device memory for many images in few allocations. Nothing is freed before the whole pool is.
#ifndef VKT_TEXTURE_POOL_H
#define VKT_TEXTURE_POOL_H

#include "gpu.h"

#include <stddef.h>

// Start from {0}.
typedef struct {
    struct Block *blocks; // the newest first
} Pool;

// Finds a place for an optimally tiled image and binds it there. `more` is how many images may
// still follow, so that the last block is no larger than they are likely to need.
VkResult pool_bind(const Gpu *gpu, Pool *pool, VkImage image, size_t more);

void pool_destroy(const Gpu *gpu, Pool *pool);

#endif
