// Threads that read a list of sources, and hand each to one other thread when it is ready.
#ifndef VKT_TEXTURE_DECODERS_H
#define VKT_TEXTURE_DECODERS_H

#include "texture/contents.h"

typedef struct Decoders Decoders;

typedef struct {
    size_t index; // of its source
    bool ok;
    Contents contents; // when ok
    Problem problem;   // when not
} Decoded;

// The sources that are being decoded or are waiting hold about `budget` bytes of texels at most;
// one that is larger has its turn alone. NULL when there is no memory.
Decoders *decoders_start(const Gpu *gpu, const TextureSource *sources, size_t count, size_t budget);

// Frees what the call before gave, then waits for another source, in no fixed order.
// NULL after the last.
const Decoded *decoders_next(Decoders *decoders);

// Drops whatever was not taken, and frees the decoders.
void decoders_stop(Decoders *decoders);

#endif
