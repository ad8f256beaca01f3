// The program opens each device and shows a frame.
#include "upload.h"

int main(int argc, char **argv)
{
    Check *check = check_begin(argc, argv, NULL);
    const char *const devices[] = {NULL, "discrete", "mobile"};
    for (int i = 0; i < 3; i++)
        run_trial(check, (Trial){.simulate = devices[i], .width = 64, .height = 64});
    return check_pass(check);
}
