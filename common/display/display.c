#include "display/display.h"

#include "base/util.h"
#include "display/swapchain.h"
#include "gpu/commands.h"
#include "gpu/image.h"
#include "gpu/memory.h"

#include <stdlib.h>
#include <string.h>

#define COLOR_STAGE VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT
#define DEPTH_STAGES                                                                               \
    (VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT)

struct Display {
    const Gpu *gpu;
    Window *window;
    bool is_still; // its frames are for sampling
    Swapchain swapchain;
    OwnImage offscreen, depth;
    TargetFormats formats;
    SwapchainImage target; // of the current frame
    VkCommandBuffer cmd;   // of the current frame, until it has run
    VkFence finished;
};

static VkFormat choose_depth_format(const Gpu *gpu)
{
    VkFormatProperties d32;
    vkGetPhysicalDeviceFormatProperties(gpu->physical_device, VK_FORMAT_D32_SFLOAT, &d32);
    const bool has_d32 = d32.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
    return has_d32 ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_X8_D24_UNORM_PACK32; // one is guaranteed
}

static void create_offscreen(Display *display, VkExtent2D size)
{
    const VkPhysicalDeviceLimits *limits = &display->gpu->properties.limits;
    const uint32_t most = MIN(limits->maxImageDimension2D,
                              MIN(limits->maxFramebufferWidth, limits->maxFramebufferHeight));
    if (size.width > most || size.height > most)
        fatal("--size %ux%u: this device draws at most %u pixels a side", size.width, size.height,
              most);
    const VkImageUsageFlags use =
        display->is_still ? VK_IMAGE_USAGE_SAMPLED_BIT : VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    display->offscreen = own_image_create(display->gpu, display->formats.color, size,
                                          VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | use);
    display->target = (SwapchainImage){display->offscreen.handle, display->offscreen.view};
}

static Display *display_from(Display settings)
{
    Display *display = allocate(1, sizeof *display);
    *display = settings;
    const VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    VK_CHECK(vkCreateFence(display->gpu->device, &fence, NULL, &display->finished));
    return display;
}

Display *display_create(const Gpu *gpu, Window *window, VkSurfaceKHR surface, VkExtent2D size)
{
    Display *display =
        display_from((Display){.gpu = gpu,
                               .window = window,
                               .formats = {VK_FORMAT_R8G8B8A8_SRGB, choose_depth_format(gpu)}});
    if (window) {
        swapchain_init(&display->swapchain, gpu, surface, window_is_wayland());
        display->formats.color = display->swapchain.format.format;
    } else {
        create_offscreen(display, size);
    }
    return display;
}

Display *display_create_still(const Display *like, VkExtent2D size)
{
    Display *still =
        display_from((Display){.gpu = like->gpu, .is_still = true, .formats = like->formats});
    create_offscreen(still, size);
    return still;
}

VkImageView display_still_view(const Display *still)
{
    return still->offscreen.view;
}

void display_destroy(Display *display)
{
    display_wait(display);
    if (display->window)
        swapchain_destroy(&display->swapchain);
    own_image_destroy(display->gpu, &display->offscreen);
    own_image_destroy(display->gpu, &display->depth);
    vkDestroyFence(display->gpu->device, display->finished, NULL);
    free(display);
}

TargetFormats display_formats(const Display *display)
{
    return display->formats;
}

// Waits only for a frame that was submitted, so a failed acquire cannot leave it waiting for ever.
void display_wait(Display *display)
{
    const Gpu *gpu = display->gpu;
    if (!display->cmd)
        return;
    VK_CHECK(vkWaitForFences(gpu->device, 1, &display->finished, VK_TRUE, UINT64_MAX));
    VK_CHECK(vkResetFences(gpu->device, 1, &display->finished));
    commands_release(gpu, display->cmd);
    display->cmd = VK_NULL_HANDLE;
}

bool display_begin_frame(Display *display, Frame *frame)
{
    display_wait(display);
    VkExtent2D size = display->offscreen.extent;
    if (display->window) {
        const SwapchainImage *next =
            swapchain_acquire(&display->swapchain, window_pixels(display->window));
        if (!next)
            return false;
        display->target = *next;
        size = display->swapchain.extent;
    }
    if (size.width != display->depth.extent.width || size.height != display->depth.extent.height) {
        own_image_destroy(display->gpu, &display->depth);
        display->depth = own_image_create(display->gpu, display->formats.depth, size,
                                          VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    }
    display->cmd = gpu_begin_commands(display->gpu);
    *frame = (Frame){display->cmd, size};
    return true;
}

static void prepare_attachments(const Display *display)
{
    const VkImageMemoryBarrier2 color = {
        .srcStageMask = COLOR_STAGE, // where the submit waits for the acquire
        .dstStageMask = COLOR_STAGE,
        .dstAccessMask =
            VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
        .newLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .image = display->target.image,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1},
    };
    commands_image_barrier(display->cmd, &color);
    const VkImageMemoryBarrier2 depth = {
        .srcStageMask = DEPTH_STAGES,
        .srcAccessMask = VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
        .dstStageMask = DEPTH_STAGES,
        .dstAccessMask = VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                         VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
        .newLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        .image = display->depth.handle,
        .subresourceRange = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, 0, 1},
    };
    commands_image_barrier(display->cmd, &depth);
}

