// Another project takes common/ from a git URL with FetchContent, and gets nothing else with it.
#include "steps.h"

#include "base/util.h"

#include <stdlib.h>

// The docs' other ways in. The consumer builds the same targets, so configuring them is enough.
static void configure_examples(const char *repository)
{
    char *project = read_example("setup_1.cmake"), *fetch = read_example("setup_2.cmake");
    char *with_url = text_replaced(fetch, "<the URL that you cloned>", repository);
    char *replacement = text_format("%s#", with_url);
    char *lists = text_replaced(project, "find_package", replacement);
    configure_example(lists, NULL);
    free(lists);

    char *engine = read_example("loader_1.cmake");
    lists = text_format("cmake_minimum_required(VERSION 3.21)\nproject(Engine C)\n"
                        "add_executable(engine engine.c)\n%s",
                        engine);
    step(WORDS("git", "clone", REPOSITORY, "example/vulkan-textures"), NULL);
    configure_example(lists, NULL);
    char *const texts[] = {project, fetch, with_url, replacement, engine, lists};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        free(texts[i]);
}

int main(void)
{
    clear_scratch();
    make_repository();
    char *repository = path_absolute(REPOSITORY);
    char *option = text_format("-DCOURSE_URL=file://%s", repository);
    build_consumer(option);
    configure_examples(repository);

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
