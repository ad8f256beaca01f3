// A validation message that no rule explains: its line, and as plain words as its id allows.
#include "rule.h"

#include "base/util.h"
#include "shader.h"
#include "source.h"

#include <string.h>

enum { LONGEST_DETAIL = 700 };

#define WRONG_LAYOUT                                                                               \
    {                                                                                              \
        "wrong_layout",                                                                            \
            "an image is used here in a layout that it is not in\nEach level and layer needs a "   \
            "barrier into the layout that the next command names, and into "                       \
            "SHADER_READ_ONLY_OPTIMAL before it is shown."                                         \
    }
#define DESTROYED_EARLY                                                                            \
    {                                                                                              \
        "destroyed_too_early", "an object is destroyed while commands that use it have yet to "    \
                               "run\nDestroy it after the wait."                                   \
    }
#define UNSUPPORTED_FORMAT                                                                         \
    {                                                                                              \
        "unsupported_format",                                                                      \
            "this device cannot make an image of this format, tiling and usage\nFew have a "       \
            "format with three channels: use four.",                                               \
            .near = ".format VkImageCreateInfo"                                                    \
    }
#define NEVER_WRITTEN                                                                              \
    {                                                                                              \
        "not_written", "the shader reads a descriptor that is not written, or whose view or "      \
                       "sampler is gone\nWrite the set before each show."                          \
    }
#define NOT_BOUND                                                                                  \
    {                                                                                              \
        "not_bound",                                                                               \
            "the draw has no set bound that fits its pipeline\nBind it at "                        \
            "VK_PIPELINE_BIND_POINT_GRAPHICS, as set 0, with the pipeline's own layout.",          \
            .near = "@vkCmdBindDescriptorSets"                                                     \
    }
#define MISMATCH                                                                                   \
    {                                                                                              \
        "binding_mismatch",                                                                        \
            "the shader and the set layout disagree\nSet, binding and type must be the same in "   \
            "both, and stageFlags must include the fragment stage.",                               \
            .near = "@uniform"                                                                     \
    }
#define PUSH_CONSTANTS_BEYOND_RANGE                                                                \
    {                                                                                              \
        "push_constants_missing",                                                                  \
            "push constants are used that the pipeline layout does not have\nIts ranges must "     \
            "hold every byte, for every stage that declares it.",                                  \
            .near = "@push_constant"                                                               \
    }
#define POOL_TOO_SMALL                                                                             \
    {                                                                                              \
        "pool_too_small", "the pool has no room for this set\nIt must hold every descriptor of "   \
                          "every set that comes from it."                                          \
    }

