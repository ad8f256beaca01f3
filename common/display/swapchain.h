// The images that a window shows, remade whenever the window changes.
#ifndef VKT_DISPLAY_SWAPCHAIN_H
#define VKT_DISPLAY_SWAPCHAIN_H

#include "gpu.h"

typedef struct {
    VkImage image;
    VkImageView view;
    // One an image: only acquiring this image again proves that its last present has used it up.
    VkSemaphore drawn;
} SwapchainImage;

typedef struct {
    const Gpu *gpu;
    VkSurfaceKHR surface;
    VkSurfaceFormatKHR format;
    VkPresentModeKHR present_mode;
    VkSwapchainKHR handle;
    VkExtent2D extent;
    VkExtent2D window_size; // when it was made
    bool stale;
    SwapchainImage *images;
    uint32_t count, current;
    VkSemaphore acquired;
} Swapchain;

// `never_block` asks for a present mode that does not wait for a hidden window, if there is one.
void swapchain_init(Swapchain *swapchain, const Gpu *gpu, VkSurfaceKHR surface, bool never_block);
void swapchain_destroy(Swapchain *swapchain);

// The next image, to be used once `acquired` signals; NULL when there is none for now.
const SwapchainImage *swapchain_acquire(Swapchain *swapchain, VkExtent2D window_size);

// Shows that image once its `drawn` signals. False when the window would not take it.
bool swapchain_present(Swapchain *swapchain);

// The size that a swapchain must have on such a surface, for a window of this many pixels.
VkExtent2D swapchain_extent(const VkSurfaceCapabilitiesKHR *surface, VkExtent2D window_size);

#endif
