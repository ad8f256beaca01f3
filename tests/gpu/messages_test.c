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
// A folder of "-" leaves the simulation layer out.
static int open_device(const char *layer_folder, const char *wanted)
{
    const InstanceOptions options = {true, text_equals(layer_folder, "-") ? NULL : "plain",
                                     layer_folder};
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
    const char *environment[5];
    const char *layer_folder, *wanted;
    int status, lines;
    const char *words[2];
} Case;

// A copy of the simulation layer stands in for a debugger's, which the loader adds by itself.
static const char DEBUGGER[] =
    "{\"file_format_version\": \"1.2.0\", \"layer\": {\"name\": \"VK_LAYER_TEST_debugger\","
    "\"type\": \"GLOBAL\", \"library_path\": \"./" LAYER_FILE "\", \"api_version\": \"1.3.0\","
    "\"implementation_version\": \"1\", \"description\": \"An old debugger\","
    "\"functions\": {\"vkNegotiateLoaderLayerInterfaceVersion\": \"vkt_negotiate\"},"
    "\"disable_environment\": {\"NO_DEBUGGER\": \"1\"}}}";
#define DEBUGGER_FOLDER "debugger/vulkan/implicit_layer.d"
#define IMPLICIT "VKT_WITHOUT=vulkan13", "XDG_DATA_HOME=debugger"
#define BY_NAME                                                                                    \
    "VKT_WITHOUT=vulkan13", "VK_LAYER_PATH=" DEBUGGER_FOLDER,                                      \
        "VK_INSTANCE_LAYERS=VK_LAYER_TEST_debugger"

static const Case CASES[] = {
    {{IMPLICIT},
     "-",
     "best",
     1,
     1,
     {"VK_LAYER_TEST_debugger (An old debugger) lowers", "to Vulkan 1.2"}},
    {{IMPLICIT}, "-", "list", 0, 1, {"Vulkan 1.2, too old", "the layer VK_LAYER_TEST_debugger"}},
    {{BY_NAME}, "-", "list", 0, 2, {"Vulkan 1.2, too old", "the layer VK_LAYER_TEST_debugger"}},
    {{IMPLICIT}, "-", "7", 1, 1, {"--device 7", "--list-devices"}},
    {{"XDG_DATA_HOME=debugger"}, "-", "best", 0, 0, {"", ""}},
    {{"VK_ICD_FILENAMES=none.json", "VK_DRIVER_FILES=none.json"},
     DATA_DIR,
     "best",
     1,
     1,
     {"no Vulkan driver", "mesa-vulkan-drivers"}},
    {{"VKT_WITHOUT=vulkan13"}, DATA_DIR, "best", 1, 1, {"has Vulkan 1.2", "update its driver"}},
    {{"VKT_WITHOUT=vulkan13"}, DATA_DIR, "list", 0, 1, {"0  llvmpipe", "Vulkan 1.2, too old)"}},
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
    file_copy(DATA_DIR "/" LAYER_FILE, DEBUGGER_FOLDER "/" LAYER_FILE);
    file_write(DEBUGGER_FOLDER "/debugger.json", DEBUGGER, strlen(DEBUGGER));
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        run_case(argv[0], &CASES[i]);
    return test_finish();
}