// The old and the current validation layer name some faults differently.
static const struct {
    const char *words;
    Fault fault;
    const char *topics;
} KNOWN[] = {
    {"SYNC-HAZARD",
     {"hazard", "nothing orders this command after an earlier one that uses the same memory\nA "
                "barrier's source masks must name the command before it, and its destination "
                "masks the command after it."},
     "barriers"},
    {"InvalidImageLayout", WRONG_LAYOUT, "barriers"},
    {"None-09600", WRONG_LAYOUT, "barriers"},
    {"ImageLayout-", WRONG_LAYOUT, "barriers"},
    {"imageLayout-", WRONG_LAYOUT, "barriers"},
    {"oldLayout-01197", WRONG_LAYOUT, "barriers"},
    {"InvalidCommandBuffer", DESTROYED_EARLY},
    {"commandBuffer-00059", DESTROYED_EARLY},
    {"pCommandBuffers-00047",
     {"destroyed_too_early",
      "a command buffer is freed while the GPU may still be running it\nA submit only starts the "
      "work. Wait for its fence, or for the queue, first."}},
    {"must have completed execution",
     {"destroyed_too_early",
      "this object is destroyed while the GPU may still be using it\nWait for its submit first, "
      "with a timeout of UINT64_MAX, and test the wait's result."}},
    {"magFilter-04553",
     {"unsupported_format",
      "a sampler's filter is LINEAR, but this device cannot filter the image's format\nAsk for "
      "SAMPLED_IMAGE_FILTER_LINEAR, or use NEAREST."}},
    {"imageViewFormatSwizzle-04465",
     {"feature_not_enabled",
      "the view has a swizzle, but this portability device allows none\nOffer swizzles only where "
      "app->gpu->has.view_swizzle.",
      .near = ">VkComponentMapping .components"}},
    {"imageCreateMaxMipLevels-02251", UNSUPPORTED_FORMAT, "format"},
    {"FORMAT_NOT_SUPPORTED", UNSUPPORTED_FORMAT, "format"},
    {"None-02699", NEVER_WRITTEN, "descriptor"},
    {"None-08114", NEVER_WRITTEN, "descriptor"},
    {"DescriptorSetNotUpdated", NEVER_WRITTEN, "descriptor"},
    {"None-02697", NOT_BOUND, "bind"},
    {"None-08600", NOT_BOUND, "bind"},
    {"fence must be unsignaled",
     {"fence_not_reset", "the fence is still signalled from its last submit\nCall vkResetFences "
                         "after the wait, and before this."}},
    {"ush constant", PUSH_CONSTANTS_BEYOND_RANGE, "shader"},
    {"layout-00756", MISMATCH, "shader"},
    {"layout-0798", MISMATCH, "shader"},
    {"layout-0799", MISMATCH, "shader"},
    {"AllocateDescriptorSets-Wrong", POOL_TOO_SMALL},
    {"pRegions-00171",
     {"buffer_too_small",
      "the copy reads past the end of the buffer\nAll its rows and layers must lie after "
      "bufferOffset, which counts bytes. bufferRowLength counts texels."}},
    {"VkMappedMemoryRange-size-013",
     {"unflushed", "the range's size is no multiple of nonCoherentAtomSize\nA flush works in whole "
                   "atoms. Round it up, or give VK_WHOLE_SIZE."}},
    {"anisotropyEnable-01071",
     {"feature_not_enabled",
      "anisotropyEnable is VK_TRUE, but maxAnisotropy is not between 1 and the device's limit\n"
      "Left out, it is 0. The limit is app->gpu->properties.limits.maxSamplerAnisotropy.",
      .near = ".maxAnisotropy .anisotropyEnable VkSamplerCreateInfo"}},
    {"anisotropyEnable-01070",
     {"feature_not_enabled",
      "anisotropyEnable is VK_TRUE, but this device lacks samplerAnisotropy\nIt is an optional "
      "feature: test app->gpu->has.anisotropy first.",
      .near = ".anisotropyEnable VkSamplerCreateInfo"}},
    {"addressModeU-01079",
     {"feature_not_enabled",
      "MIRROR_CLAMP_TO_EDGE is used, but this device lacks samplerMirrorClampToEdge\nIt is an "
      "optional feature: offer it only where app->gpu->has.mirror_clamp_to_edge.",
      .near = ">VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE .addressModeU VkSamplerCreateInfo"}},
    {"Invalid Vk",
     {"dead_handle", "this call is given a handle that names no object\nIs it left out, not made "
                     "yet, or already destroyed?"}},
};

static bool starts_handle(const char *at)
{
    return text_starts_with(at, "0x") && strspn(at + 2, "0123456789abcdefABCDEF") >= 9;
}

const char *message_in_short(Check *check, const Call *message)
{
    const char *at = message->text, *id_end = strchr(at, ']');
    Text text = {0};
    text_add(&text, "%.*s ", id_end ? (int)(id_end + 1 - at) : 0, at);
    const char *hash = strstr(at, "MessageID = ");
    at = hash && strchr(hash, '|') ? strchr(hash, '|') + 1 : id_end ? id_end + 1 : at;
    while (*at && text.length < LONGEST_DETAIL && !text_starts_with(at, "(https://")) {
        if (starts_handle(at))
            at += 2 + strspn(at + 2, "0123456789abcdefABCDEF");
        else if (text_starts_with(at, "[]") || text_starts_with(at, "()"))
            at += 2;
        else if (strchr(" \n", *at) && text.chars[text.length - 1] == ' ')
            at++;
        else if (*at++ == '\n')
            text_add(&text, " ");
        else
            text_add(&text, "%c", at[-1]);
    }
    text_add(&text, "%s", text.length >= LONGEST_DETAIL ? "..." : "");
    return check_own(check, text_take(&text));
}

const Call *call_behind(const Record *record, const Call *message)
{
    for (const Call *call = message; call-- > record->calls;)
        if (call->kind != CALL_MESSAGE)
            return call->place.line == message->place.line ? call : message;
    return message;
}

