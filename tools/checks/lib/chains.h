// Diagnostic KTX2 files, and judging each level and layer of the student's image.
#ifndef CHECKS_CHAINS_H
#define CHECKS_CHAINS_H

#include "calls.h"
#include "compare.h"
#include "ktx2.h"
#include "run.h"

// A full chain in a format that can be baked, for the caller to fill with texels or blocks.
Ktx2 blank_chain(Check *check, VkFormat format, uint32_t width, uint32_t height);

// Writes its first `levels` levels into the check's folder, and gives the path.
const char *save_chain(Check *check, const Ktx2 *chain);

// Of the images that exist in that show, the call that made the one with the most layers, or among
// equals the smallest format. A chapter's others are there for comparison. Fails without any.
const Call *main_image(Check *check, const Run *run, size_t show);

// Of those, the call that made the first: in a chapter whose demo makes its own after the
// student's.
const Call *first_image(Check *check, const Run *run, size_t show);

// Fails unless that call made an image of that size.
void expect_sides(Check *check, const Call *image, uint32_t width, uint32_t height);

// Fails unless that call made an image with levels down to 1 x 1.
void expect_full_chain(Check *check, const Call *image);

// The call that made the newest view of it before that show. Fails without one.
const Call *view_of(Check *check, const Run *run, size_t show, const Call *image);

// Fails unless that call made an sRGB view of that type, which reaches all levels and layers.
void expect_whole_view(Check *check, const Call *view, VkImageViewType type);

// What one level of one layer should hold, and where a plain upload would find it in its buffer.
typedef struct {
    uint32_t level, layer;
    const Picture *texels;
    int tolerance;
    VkDeviceSize offset;
    const char *diagnosis; // for texels that come from the wrong place
    const Picture *layers; // what each layer of that level should hold, if layer_count is not 0
    uint32_t layer_count;
} Subresource;

// Judges by the texels, so any way to upload passes. If they are wrong, it blames the copy that
// wrote them, or its absence.
void expect_copied(Check *check, const Run *run, size_t show, Subresource due);

// Runs `trial` so that its shows hold the levels of that layer. Layers 0, 1 and 2 on get a device
// each.
Trial layer_trial(Check *check, Trial trial, uint32_t layer);

// The layers should hold these pictures, each with its chain.
void expect_layers(Check *check, Trial trial, const Picture *pictures, uint32_t count,
                   const char *diagnosis);

#endif