void display_begin_drawing(Display *display, VkClearColorValue background)
{
    prepare_attachments(display);
    const VkRenderingAttachmentInfo color = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = display->target.view,
        .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
        .clearValue.color = background,
    };
    const VkRenderingAttachmentInfo depth = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = display->depth.view,
        .imageLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
        .clearValue.depthStencil.depth = 1.0f,
    };
    const VkRenderingInfo rendering = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea.extent = display->depth.extent,
        .layerCount = 1,
        .colorAttachmentCount = 1,
        .pColorAttachments = &color,
        .pDepthAttachment = &depth,
    };
    vkCmdBeginRendering(display->cmd, &rendering);
}

void frame_set_viewport(const Frame *frame, Rect viewport)
{
    const VkViewport area = {viewport.x, viewport.y, viewport.width, viewport.height, 0.0f, 1.0f};
    const VkRect2D scissor = {{(int32_t)viewport.x, (int32_t)viewport.y},
                              {(uint32_t)viewport.width, (uint32_t)viewport.height}};
    vkCmdSetViewport(frame->cmd, 0, 1, &area);
    vkCmdSetScissor(frame->cmd, 0, 1, &scissor);
}

static void hand_over_target(const Display *display)
{
    const bool shown = display->window != NULL;
    VkImageMemoryBarrier2 barrier = {
        .srcStageMask = COLOR_STAGE,
        .srcAccessMask = VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
        .dstStageMask = shown ? COLOR_STAGE : VK_PIPELINE_STAGE_2_COPY_BIT | COLOR_STAGE,
        .dstAccessMask = shown ? VK_ACCESS_2_NONE : VK_ACCESS_2_TRANSFER_READ_BIT,
        .oldLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .newLayout = shown ? VK_IMAGE_LAYOUT_PRESENT_SRC_KHR : VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
        .image = display->target.image,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1},
    };
    if (display->is_still) {
        barrier.dstStageMask = VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT;
        barrier.dstAccessMask = VK_ACCESS_2_SHADER_SAMPLED_READ_BIT;
        barrier.newLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    }
    commands_image_barrier(display->cmd, &barrier);
}

bool display_end_frame(Display *display)
{
    vkCmdEndRendering(display->cmd);
    hand_over_target(display);
    VK_CHECK(vkEndCommandBuffer(display->cmd));

    const VkCommandBufferSubmitInfo commands = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
        .commandBuffer = display->cmd,
    };
    const VkSemaphoreSubmitInfo acquired = {
        .sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
        .semaphore = display->swapchain.acquired,
        .stageMask = COLOR_STAGE,
    };
    VkSemaphoreSubmitInfo drawn = acquired;
    drawn.semaphore = display->target.drawn;
    const VkSubmitInfo2 submit = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .waitSemaphoreInfoCount = display->window ? 1 : 0,
        .pWaitSemaphoreInfos = &acquired,
        .commandBufferInfoCount = 1,
        .pCommandBufferInfos = &commands,
        .signalSemaphoreInfoCount = display->window ? 1 : 0,
        .pSignalSemaphoreInfos = &drawn,
    };
    VK_CHECK(vkQueueSubmit2(display->gpu->queue, 1, &submit, display->finished));
    return !display->window || swapchain_present(&display->swapchain);
}

Picture display_read(Display *display)
{
    const Gpu *gpu = display->gpu;
    const VkExtent2D size = display->offscreen.extent;
    const size_t bytes = (size_t)size.width * size.height * 4;
    HostBuffer host;
    VK_CHECK(host_buffer_create(gpu, bytes, VK_BUFFER_USAGE_TRANSFER_DST_BIT, &host));

    const VkBufferImageCopy region = {
        .imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
        .imageExtent = {size.width, size.height, 1},
    };
    VkCommandBuffer cmd = gpu_begin_commands(gpu);
    vkCmdCopyImageToBuffer(cmd, display->offscreen.handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                           host.buffer, 1, &region);
    commands_release_to_host(cmd, VK_PIPELINE_STAGE_2_COPY_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT);
    gpu_submit_and_wait(gpu, cmd);

    const Picture picture = {allocate(bytes, 1), size.width, size.height, 4};
    memcpy(picture.pixels, host.mapped, bytes);
    host_buffer_destroy(gpu, &host);
    for (size_t alpha = 3; alpha < bytes; alpha += 4)
        picture.pixels[alpha] = 255; // as a window shows it
    return picture;
}
