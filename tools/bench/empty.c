// The baseline of the edit loop: the headers that any Vulkan program with a camera needs.
#include <cglm/cglm.h>
#include <vulkan/vulkan.h>

int main(void)
{
    return 0;
}
