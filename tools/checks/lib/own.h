// Telling the student's own calls from those of the loader and of demo.h.
#ifndef CHECKS_OWN_H
#define CHECKS_OWN_H

#include "calls.h"
#include "run.h"

// Made at a line of the student's, if only by calling the loader there.
bool call_is_students(const Call *call);

// Such a call, and not through the loader.
bool call_is_own(const Call *call);

// Whether demo.h makes all the controls. Otherwise the student may ask the device there, and a
// trial with OFFER_ALL would overrule that.
bool controls_are_given(Check *check);

// The student's next call after `after`, which may be NULL, whose sampler exists at that show.
const Call *own_next_sampler(const Run *run, size_t show, const Call *after);

// The first such call. Fails as no_sampler without one.
const Call *expect_own_sampler(Check *check, const Run *run, size_t show);

// Fails as wrong_filter unless the sampler magnifies and minifies with that filter.
void expect_sampler_filter(Check *check, const Call *made, VkFilter filter);

// Fails as reads_not_awaited unless the last barrier before a write to the image waits for the
// fragment shaders of an earlier frame. Validation cannot tell, since that frame has ended.
void expect_reads_awaited(Check *check, const Record *record, const Call *write,
                          const Object *image);

// Fails as not_visible unless that barrier, which may be NULL, lets fragment shaders read.
void expect_reaches_fragments(Check *check, const Call *barrier);

#endif