// "[VUID-VkImageCreateInfo-mipLevels-00947]" gives the struct or function, and then the member.
static const char *id_part(Check *check, const char *text, int index)
{
    text = text_after(text, "[VUID-");
    for (; text && index > 0; index--)
        text = strchr(text, '-') ? strchr(text, '-') + 1 : NULL;
    return text ? check_own(check, text_slice(text, strcspn(text, "-]"))) : NULL;
}

static const char *word_from(Check *check, const char *at)
{
    size_t length = 0;
    while (is_identifier_character(at[length]))
        length++;
    return check_own(check, text_slice(at, length));
}

// The specification's sentence, which the layer quotes.
static const char *rule_quoted(Check *check, const char *text)
{
    const char *rule = strstr(text, "spec states: "), *link = strstr(text, " (https://");
    if (!rule)
        return "";
    rule += strlen("spec states: ");
    return check_format(check, "\nThe rule is: %.*s.",
                        (int)MIN(link > rule ? link - rule : 300, 300), rule);
}

static Fault fault_by_id(Check *check, const Call *message)
{
    const char *text = message->text;
    const char *owner = id_part(check, text, 0), *member = id_part(check, text, 1);
    const char *function = message->function ? message->function : "a Vulkan call";
    if (!owner || !member || text_equals(member, "None"))
        return (Fault){"validation", check_format(check, "%s breaks a rule of Vulkan%s", function,
                                                  rule_quoted(check, text))};
    const char *near = *owner == 'V' ? check_format(check, ".%s %s*", member, owner) : NULL;
    const char *wanted = strstr(text, "must be VK_STRUCTURE_TYPE_");
    if (text_equals(member, "sType") && wanted)
        return (Fault){"wrong_stype",
                       check_format(check,
                                    "the sType of this %s is missing or wrong: it must be %s",
                                    owner, word_from(check, wanted + strlen("must be "))),
                       .near = near};
    if (strstr(text, "AccessMask-039") || strstr(text, "AccessMask-028"))
        return (Fault){"access_without_stage",
                       check_format(check,
                                    "%s names an access that no stage of %.3sStageMask makes\nEach "
                                    "access mask must fit the stage mask on the same side.",
                                    member, member),
                       .near = check_format(check, ".%.3sStageMask VkImageMemoryBarrier*", member)};
    const bool is_zero = strstr(text, "-requiredbitmask]") || strstr(text, "-arraylength]") ||
                         strstr(text, "specified as NULL") ||
                         strstr(text, " must be greater than 0") || strstr(text, "must not be 0");
    return (Fault){"validation",
                   check_format(check,
                                is_zero ? "%s is 0 in this %s; is it left out?%s"
                                        : "%s has a value that Vulkan does not allow in this %s%s",
                                member, owner, rule_quoted(check, text)),
                   .near = near};
}

Finding explain_message(Check *check, const Record *record, const Call *message)
{
    const Call *call = call_behind(record, message);
    Finding finding = {fault_by_id(check, message), topics_of(call), .is_vague = true,
                       .moment = message};
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
        if (strstr(message->text, KNOWN[i].words)) {
            const char *near = finding.fault.near;
            finding.fault = KNOWN[i].fault;
            finding.fault.near = finding.fault.near ? finding.fault.near : near;
            finding.topics = KNOWN[i].topics ? KNOWN[i].topics : finding.topics;
            break;
        }
    finding.fault.call = call;
    // Of a shader and a layout that disagree, the one that departs from the usual is at fault.
    const Call *layout = call_newest_alive(record, message, VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT);
    const VkDescriptorSetLayoutBinding *first = layout ? layout->info.set_layout.bindings : NULL;
    if (text_equals(finding.fault.diagnosis, "binding_mismatch") && first && !layout->helper &&
        (first->binding || first->descriptorType != VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)) {
        finding.fault.call = layout;
        finding.fault.near = first->binding ? ".binding VkDescriptorSetLayoutBinding"
                                            : ".descriptorType VkDescriptorSetLayoutBinding";
    }
    if (message->helper && text_equals(message->helper, "scene_add") &&
        (strstr(message->text, "ocation") || strstr(message->text, "Interface")))
        blame_shader_input(check, &finding, NULL);
    return finding;
}
