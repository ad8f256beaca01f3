// What a user reads when there is no device to use. The program runs itself as that user would.
#include "disk.h"
#include "expect.h"
#include "gpu/choice.h"
#include "gpu/device.h"
#include "gpu/instance.h"
#include "process.h"

#include <stdlib.h>
#include <string.h>

// As in: messages_test LAYER_FOLDER DEVICE, where DEVICE may also be "best" or "list".
static int open_device(const char *layer_folder, const char *wanted)
{
    const InstanceOptions options = {true, "plain", layer_folder};
    Instance *instance = instance_create(&options);
    if (text_equals(wanted, "list")) {
        list_devices(instance_handle(instance));
    } else {
        Gpu gpu;
        device_create(instance_handle(instance), VK_NULL_HANDLE,
                      text_equals(wanted, "best") ? NULL : wanted, &gpu);
        device_destroy(&gpu);
    }
    return instance_destroy(instance);
}

typedef struct {
    const char *environment[3];
    const char *layer_folder, *wanted;
    int status, lines;
    const char *words[2];
} Case;

static const Case CASES[] = {
    {{"VK_ICD_FILENAMES=none.json", "VK_DRIVER_FILES=none.json"},
     DATA_DIR,
     "best",
     1,
     1,
     {"no Vulkan driver", "mesa-vulkan-drivers"}},
    {{"VKT_WITHOUT=vulkan13"}, DATA_DIR, "best", 1, 1, {"has Vulkan 1.2", "update its driver"}},
    {{"VKT_WITHOUT=vulkan13"}, DATA_DIR, "list", 0, 1, {"0  llvmpipe", "Vulkan 1.2, too old"}},
    {{NULL}, DATA_DIR, "list", 0, 1, {"0  llvmpipe", "(software, Vulkan 1."}},
    {{NULL}, DATA_DIR, "7", 1, 1, {"--device 7", "--list-devices"}},
    {{NULL}, DATA_DIR, "Voodoo", 1, 1, {"--device Voodoo", "--list-devices"}},
    {{NULL}, DATA_DIR, "0", 0, 0, {"", ""}},
    {{NULL}, "nowhere", "best", 1, 1, {"--simulate", "nowhere"}},
    {{NULL}, "a moved layer", "best", 0, 0, {"", ""}},
    {{"VK_LAYER_PATH=nowhere"}, DATA_DIR, "best", 0, 1, {"note:", "vulkan-validationlayers"}},
    // The layer says why, and the program that Vulkan did not start.
    {{"VKT_WITHOUT=bc,wings"}, DATA_DIR, "best", 1, 2, {"VKT_WITHOUT: 'wings'", "swizzle"}},
    {{"VKT_FAIL=vkMakeTea:1"}, DATA_DIR, "best", 1, 2, {"VKT_FAIL", "FUNCTION:N"}},
    {{"VKT_FAIL=soon"}, DATA_DIR, "best", 1, 2, {"VKT_FAIL", "soon"}},
    {{"VKT_TRACE=nowhere/trace"}, DATA_DIR, "best", 1, 2, {"VKT_TRACE", "nowhere/trace"}},
    {{"VKT_FAIL=1"}, DATA_DIR, "best", 1, 1, {"vkCreateCommandPool", "out of device memory"}},
};

static void run_case(const char *program, const Case *test)
{
    const char *const arguments[] = {program, test->layer_folder, test->wanted, NULL};
    Outcome outcome = process_run(&(Command){arguments, test->environment});
    char *output = text_format("%s%s", outcome.out, outcome.err);
    Strings lines = text_lines(output);
    EXPECT(outcome.ending == ENDED_BY_EXIT && outcome.status == test->status &&
               (int)lines.count == test->lines && strstr(output, test->words[0]) &&
               strstr(output, test->words[1]),
           "case %d: expected status %d and %d line(s) with '%s' and '%s'; got %d and:\n%s",
           (int)(test - CASES), test->status, test->lines, test->words[0], test->words[1],
           outcome.status, output);
    strings_free(&lines);
    free(output);
    outcome_free(&outcome);
}

int main(int argc, char **argv)
{
    if (argc == 3)
        return open_device(argv[1], argv[2]);
    file_copy(DATA_DIR "/vkt_simulate.json", "a moved layer/vkt_simulate.json");
    file_copy(DATA_DIR "/" LAYER_FILE, "a moved layer/" LAYER_FILE);
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        run_case(argv[0], &CASES[i]);
    return test_finish();
}
