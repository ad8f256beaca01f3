// The example of docs/checker.md, as the check that it would be in tools/checks.
#include "checker_1.c" // NOLINT(bugprone-suspicious-include)

#include "goals.h"

extern const Plan plan_10_texture_loader;

int main(int argc, char **argv)
{
    static const Stage STAGES[] = {
        {"10_texture_loader", &plan_10_texture_loader}, {"12_level_of_detail", &PLAN}, {0}};
    return check_main(argc, argv, STAGES);
}
