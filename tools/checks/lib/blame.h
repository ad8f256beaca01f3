// From a call, or a sanitizer's stack, to the student's line that is at fault.
#ifndef CHECKS_BLAME_H
#define CHECKS_BLAME_H

#include "state.h"

Frames frames_of_call(Check *check, const Call *call);

// The student's frames among the lines of `text` up to its first empty one.
Frames frames_in_text(Check *check, const char *text);

// The line that best fits a Fault's `near`, else the innermost frame. Its `file` may be NULL.
Place blame(Check *check, const Frames *frames, const char *near);

// The finding's own frames, or else those of its call; and the line in them that is at fault.
Frames frames_of_finding(Check *check, const Finding *finding);
Place place_of_finding(Check *check, const Finding *finding);

// Whether the statement at that place holds the word.
bool place_mentions(Check *check, Place place, const char *word);

// The variable's name if the line only copies a value into one, as `flags = type->propertyFlags;`
// does; else NULL.
const char *place_copies_to(Check *check, Place place);

// The declaration, in a function that was running, of a Vulkan struct with no initialiser. With
// `member`, only of one in which that is never set.
Place find_uninitialised(Check *check, const Frames *frames, const char *member);

#endif
