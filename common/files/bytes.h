// Numbers inside a file's bytes, in either byte order and at any alignment.
#ifndef VKT_FILES_BYTES_H
#define VKT_FILES_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const uint8_t *at;
    size_t size;
} Bytes;

// Whether `count` bytes lie at `offset`. No sum is formed, so none can overflow.
static inline bool bytes_hold(Bytes bytes, uint64_t offset, uint64_t count)
{
    return offset <= bytes.size && count <= bytes.size - offset;
}

// The part that lies within `bytes` of the `count` bytes at `offset`.
static inline Bytes bytes_part(Bytes bytes, uint64_t offset, uint64_t count)
{
    if (offset >= bytes.size)
        return (Bytes){bytes.at, 0};
    const size_t left = bytes.size - (size_t)offset;
    return (Bytes){bytes.at + offset, count < left ? (size_t)count : left};
}

static inline bool bytes_equal(Bytes bytes, uint64_t offset, const void *other, size_t count)
{
    return bytes_hold(bytes, offset, count) && memcmp(bytes.at + offset, other, count) == 0;
}

// For a string literal, which may hold zeros.
#define BYTES_MATCH(bytes, offset, literal) bytes_equal(bytes, offset, literal, sizeof(literal) - 1)

// An unsigned number of `count` bytes, 8 at most. One that lies past the end reads as 0.
static inline uint64_t read_number(Bytes bytes, uint64_t offset, unsigned count, bool big_endian)
{
    if (!bytes_hold(bytes, offset, count))
        return 0;
    uint64_t value = 0;
    for (unsigned i = 0; i < count; i++)
        value = value << 8 | bytes.at[offset + (big_endian ? i : count - 1 - i)];
    return value;
}

// The same for 4 bytes at most.
static inline uint32_t read_little(Bytes bytes, uint64_t offset, unsigned count)
{
    return (uint32_t)read_number(bytes, offset, count, false);
}

static inline uint32_t read_big(Bytes bytes, uint64_t offset, unsigned count)
{
    return (uint32_t)read_number(bytes, offset, count, true);
}

static inline uint32_t read_byte(Bytes bytes, uint64_t offset)
{
    return offset < bytes.size ? bytes.at[offset] : 0;
}

// Gives the address after the number.
static inline uint8_t *write_little(uint8_t *to, uint64_t value, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        *to++ = (uint8_t)(value >> 8 * i);
    return to;
}

#endif
