#include "display/swapchain.h"

#include "base/util.h"
#include "gpu/image.h"
#include "problem.h"

#include <stdlib.h>

// Short, so that a request to quit is heard even when the system hands out no image.
#define ACQUIRE_TIMEOUT_NS 100000000

static VkSurfaceFormatKHR choose_format(const Gpu *gpu, VkSurfaceKHR surface)
{
    VkSurfaceFormatKHR formats[256];
    uint32_t count = COUNT_OF(formats);
    VK_CHECK(vkGetPhysicalDeviceSurfaceFormatsKHR(gpu->physical_device, surface, &count, formats));
    for (uint32_t i = 0; i < count; i++) {
        const VkFormat format = formats[i].format;
        const bool is_srgb = format == VK_FORMAT_B8G8R8A8_SRGB ||
                             format == VK_FORMAT_R8G8B8A8_SRGB ||
                             format == VK_FORMAT_A8B8G8R8_SRGB_PACK32;
        if (is_srgb && formats[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
            return formats[i];
    }
    fatal("the display offers no 8-bit sRGB format: set it to 24-bit colour, or use --screenshot");
}

static bool has_mailbox(const Gpu *gpu, VkSurfaceKHR surface)
{
    VkPresentModeKHR modes[16];
    uint32_t count = COUNT_OF(modes);
    VK_CHECK(
        vkGetPhysicalDeviceSurfacePresentModesKHR(gpu->physical_device, surface, &count, modes));
    for (uint32_t i = 0; i < count; i++)
        if (modes[i] == VK_PRESENT_MODE_MAILBOX_KHR)
            return true;
    return false;
}

static VkSemaphore create_semaphore(const Gpu *gpu)
{
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    VkSemaphore semaphore;
    VK_CHECK(vkCreateSemaphore(gpu->device, &info, NULL, &semaphore));
    return semaphore;
}

void swapchain_init(Swapchain *swapchain, const Gpu *gpu, VkSurfaceKHR surface, bool never_block)
{
    *swapchain = (Swapchain){
        .gpu = gpu,
        .surface = surface,
        .format = choose_format(gpu, surface),
        .present_mode = never_block && has_mailbox(gpu, surface) ? VK_PRESENT_MODE_MAILBOX_KHR
                                                                 : VK_PRESENT_MODE_FIFO_KHR,
        .stale = true,
        .acquired = create_semaphore(gpu),
    };
}

static void destroy_images(Swapchain *swapchain)
{
    VkDevice device = swapchain->gpu->device;
    VK_CHECK(vkQueueWaitIdle(swapchain->gpu->queue));
    for (uint32_t i = 0; i < swapchain->count; i++)
        vkDestroyImageView(device, swapchain->images[i].view, NULL);
    vkDestroySwapchainKHR(device, swapchain->handle, NULL);
    for (uint32_t i = 0; i < swapchain->count; i++)
        vkDestroySemaphore(device, swapchain->images[i].drawn, NULL);
    free(swapchain->images);
    swapchain->images = NULL;
    swapchain->count = 0;
    swapchain->handle = VK_NULL_HANDLE;
}

void swapchain_destroy(Swapchain *swapchain)
{
    destroy_images(swapchain);
    vkDestroySemaphore(swapchain->gpu->device, swapchain->acquired, NULL);
}

VkExtent2D swapchain_extent(const VkSurfaceCapabilitiesKHR *surface, VkExtent2D window_size)
{
    if (surface->currentExtent.width != UINT32_MAX)
        return surface->currentExtent;
    const VkExtent2D least = surface->minImageExtent, most = surface->maxImageExtent;
    return (VkExtent2D){CLAMP(window_size.width, least.width, most.width),
                        CLAMP(window_size.height, least.height, most.height)};
}

static void adopt_images(Swapchain *swapchain)
{
    const Gpu *gpu = swapchain->gpu;
    VK_CHECK(vkGetSwapchainImagesKHR(gpu->device, swapchain->handle, &swapchain->count, NULL));
    VkImage *images = allocate(swapchain->count, sizeof(VkImage));
    VK_CHECK(vkGetSwapchainImagesKHR(gpu->device, swapchain->handle, &swapchain->count, images));
    swapchain->images = allocate(swapchain->count, sizeof *swapchain->images);
    for (uint32_t i = 0; i < swapchain->count; i++)
        swapchain->images[i] = (SwapchainImage){
            .image = images[i],
            .view = view_of_levels(gpu, images[i], swapchain->format.format, 0, 1, 0),
            .drawn = create_semaphore(gpu),
        };
    free(images);
}

static bool remake(Swapchain *swapchain, VkExtent2D window_size)
{
    const Gpu *gpu = swapchain->gpu;
    destroy_images(swapchain);
    VkSurfaceCapabilitiesKHR can;
    VK_CHECK(
        vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu->physical_device, swapchain->surface, &can));
    const VkExtent2D extent = swapchain_extent(&can, window_size);
    if (extent.width == 0 || extent.height == 0)
        return false;

    const VkFlags alphas = can.supportedCompositeAlpha;
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = swapchain->surface,
        .minImageCount = MIN(can.minImageCount + 1, can.maxImageCount ? can.maxImageCount : ~0u),
        .imageFormat = swapchain->format.format,
        .imageColorSpace = swapchain->format.colorSpace,
        .imageExtent = extent,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .preTransform = can.currentTransform,
        .compositeAlpha = alphas & ~(alphas - 1), // the lowest bit: opaque, where it is offered
        .presentMode = swapchain->present_mode,
        .clipped = VK_TRUE,
    };
    VkSwapchainKHR handle;
    const VkResult result = vkCreateSwapchainKHR(gpu->device, &info, NULL, &handle);
    if (result == VK_ERROR_OUT_OF_DATE_KHR)
        return false;
    gpu_check(result, "vkCreateSwapchainKHR", __FILE__, __LINE__);
    swapchain->handle = handle;
    swapchain->extent = extent;
    swapchain->window_size = window_size;
    swapchain->stale = false;
    adopt_images(swapchain);
    return true;
}

static void note_result(Swapchain *swapchain, VkResult result, const char *call)
{
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR)
        swapchain->stale = true;
    else
        gpu_check(result, call, __FILE__, __LINE__);
}

const SwapchainImage *swapchain_acquire(Swapchain *swapchain, VkExtent2D window_size)
{
    if (window_size.width == 0 || window_size.height == 0)
        return NULL;
    // Wayland never reports a swapchain as out of date, so watch the window's size as well.
    swapchain->stale |= window_size.width != swapchain->window_size.width ||
                        window_size.height != swapchain->window_size.height;
    if (swapchain->stale && !remake(swapchain, window_size))
        return NULL;

    const VkResult result =
        vkAcquireNextImageKHR(swapchain->gpu->device, swapchain->handle, ACQUIRE_TIMEOUT_NS,
                              swapchain->acquired, VK_NULL_HANDLE, &swapchain->current);
    note_result(swapchain, result, "vkAcquireNextImageKHR");
    const bool acquired = result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR;
    return acquired ? &swapchain->images[swapchain->current] : NULL;
}

bool swapchain_present(Swapchain *swapchain)
{
    const VkPresentInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &swapchain->images[swapchain->current].drawn,
        .swapchainCount = 1,
        .pSwapchains = &swapchain->handle,
        .pImageIndices = &swapchain->current,
    };
    const VkResult result = vkQueuePresentKHR(swapchain->gpu->queue, &info);
    note_result(swapchain, result, "vkQueuePresentKHR");
    return result != VK_ERROR_OUT_OF_DATE_KHR;
}
