#include "format.h"

#define ENTRY(name, ...)                                                                           \
    case VK_FORMAT_##name:                                                                         \
        return (FormatInfo){#name, __VA_ARGS__};
#define BLOCK(name, width, height, bytes, srgb) ENTRY(name, width, height, bytes, srgb, false)
#define PLAIN(name, bytes) BLOCK(name, 1, 1, bytes, false)
#define DEPTH(name, bytes) ENTRY(name, 1, 1, bytes, false, true)
#define INTEGER(name, bytes) ENTRY(name, 1, 1, bytes, .integer = true)

// A family is one arrangement of channels in each of its numeric types.
#define INTEGERS(stem, bytes) INTEGER(stem##_UINT, bytes) INTEGER(stem##_SINT, bytes)
#define FIXED(stem, bytes) PLAIN(stem##_UNORM, bytes) PLAIN(stem##_SNORM, bytes)
#define FAMILY_8(stem, bytes)                                                                      \
    FIXED(stem, bytes) INTEGERS(stem, bytes) BLOCK(stem##_SRGB, 1, 1, bytes, true)
#define FAMILY_32(stem, bytes) INTEGERS(stem, bytes) PLAIN(stem##_SFLOAT, bytes)
#define FAMILY_16(stem, bytes) FIXED(stem, bytes) FAMILY_32(stem, bytes)
#define COLOUR_BLOCKS(stem, width, height, bytes)                                                  \
    BLOCK(stem##_UNORM_BLOCK, width, height, bytes, false)                                         \
    BLOCK(stem##_SRGB_BLOCK, width, height, bytes, true)
#define DATA_BLOCKS(stem, bytes)                                                                   \
    BLOCK(stem##_UNORM_BLOCK, 4, 4, bytes, false) BLOCK(stem##_SNORM_BLOCK, 4, 4, bytes, false)
#define ASTC(width, height)                                                                        \
    COLOUR_BLOCKS(ASTC_##width##x##height, width, height, 16)                                      \
    BLOCK(ASTC_##width##x##height##_SFLOAT_BLOCK, width, height, 16, false)

FormatInfo format_info(VkFormat format)
{
    // clang-format off
    switch (format) {
    FAMILY_8(R8, 1) FAMILY_8(R8G8, 2) FAMILY_8(R8G8B8, 3) FAMILY_8(R8G8B8A8, 4)
    FAMILY_8(B8G8R8, 3) FAMILY_8(B8G8R8A8, 4)
    FAMILY_16(R16, 2) FAMILY_16(R16G16, 4) FAMILY_16(R16G16B16, 6) FAMILY_16(R16G16B16A16, 8)
    FAMILY_32(R32, 4) FAMILY_32(R32G32, 8) FAMILY_32(R32G32B32, 12) FAMILY_32(R32G32B32A32, 16)

    PLAIN(R4G4B4A4_UNORM_PACK16, 2) PLAIN(B4G4R4A4_UNORM_PACK16, 2)
    PLAIN(R5G6B5_UNORM_PACK16, 2) PLAIN(B5G6R5_UNORM_PACK16, 2)
    PLAIN(R5G5B5A1_UNORM_PACK16, 2) PLAIN(B5G5R5A1_UNORM_PACK16, 2) PLAIN(A1R5G5B5_UNORM_PACK16, 2)
    PLAIN(A8B8G8R8_UNORM_PACK32, 4) BLOCK(A8B8G8R8_SRGB_PACK32, 1, 1, 4, true)
    PLAIN(A2R10G10B10_UNORM_PACK32, 4) PLAIN(A2B10G10R10_UNORM_PACK32, 4)
    PLAIN(B10G11R11_UFLOAT_PACK32, 4) PLAIN(E5B9G9R9_UFLOAT_PACK32, 4)

    DEPTH(D16_UNORM, 2) DEPTH(X8_D24_UNORM_PACK32, 4) DEPTH(D32_SFLOAT, 4)

    COLOUR_BLOCKS(BC1_RGB, 4, 4, 8) COLOUR_BLOCKS(BC1_RGBA, 4, 4, 8)
    COLOUR_BLOCKS(BC2, 4, 4, 16) COLOUR_BLOCKS(BC3, 4, 4, 16) COLOUR_BLOCKS(BC7, 4, 4, 16)
    DATA_BLOCKS(BC4, 8) DATA_BLOCKS(BC5, 16)
    BLOCK(BC6H_UFLOAT_BLOCK, 4, 4, 16, false) BLOCK(BC6H_SFLOAT_BLOCK, 4, 4, 16, false)

    COLOUR_BLOCKS(ETC2_R8G8B8, 4, 4, 8) COLOUR_BLOCKS(ETC2_R8G8B8A1, 4, 4, 8)
    COLOUR_BLOCKS(ETC2_R8G8B8A8, 4, 4, 16) DATA_BLOCKS(EAC_R11, 8) DATA_BLOCKS(EAC_R11G11, 16)

    ASTC(4, 4) ASTC(5, 4) ASTC(5, 5) ASTC(6, 5) ASTC(6, 6) ASTC(8, 5) ASTC(8, 6) ASTC(8, 8)
    ASTC(10, 5) ASTC(10, 6) ASTC(10, 8) ASTC(10, 10) ASTC(12, 10) ASTC(12, 12)

    default:
        return (FormatInfo){.name = "unknown", .block_width = 1, .block_height = 1};
    }
    // clang-format on
}

VkDeviceSize format_level_size(VkFormat format, uint32_t width, uint32_t height)
{
    const FormatInfo info = format_info(format);
    const VkDeviceSize across = ((VkDeviceSize)width + info.block_width - 1) / info.block_width;
    const VkDeviceSize down = ((VkDeviceSize)height + info.block_height - 1) / info.block_height;
    return across * down * info.block_bytes;
}
