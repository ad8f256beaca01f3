#include "files/ktx2_inflate.h"

#ifdef VKT_HAVE_ZSTD
#include <zstd.h>
#endif
#ifdef VKT_HAVE_ZLIB
#include <zlib.h>
#endif

bool ktx2_check_scheme(const char *name, uint32_t scheme, Problem *problem)
{
    switch (scheme) {
#ifndef VKT_HAVE_ZSTD
    case KTX2_SCHEME_ZSTD:
        return problem_set(problem, "%s: it needs zstd; install libzstd-dev and run cmake again",
                           name);
#endif
#ifndef VKT_HAVE_ZLIB
    case KTX2_SCHEME_ZLIB:
        return problem_set(problem, "%s: it needs zlib; install zlib1g-dev and run cmake again",
                           name);
#endif
    default:
        return scheme <= KTX2_SCHEME_ZLIB ||
               problem_set(problem, "%s: supercompression scheme %u is unknown; save it with none",
                           name, scheme);
    }
}

bool ktx2_inflate(uint32_t scheme, Bytes stored, uint8_t *to, size_t size)
{
#ifdef VKT_HAVE_ZSTD
    if (scheme == KTX2_SCHEME_ZSTD)
        return ZSTD_decompress(to, size, stored.at, stored.size) == size;
#endif
#ifdef VKT_HAVE_ZLIB
    if (scheme == KTX2_SCHEME_ZLIB) {
        uLongf written = (uLongf)size;
        return uncompress(to, &written, stored.at, (uLong)stored.size) == Z_OK && written == size;
    }
#endif
    if (scheme != KTX2_SCHEME_NONE || stored.size != size)
        return false;
    memcpy(to, stored.at, size);
    return true;
}
