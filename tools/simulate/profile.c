#include "profile.h"

#include "base/util.h"
#include "system.h"

#include <stdio.h>
#include <string.h>

// A test runs a second copy of the layer, with variables of its own, over the first.
#ifndef PROFILE_VARIABLE
#define PROFILE_VARIABLE "VKT_SIMULATE"
#define WITHOUT_VARIABLE "VKT_WITHOUT"
#endif

enum {
    LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
};

static const Profile PROFILES[] = {
    {.name = "plain"},
    {
        .name = "discrete",
        .counts_descriptors = true,
        .memory_type_count = 6, // those of an NVIDIA A6000
        .memory_types = {0, LOCAL, VISIBLE | COHERENT, VISIBLE | COHERENT | CACHED,
                         LOCAL | VISIBLE | COHERENT, LOCAL},
        // The first type with the usual properties is ruled out for buffers and optimal images.
        .buffer_types = 0x1b,
        .linear_types = 0x07,
        .optimal_types = 0x21,
        .host_copy_types = 0x10,
        .buffer_alignment = 256,
        .image_alignment = 4096,
        .large_image_alignment = 65536,
        .image_overhead = 512,
        .pads_linear_images = true,
        .has_transfer_family = true,
    },
    {
        .name = "mobile",
        .counts_descriptors = true,
        .lacks = LACKS_ANISOTROPY | LACKS_BC | LACKS_LOD_BIAS | LACKS_OPTIONAL_FORMATS,
        .memory_type_count = 3,
        .memory_types = {VISIBLE | CACHED, LOCAL, LOCAL | VISIBLE | COHERENT},
        .buffer_types = 0x7,
        .linear_types = 0x7,
        .optimal_types = 0x2,
        .host_copy_types = 0x4,
        .atom_size = 256,
        .max_image_side = 4096,
        .max_allocations = 4096,
    },
};

static const struct {
    const char *name;
    uint32_t bit;
} REMOVABLE[] = {
    {"anisotropy", LACKS_ANISOTROPY},
    {"bc", LACKS_BC},
    {"cached_memory", LACKS_CACHED_MEMORY},
    {"compare_samplers", LACKS_COMPARE_SAMPLERS},
    {"descriptor_indexing", LACKS_DESCRIPTOR_INDEXING},
    {"host_image_copy", LACKS_HOST_IMAGE_COPY},
    {"identical_memory_types", LACKS_IDENTICAL_MEMORY_TYPES},
    {"large_sets", LACKS_LARGE_SETS},
    {"linear_blit", LACKS_LINEAR_BLIT},
    {"lod_bias", LACKS_LOD_BIAS},
    {"many_samplers", LACKS_MANY_SAMPLERS},
    {"mirror_clamp", LACKS_MIRROR_CLAMP},
    {"shared_allocations", LACKS_SHARED_ALLOCATIONS},
    {"swizzle", LACKS_SWIZZLE},
    {"vulkan13", LACKS_VULKAN_1_3},
};

static bool remove_feature(Profile *profile, const char *name, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(REMOVABLE); i++)
        if (strlen(REMOVABLE[i].name) == length && !strncmp(REMOVABLE[i].name, name, length)) {
            profile->lacks |= REMOVABLE[i].bit;
            return true;
        }
    fprintf(stderr, "simulate: VKT_WITHOUT: '%.*s' is none of", (int)length, name);
    for (size_t i = 0; i < COUNT_OF(REMOVABLE); i++)
        fprintf(stderr, " %s", REMOVABLE[i].name);
    fputc('\n', stderr);
    return false;
}

static bool remove_features(Profile *profile, const char *list)
{
    while (*(list += strspn(list, ","))) {
        const size_t length = strcspn(list, ",");
        if (!remove_feature(profile, list, length))
            return false;
        list += length;
    }
    // The specification allows no mappable type that is neither cached nor coherent.
    for (uint32_t i = 0; i < profile->memory_type_count; i++)
        if ((profile->lacks & LACKS_CACHED_MEMORY) && (profile->memory_types[i] & CACHED))
            profile->memory_types[i] = (profile->memory_types[i] & ~CACHED) | COHERENT;
    return true;
}

bool profile_from_environment(Profile *profile)
{
    const Setting name = read_setting(PROFILE_VARIABLE);
    const Setting without = read_setting(WITHOUT_VARIABLE);
    for (size_t i = 0; i < COUNT_OF(PROFILES); i++)
        if (!name.text[0] || !strcmp(name.text, PROFILES[i].name)) {
            *profile = PROFILES[i];
            return remove_features(profile, without.text);
        }
    fprintf(stderr, "simulate: VKT_SIMULATE: '%s' is none of discrete mobile plain\n", name.text);
    return false;
}
