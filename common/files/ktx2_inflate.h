// KTX2's supercompression: a general compressor laid over each level's bytes.
#ifndef VKT_FILES_KTX2_INFLATE_H
#define VKT_FILES_KTX2_INFLATE_H

#include "files/bytes.h"
#include "problem.h"

enum { KTX2_SCHEME_NONE, KTX2_SCHEME_BASIS_LZ, KTX2_SCHEME_ZSTD, KTX2_SCHEME_ZLIB };

// Refuses a scheme that this build cannot undo.
bool ktx2_check_scheme(const char *name, uint32_t scheme, Problem *problem);

// True when `stored` unpacks to exactly `size` bytes.
bool ktx2_inflate(uint32_t scheme, Bytes stored, uint8_t *to, size_t size);

#endif
