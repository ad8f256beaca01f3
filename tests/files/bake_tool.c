// The ktx2_bake program. Given the paths of npm and node, its files also go through ktx-parse.
#include "checks.h"
#include "disk.h"
#include "expect.h"
#include "ktx2.h"
#include "process.h"

#include <stdlib.h>
#include <string.h>

#define SIX "red.ppm red.ppm red.ppm red.ppm red.ppm blue.ppm "

static void expect_run(const char *words, int status, const char *message)
{
    Strings arguments = {0}, rest = text_words(words);
    strings_add(&arguments, BAKE_PROGRAM);
    strings_add_range(&arguments, &rest, 0, rest.count);
    Outcome run = process_run(&(Command){.arguments = strings_view(&arguments), .timeout = 60});
    EXPECT(run.ending == ENDED_BY_EXIT && run.status == status &&
               (message ? strstr(run.err, message) != NULL : !run.err[0]),
           "ktx2_bake %s: status %d, %s", words, run.status, run.err);
    outcome_free(&run);
    strings_free(&arguments);
    strings_free(&rest);
}

// Prints the format, sides, layers and faces; the colour model, transfer function and channels;
// the orientation; each level's bytes; and the last four bytes of level 0.
static const char describe[] =
    "import {read} from 'ktx-parse'; import {readFileSync} from 'fs';"
    "const k = read(readFileSync('out.ktx2')), d = k.dataFormatDescriptor[0];"
    "console.log([k.vkFormat, k.pixelWidth, k.pixelHeight, k.layerCount, k.faceCount, '|',"
    "  d.colorModel, d.transferFunction, d.samples.map(s => s.channelType), '|',"
    "  k.keyValue.KTXorientation, k.levels.map(l => l.levelData.length), '|',"
    "  [...k.levels[0].levelData.slice(-4)]].join(' '));";

static void expect_baked(const char *node, const char *words, VkFormat format, uint32_t levels,
                         const char *description)
{
    Ktx2 ktx;
    Problem problem;
    path_remove("out.ktx2");
    expect_run(words, 0, NULL);
    EXPECT(ktx2_load("out.ktx2", &ktx, &problem) && ktx.format == format && ktx.levels == levels,
           "ktx2_bake %s: format %d, %u levels", words, ktx.format, ktx.levels);
    ktx2_free(&ktx);
    if (!node)
        return;
    const char *arguments[] = {node, "--input-type=module", "-e", describe, NULL};
    Outcome run = process_run(&(Command){.arguments = arguments, .timeout = 60});
    EXPECT(text_starts_with(run.out, description), "ktx2_bake %s: ktx-parse says %s%s", words,
           run.out, run.err);
    outcome_free(&run);
}

static void install_ktx_parse(const char *npm)
{
    if (!path_is_file(npm))
        test_cannot_run("npm is not installed");
    if (path_is_folder("node_modules/ktx-parse"))
        return;
    const char *arguments[] = {npm, "install", "--prefix=.", "--ignore-scripts", "ktx-parse@2.0.0",
                               NULL};
    Outcome run = process_run(&(Command){.arguments = arguments, .timeout = 120});
    const bool installed = run.ending == ENDED_BY_EXIT && run.status == 0;
    fputs(run.err, stderr);
    outcome_free(&run);
    if (!installed)
        test_cannot_run("npm could not install ktx-parse");
}

static void test_refusals(void)
{
    expect_run("", 2, "--help");
    expect_run("--help", 0, NULL);
    expect_run("red.ppm blue.ppm", 2, "must end in .ktx2");
    expect_run("red.ppm no.ktx2 --format bc7", 2, "rgba8, bc1 or bc3");
    expect_run("red.ppm no.ktx2 --levels 0", 2, "--levels");
    expect_run("red.ppm no.ktx2 --levels", 2, "--levels");
    expect_run("red.ppm no.ktx2 --fast", 2, "--fast");
    expect_run("red.ppm no.ktx2 --cubemap", 2, "six pictures");
    expect_run("red.ppm wide.pbm no.ktx2", 1, "wide.pbm: it is 5 x 3");
    expect_run("missing.png no.ktx2", 1, "missing.png");
    expect_run("red.ppm nowhere/no.ktx2", 1, "folder does not exist");
    expect_run("nx.png ny.png nz.png px.png py.png pz.png no.ktx2 --cubemap", 1,
               "their names say px.png nx.png py.png");
    EXPECT(!path_exists("no.ktx2") && !ktx2_is_file("blue.ppm"), "a refused run wrote a file");
    expect_run("clear.pam OUT.KTX2 --format bc1", 0, "drops its transparency");
}

int main(int argc, char **argv)
{
    const char *node = argc == 3 ? argv[2] : NULL;
    if (node)
        install_ktx_parse(argv[1]);
    path_remove("no.ktx2");
    file_write_text("red.ppm", "P3 2 2 1 1 0 0 1 0 0 1 0 0 1 0 0\n");
    file_write_text("blue.ppm", "P3 2 2 1 0 0 1 0 0 1 0 0 1 0 0 1\n");
    file_write_text("wide.pbm", "P1 5 3 10101 11100 00110\n");
    file_write_text("clear.pam", "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\nENDHDR\nab");

    expect_baked(node, "wide.pbm out.ktx2", VK_FORMAT_R8G8B8A8_SRGB, 3,
                 "43 5 3 0 1 | 1 2 0,1,2,31 | rd 60,8,4 | 255,255,255,255");
    expect_baked(node, "wide.pbm out.ktx2 --format bc1 --levels 2", VK_FORMAT_BC1_RGB_SRGB_BLOCK, 2,
                 "132 5 3 0 1 | 128 2 0 | rd 16,8 |");
    expect_baked(node, "--linear --format bc3 wide.pbm out.ktx2", VK_FORMAT_BC3_UNORM_BLOCK, 3,
                 "137 5 3 0 1 | 130 1 15,0 | rd 32,16,16 |");
    expect_baked(node, "blue.ppm red.ppm out.ktx2 --linear --levels 9", VK_FORMAT_R8G8B8A8_UNORM, 2,
                 "37 2 2 2 1 | 1 1 0,1,2,15 | rd 32,8 | 255,0,0,255");
    expect_baked(node, SIX "out.ktx2 --cubemap", VK_FORMAT_R8G8B8A8_SRGB, 2,
                 "43 2 2 0 6 | 1 2 0,1,2,31 | rd 96,24 | 0,0,255,255");
    test_refusals();
    return test_finish();
}
