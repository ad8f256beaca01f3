#include "hints.h"

#include <string.h>

#define WRONG_LAYOUT                                                                               \
    {                                                                                              \
        "wrong_layout",                                                                            \
            "An image is used in a layout that it is not in. Each level and layer needs "          \
            "a barrier into the layout that the next command names."                               \
    }
#define WRONG_MEMORY_TYPE                                                                          \
    {                                                                                              \
        "memory_type_bits",                                                                        \
            "Your memory type is not one that the resource allows. Test its bit in "               \
            "memoryTypeBits as well as its properties."                                            \
    }
#define TOO_LITTLE_MEMORY                                                                          \
    {                                                                                              \
        "allocation_too_small",                                                                    \
            "The allocation is smaller than the resource needs. Take the size "                    \
            "from VkMemoryRequirements, never from width and height."                              \
    }
#define DESTROYED_EARLY                                                                            \
    {                                                                                              \
        "destroyed_too_early",                                                                     \
            "An object is destroyed while commands that use it have yet to run. "                  \
            "Destroy it after the wait."                                                           \
    }
#define UNSUPPORTED_FORMAT                                                                         \
    {                                                                                              \
        "unsupported_format",                                                                      \
            "This device cannot make such an image. Few have a format with three "                 \
            "channels: use four."                                                                  \
    }
#define COPY_TOO_LONG                                                                              \
    {                                                                                              \
        "buffer_too_small", "The copy reads past the end of the buffer. bufferRowLength counts "   \
                            "texels, and the buffer needs four bytes for each."                    \
    }
#define LEAK                                                                                       \
    {                                                                                              \
        "leak", "An object is never destroyed. The message below names its type."                  \
    }

// The old and the current validation layer name some faults differently.
static const Hint GENERAL[] = {
    {"SYNC-HAZARD",
     {"hazard", "A barrier does not order what it should. Its source masks must name the command "
                "before it, and its destination masks the command after it."}},
    {"InvalidImageLayout", WRONG_LAYOUT},
    {"None-09600", WRONG_LAYOUT},
    {"ImageLayout-", WRONG_LAYOUT},
    {"imageLayout-", WRONG_LAYOUT},
    {"oldLayout-01197", WRONG_LAYOUT},
    {"memory-01035", WRONG_MEMORY_TYPE},
    {"memory-01047", WRONG_MEMORY_TYPE},
    {"size-01037", TOO_LITTLE_MEMORY},
    {"size-01049", TOO_LITTLE_MEMORY},
    {"vkMapMemory-memory-00682",
     {"not_host_visible", "You map memory that the CPU cannot reach. Ask for HOST_VISIBLE."}},
    {"InvalidCommandBuffer", DESTROYED_EARLY},
    {"commandBuffer-00059", DESTROYED_EARLY},
    {"commandBuffer-recording", DESTROYED_EARLY},
    {"imageCreateMaxMipLevels-02251", UNSUPPORTED_FORMAT},
    {"FORMAT_NOT_SUPPORTED", UNSUPPORTED_FORMAT},
    {"pRegions-00171", COPY_TOO_LONG},
    {"vkDestroyDevice-device", LEAK},
    {"Invalid Vk",
     {"dead_handle", "A call is given an object that does not exist. Is it destroyed twice, or "
                     "before its last use? The message below names its type."}},
    {"-sType-sType",
     {"wrong_stype", "A struct's sType is missing or is another struct's. The message below names "
                     "the right one."}},
    {"AccessMask-039",
     {"access_without_stage", "A barrier names an access that its stage never makes. Each access "
                              "mask must fit the stage mask on the same side."}},
    {"used with no memory bound",
     {"not_bound", "A buffer or an image has no memory. Bind some to it before its first use."}},
    {"unknown control",
     {"missing_control", "A control of this chapter is missing. Is the function that makes it "
                         "called, and its name spelt as in the lesson?"}},
    {"unknown value",
     {"missing_control", "A control lacks a value. The check sets each one by the name that the "
                         "lesson gives it."}},
    {"no texture to save",
     {"nothing_inspected", "Your program hands the inspector nothing to show."}},
    {"cannot be sampled",
     {"not_readable", "The image is not ready for sampling: its last barrier must leave every "
                      "level in SHADER_READ_ONLY_OPTIMAL, and go to inspect_barrier()."}},
    {0},
};

bool is_the_machines_fault(const char *err)
{
    // The messages about a missing driver or device send their reader to the set-up notes.
    return strstr(err, "docs/setup.md") || strstr(err, "validation layer is not installed") ||
           strstr(err, "error: --simulate:") || strstr(err, "the course needs 1.3");
}

const char *first_validation_message(Check *check, const char *err)
{
    const char *error = strstr(err, "validation error:");
    const char *start = error ? error : strstr(err, "validation warning:");
    if (!start)
        return NULL;
    const char *next = strstr(start, "\nvalidation");
    return check_own(check, text_slice(start, next ? (size_t)(next - start) : strlen(start)));
}

Fault explain(const Check *check, const char *text, Fault otherwise)
{
    const Hint *const lists[] = {check->hints, GENERAL};
    for (int i = 0; i < 2; i++)
        for (const Hint *hint = lists[i]; hint && hint->words; hint++)
            if (strstr(text, hint->words))
                return hint->fault;
    return otherwise;
}
