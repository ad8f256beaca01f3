#include "upload.h"

#include "base/util.h"
#include "inspector/names.h"

void expect_exact_upload(Check *check, const char *section)
{
    static const struct {
        uint32_t width, height, channels;
        const char *simulate;
    } CASES[] = {{127, 85, 3}, {33, 70, 1, "discrete"}, {500, 3, 4, "mobile"}, {1, 1, 2}};

    Picture inputs[COUNT_OF(CASES)];
    Trial trials[COUNT_OF(CASES)];
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        inputs[i] = awkward_picture(check, CASES[i].width, CASES[i].height, CASES[i].channels);
        trials[i] = (Trial){save_input(check, &inputs[i], CASES[i].channels), .texture = true,
                            .simulate = CASES[i].simulate};
        run_ahead(check, trials[i]);
    }
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Run run = run_trial(check, trials[i]);
        expect_picture(check, (Comparison){&run.texture, &inputs[i], .section = section});
    }
}

Fault flush_fault(Check *check, const Call *flush, size_t bytes)
{
    const bool is_short = flush->range.size != VK_WHOLE_SIZE && flush->range.size < bytes;
    return (Fault){"unflushed",
                   is_short
                       ? check_format(check,
                                      "the flush covers %s, but the picture takes %s\nThis memory "
                                      "is not coherent, so what is not flushed never arrives.",
                                      byte_count(flush->range.size).text, byte_count(bytes).text)
                       : "the pixels are not in the memory when it is flushed\nThis memory is "
                         "not coherent, and a flush sends only what was written before it. "
                         "Flush after the memcpy.",
                   .call = flush, is_short ? ".size VkMappedMemoryRange" : NULL};
}
