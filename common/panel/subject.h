// The newest inspected object, made ready to draw.
#ifndef VKT_PANEL_SUBJECT_H
#define VKT_PANEL_SUBJECT_H

#include "gpu/image.h"
#include "inspector/state.h"
#include "panel/canvas.h"

typedef struct {
    const uint8_t *bytes; // the pixels or the buffer, while there is no image
    Picture read_back;
    OwnImage copy; // of `bytes`
    VkImageView own_view;
    uint32_t readable_levels; // in own_view
    CanvasImage image;        // without a view when there is nothing that can be sampled
} Subject;

// With `shown_by_scene`, pixels and buffers are left alone: the chapter may have freed them.
Subject subject_create(const Inspector *inspector, bool shown_by_scene);
void subject_destroy(const Gpu *gpu, Subject *subject);

// Adds the quad that shows a sampler, if the chapter has one and draws nothing itself.
void subject_add_to_scene(const Inspector *inspector, Scene *scene);

#endif
