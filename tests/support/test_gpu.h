// A device for tests, always under the validation layer with synchronization checks.
#ifndef TESTS_TEST_GPU_H
#define TESTS_TEST_GPU_H

#include "gpu/instance.h"

typedef struct {
    Gpu gpu;
    Instance *instance;
} TestGpu;

// `simulate` is "discrete", "mobile", "plain", or NULL for the driver as it is. Fails the test
// when the validation layer is not installed.
TestGpu test_gpu_open(const char *simulate);

// Gives the number of validation errors and warnings, leaked objects included.
int test_gpu_close(TestGpu *test);

#endif
