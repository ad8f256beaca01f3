// The decoded pixels are the file's, as RGBA, whatever channels it has.
#include "upload.h"

static const Hint HINTS[] = {
    {"no texture to save",
     {"no_pixels", "There are no pixels yet. Decode the file, and hand them to inspect_pixels().",
      "Decode the file"}},
    {0},
};

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, HINTS);
    expect_exact_upload(check, "Decode the file");
    return check_pass(check);
}
