// Preloaded into a chapter, so that a test can count what it does rather than time it. It writes
// these lines among the chapter's output:
//   spy: frame WxH     a frame was presented
//   spy: out of date   or was not
//   spy: quiet         a wait for events ran out
//   spy: minimised     the window was
// It also gives two keys a meaning: F8 makes the next present fail as out of date, as a real driver
// may at any time, and F9 minimises the window, for which weston has no key.
#include <SDL.h>
#include <vulkan/vulkan.h>

#include <dlfcn.h>
#include <stdio.h>
#include <unistd.h>

// Declares `real` as the function that this library stands in front of.
#define FIND_REAL(name)                                                                            \
    __typeof__(name) *real;                                                                        \
    *(void **)&real = dlsym(RTLD_NEXT, #name)

static VkExtent2D swapchain_size;
static int spoil_next_frame;

VkResult vkCreateSwapchainKHR(VkDevice device, const VkSwapchainCreateInfoKHR *pCreateInfo,
                              const VkAllocationCallbacks *pAllocator, VkSwapchainKHR *pSwapchain)
{
    FIND_REAL(vkCreateSwapchainKHR);
    swapchain_size = pCreateInfo->imageExtent;
    return real(device, pCreateInfo, pAllocator, pSwapchain);
}

VkResult vkQueuePresentKHR(VkQueue queue, const VkPresentInfoKHR *pPresentInfo)
{
    FIND_REAL(vkQueuePresentKHR);
    const VkResult result = real(queue, pPresentInfo);
    if (spoil_next_frame) {
        spoil_next_frame = 0;
        dprintf(STDOUT_FILENO, "spy: out of date\n");
        return VK_ERROR_OUT_OF_DATE_KHR;
    }
    dprintf(STDOUT_FILENO, "spy: frame %ux%u\n", swapchain_size.width, swapchain_size.height);
    return result;
}

int SDL_WaitEventTimeout(SDL_Event *event, int timeout)
{
    FIND_REAL(SDL_WaitEventTimeout);
    if (!real(event, timeout)) {
        if (timeout > 0)
            dprintf(STDOUT_FILENO, "spy: quiet\n");
        return 0;
    }
    spoil_next_frame |= event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_F8;
    const int asked = event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_F9;
    if (asked)
        SDL_MinimizeWindow(SDL_GetWindowFromID(event->key.windowID));
    if (asked ||
        (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_MINIMIZED))
        dprintf(STDOUT_FILENO, "spy: minimised\n");
    return 1;
}
