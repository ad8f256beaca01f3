// One build, of a clone with CRLF line ends in a path with spaces, is installed and packed. With
// the clone gone, both copies run, and another project builds on one through find_package().
#include "steps.h"

#include <stdlib.h>
#include <string.h>

#define CLONE "my cl\xc3\xb6ne (1)"
#define CLONE_BUILD (CLONE "/build")
#define TUTORIAL (CLONE "/tutorial")

static void build_clone(void)
{
    make_repository();
    step(WORDS("git", "clone", "--config", "core.autocrlf=true", REPOSITORY, CLONE), NULL);
    char *source = file_read(CLONE "/chapters/09_mipmaps/main.c", NULL);
    EXPECT(source && strstr(source, "\r\n"), "the clone has no CRLF line ends");
    free(source);

    // The loader lies outside the system's folders, as that of a Vulkan SDK does.
    file_copy(VULKAN_LIBRARY, "sdk/lib/libvulkan.so");
    file_copy(VULKAN_LIBRARY, "sdk/lib/libvulkan.so.1");
    char *sdk = path_absolute("sdk"), *setting = text_format("VULKAN_SDK=%s", sdk);
    step(WORDS("env", setting, TUTORIAL, "list"), "09_mipmaps");
    free(setting);
    free(sdk);
    step(WORDS(CMAKE, "--build", CLONE_BUILD), NULL);
    step(WORDS(TUTORIAL, "run", "9", "--screenshot", "frame.png"), "wrote frame.png");
    step(WORDS(TUTORIAL, "diff", "5"), "vkCmdCopyBufferToImage");
    step(WORDS(TUTORIAL, "start", "5"), NULL);
    step(WORDS(TUTORIAL, "run", "--mine", "5", "--screenshot", "frame.png"), "wrote frame.png");
}

static void unpack_archive(void)
{
    step(WORDS(CPACK, "--config", (CLONE "/build/CPackConfig.cmake"), "-B", "packed"), NULL);
    Strings archives = folder_list("packed", ".tar.gz");
    if (!EXPECT(archives.count == 1, "CPack made %zu archives", archives.count))
        exit(test_finish());
    char *archive = text_format("packed/%s", archives.items[0]);
    folder_make("from the archive");
    step(WORDS("tar", "-xf", archive, "--strip-components=1", "-C", "from the archive"), NULL);
    free(archive);
    strings_free(&archives);
}

static void expect_only_public_headers(void)
{
    Strings public = folder_list(SOURCE_DIR "/common", ".h");
    Strings installed = folder_list("moved here/include/vulkan-textures", "");
    char *expected = strings_join(&public, " "), *found = strings_join(&installed, " ");
    EXPECT(text_equals(expected, found), "installed: %s\npublic: %s", found, expected);
    free(expected);
    free(found);
    strings_free(&public);
    strings_free(&installed);
}

static void run_every_chapter(void)
{
    Strings rows = file_lines(BUILD_DIR "/chapters.tsv");
    EXPECT(rows.count >= 10, "only %zu chapters are listed", rows.count);
    for (size_t i = 0; i < rows.count; i++) {
        const char *row = rows.items[i];
        if (strchr(row, '\t') != strrchr(row, '\t'))
            continue; // a third column says what this system lacks to build it
        char *program = text_format("from the archive/bin/%.*s", (int)strcspn(row, "\t"), row);
        step(WORDS(program, "--size", "320x200", "--screenshot", "frame.png"), "wrote frame.png");
        free(program);
    }
    strings_free(&rows);
}

int main(void)
{
    clear_scratch();
    build_clone();
    step(WORDS(CMAKE, "--install", CLONE_BUILD, "--prefix", "installed here"), NULL);
    unpack_archive();
    EXPECT(rename("installed here", "moved here") == 0, "nothing was installed");
    path_remove(CLONE);
    path_remove(REPOSITORY);
    path_remove("packed");

    run_every_chapter();
    expect_chapter_works("from the archive/bin/09_mipmaps");
    expect_chapter_works("moved here/bin/09_mipmaps");
    step(WORDS("ln", "-s", "moved here/bin/09_mipmaps", "link"), NULL);
    expect_chapter_works("./link");
    expect_only_public_headers();
#ifdef __linux__
    step(WORDS("env", "-u", "LD_LIBRARY_PATH", "ldd", "moved here/bin/09_mipmaps"),
         "/sdk/lib/libvulkan.so.1");
#endif
    step(WORDS("sh", "-c", "! grep -rE '/usr/|/sdk/' 'moved here/lib/cmake'"), NULL); // no paths

    char *prefix = path_absolute("moved here");
    char *option = text_format("-DCMAKE_PREFIX_PATH=%s", prefix);
    build_consumer(option);
    char *example = read_example("setup_1.cmake");
    configure_example(example, option);
    step(WORDS(CMAKE, "--build", "example build"), NULL);
    expect_chapter_works("example build/viewer");
    free(example);
    path_remove("moved here");
    path_remove("their build");
    expect_consumer_works();
    free(option);
    free(prefix);
    return test_finish();
}
