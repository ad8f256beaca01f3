// Rearranging tightly packed texels in RAM.
#ifndef VKT_FILES_TEXELS_H
#define VKT_FILES_TEXELS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Changes `count` texels from one number of channels to another, by stb_image's rules.
// `to` may be `from`, if there is room for the larger of the two.
void texels_convert(const uint8_t *from, uint32_t from_channels, uint8_t *to, uint32_t to_channels,
                    size_t count);

// Turns RGB into BGR or back, in place. Grey stays as it is.
void texels_swap_red_blue(uint8_t *texels, uint32_t channels, size_t count);

// Swaps left with right, top with bottom, or both, in place. A texel has 16 bytes at most.
void texels_mirror(uint8_t *texels, uint32_t width, uint32_t height, size_t texel_bytes,
                   bool left_right, bool top_bottom);

// Row y of `from` becomes column y of `to`, which is `height` wide and `width` high.
void texels_transpose(const uint8_t *from, uint8_t *to, uint32_t width, uint32_t height,
                      size_t texel_bytes);

#endif
