// The GPU reads the pixels from the buffer, on devices with several memory types too.
#include "upload.h"

static const Hint HINTS[] = {
    {"srcBuffer-00118",
     {"wrong_usage", "The GPU may not copy from your buffer: it needs TRANSFER_SRC usage.",
      "Make the buffer and fill it"}},
    {0},
};

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    expect_fact(
        check, "staging.size",
        (Fault){"no_buffer",
                "There is no staging buffer yet. Make one, and hand it to inspect_staging().",
                "Make the buffer and fill it"});
    expect_exact_upload(check, "Make the buffer and fill it");
    return check_pass(check);
}
