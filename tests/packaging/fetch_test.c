// Another project takes common/ from a git URL with FetchContent, and gets nothing else with it.
#include "steps.h"

#include <stdlib.h>

int main(void)
{
    clear_scratch();
    make_repository();
    char *repository = path_absolute(REPOSITORY);
    char *option = text_format("-DCOURSE_URL=file://%s", repository);
    build_consumer(option);

    EXPECT(path_is_folder("their build/_deps/vulkantextures-build/common") &&
               !path_exists("their build/_deps/vulkantextures-build/chapters"),
           "their build should hold common/ and no chapters");
    Strings installed = folder_list("their programs", "");
    EXPECT(installed.count == 3, "they installed %zu things, not their own 3", installed.count);

    path_remove(REPOSITORY);
    path_remove("their build");
    expect_consumer_works();
    strings_free(&installed);
    free(option);
    free(repository);
    return test_finish();
}
