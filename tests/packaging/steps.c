#include "steps.h"

#include "picture.h"

#include <stdlib.h>
#include <string.h>

#define TEST_CARD SOURCE_DIR "/assets/testcard.png"
#define CONSUMER SOURCE_DIR "/tests/packaging/consumer/"

void clear_scratch(void)
{
    Strings names = folder_list(".", "");
    for (size_t i = 0; i < names.count; i++)
        path_remove(names.items[i]);
    strings_free(&names);
}

void step(const char *const *arguments, const char *expected)
{
    Outcome outcome = process_run(&(Command){
        .arguments = arguments,
        .environment =
            WORDS("VKT_NO_INSTALL=1", "VKT_BUILD_DIR", "VKT_DATA", "GIT_DIR", "GIT_INDEX_FILE",
                  "GIT_WORK_TREE", "GIT_CONFIG_GLOBAL=/dev/null", "CMAKE_BUILD_PARALLEL_LEVEL=2"),
    });
    if (!EXPECT(outcome_succeeded(&outcome) && (!expected || strstr(outcome.out, expected)),
                "%s %s: status %d, expected 0 and \"%s\"\n%s%s", arguments[0], arguments[1],
                outcome.status, expected ? expected : "", outcome.out, outcome.err))
        exit(test_finish());
    outcome_free(&outcome);
}

void make_repository(void)
{
    step(WORDS("git", "init", "--initial-branch=main", REPOSITORY), NULL);
    const char *const source = "--work-tree=" SOURCE_DIR, *const git =
                                                              "--git-dir=" REPOSITORY "/.git";
    // A build tree within the source may have a name that .gitignore does not know.
    const char *build = text_after(BUILD_DIR, SOURCE_DIR "/");
    file_write_text(REPOSITORY "/.git/info/exclude", build ? build : "");
    step(WORDS("git", git, source, "add", "--all"), NULL);
    step(WORDS("git", git, source, "-c", "user.name=test", "-c", "user.email=test@example.invalid",
               "commit", "--message=Snapshot"),
         NULL);
}

static Picture load(const char *path)
{
    Picture picture;
    Problem problem;
    if (!picture_load(path, 4, 0, &picture, &problem))
        fatal("%s", problem.text);
    return picture;
}

void expect_chapter_works(const char *program)
{
    path_remove("texture.png");
    step(WORDS(program, "--simulate", "mobile", "--save-texture", "texture.png"), "4096 texels");
    Picture saved = load("texture.png"), card = load(TEST_CARD);
    EXPECT(saved.width == card.width && saved.height == card.height &&
               !memcmp(saved.pixels, card.pixels, (size_t)card.width * card.height * 4),
           "%s: its texture is not the test card", program);
    picture_free(&saved);
    picture_free(&card);
}

char *read_example(const char *name)
{
    char *path = text_format(EXAMPLES "%s", name), *text = file_read(path, NULL);
    if (!text)
        test_cannot_run(path);
    free(path);
    return text;
}

void configure_example(const char *lists, const char *option)
{
    path_remove("example build");
    file_write_text("example/CMakeLists.txt", lists);
    file_copy(CONSUMER "engine.c", "example/engine.c");
    file_copy(SOURCE_DIR "/chapters/09_mipmaps/main.c", "example/main.c");
    file_copy(SOURCE_DIR "/chapters/09_mipmaps/scene.frag", "example/scene.frag");
    step(WORDS(CMAKE, "-G", GENERATOR, "-S", "example", "-B", "example build", option), NULL);
}

void build_consumer(const char *option)
{
    file_copy(CONSUMER "CMakeLists.txt", "their source/CMakeLists.txt");
    file_copy(CONSUMER "engine.c", "their source/engine.c");
    file_copy(SOURCE_DIR "/chapters/09_mipmaps/main.c", "their source/main.c");
    file_copy(SOURCE_DIR "/chapters/09_mipmaps/scene.frag", "their source/scene.frag");

    Strings headers = folder_list(SOURCE_DIR "/common", ".h");
    char *list = strings_join(&headers, ";"), *setting = text_format("-DHEADERS=%s", list);
    step(WORDS(CMAKE, "-G", GENERATOR, "-S", "their source", "-B", "their build", option, setting),
         NULL);
    step(WORDS(CMAKE, "--build", "their build"), NULL);
    step(WORDS(CMAKE, "--install", "their build", "--prefix", "their programs"), NULL);
    free(setting);
    free(list);
    strings_free(&headers);
}

void expect_consumer_works(void)
{
    expect_chapter_works("their programs/viewer");
    file_write_text("grey.pgm", "P5 5 2 255\n0123456789");
    step(WORDS("their programs/engine", "grey.pgm"), "5 x 2, 3 levels"); // 5, 2 and 1 wide
}
