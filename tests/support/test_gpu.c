#include "test_gpu.h"

#include "expect.h"
#include "gpu/device.h"

TestGpu test_gpu_open(const char *simulate)
{
    const InstanceOptions options = {
        .validation = true,
        .simulate = simulate,
        .layer_folder = DATA_DIR,
    };
    TestGpu test = {.instance = instance_create(&options)};
    if (!instance_validates(test.instance)) {
        instance_destroy(test.instance);
        test_cannot_run("the validation layer is not installed");
    }
    device_create(instance_handle(test.instance), VK_NULL_HANDLE, NULL, &test.gpu);
    return test;
}

int test_gpu_close(TestGpu *test)
{
    device_destroy(&test->gpu);
    const MessageCounts counts = instance_destroy_and_count(test->instance);
    *test = (TestGpu){0};
    return counts.errors + counts.warnings;
}
