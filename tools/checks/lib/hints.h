// From a program's error output to a teacher's words.
#ifndef CHECKS_HINTS_H
#define CHECKS_HINTS_H

#include "check.h"

#define UNEXPLAINED_VALIDATION                                                                     \
    ((Fault){"validation", "The validation layer objects to a Vulkan call. Its message below "     \
                           "names the call and the rule."})

// Whether the program could not have done better, as with no driver.
bool is_the_machines_fault(const char *err);

// NULL when there is none.
const char *first_validation_message(Check *check, const char *err);

// The first hint whose words are in `text`: the chapter's own, then the general ones.
Fault explain(const Check *check, const char *text, Fault otherwise);

#endif
