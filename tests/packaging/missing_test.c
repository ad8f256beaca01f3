// A missing dependency stops CMake, with the package to install; a missing optional one does not.
#include "steps.h"

#include <string.h>

static Outcome configure(const char *option)
{
    path_remove("build");
    return process_run(&(Command){
        .arguments = WORDS(CMAKE, "-G", GENERATOR, "-S", SOURCE_DIR, "-B", "build", option),
    });
}

static void expect_stop(const char *option, const char *package)
{
    Outcome outcome = configure(option);
    const char *error = strstr(outcome.err, "CMake Error");
    EXPECT(outcome.status == 1 && error && !strstr(error + 1, "CMake Error") &&
               strstr(error, package) && strstr(error, "docs/setup.md"),
           "%s: expected one error that names %s:\n%s", option, package, outcome.err);
    outcome_free(&outcome);
}

int main(void)
{
    expect_stop("-DCMAKE_DISABLE_FIND_PACKAGE_Vulkan=ON", "libvulkan-dev");
    expect_stop("-DCMAKE_DISABLE_FIND_PACKAGE_SDL2=ON", "libsdl2-dev");
    // An empty value stands as the result of a search that found nothing.
    expect_stop("-DVKT_GLSL_COMPILER=", "glslang-tools");
    expect_stop("-DVKT_STB_INCLUDE_DIR=", "libstb-dev");
    expect_stop("-DVKT_CGLM_INCLUDE_DIR=", "libcglm-dev");

    Outcome outcome = configure("-DVKT_SDL_IMAGE_LIBRARY=");
    EXPECT(outcome_succeeded(&outcome) && strstr(outcome.out, "Building without SDL2_image"),
           "without SDL2_image:\n%s%s", outcome.out, outcome.err);
    outcome_free(&outcome);
    return test_finish();
}
