// The baseline of start-up: make a device and draw one textured triangle, offscreen.
#include "gpu/commands.h"
#include "gpu/device.h"
#include "gpu/image.h"
#include "gpu/instance.h"
#include "scene/pipeline.h"
#include "texture.h"

#include "triangle.frag.h"
#include "triangle.vert.h"

enum { WIDTH = 1280, HEIGHT = 720 };

typedef struct {
    VkDescriptorSetLayout layout;
    VkDescriptorPool pool;
    VkDescriptorSet set;
} Binding;

static Binding bind_texture(VkDevice device, const Texture *texture)
{
    const VkDescriptorType type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    const VkDescriptorSetLayoutBinding slot = {0, type, 1, VK_SHADER_STAGE_FRAGMENT_BIT};
    const VkDescriptorSetLayoutCreateInfo layout = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = 1, .pBindings = &slot};
    const VkDescriptorPoolCreateInfo pool = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                             .maxSets = 1, .poolSizeCount = 1,
                                             .pPoolSizes = &(VkDescriptorPoolSize){type, 1}};
    Binding binding;
    VK_CHECK(vkCreateDescriptorSetLayout(device, &layout, NULL, &binding.layout));
    VK_CHECK(vkCreateDescriptorPool(device, &pool, NULL, &binding.pool));
    const VkDescriptorSetAllocateInfo set = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL,
                                             binding.pool, 1, &binding.layout};
    VK_CHECK(vkAllocateDescriptorSets(device, &set, &binding.set));
    const VkDescriptorImageInfo image = {texture->sampler, texture->view,
                                         VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    const VkWriteDescriptorSet write = {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                        .dstSet = binding.set, .descriptorCount = 1,
                                        .descriptorType = type, .pImageInfo = &image};
    vkUpdateDescriptorSets(device, 1, &write, 0, NULL);
    return binding;
}

static void draw(const Gpu *gpu, const OwnImage *target, const Pipeline *pipeline,
                 VkDescriptorSet set)
{
    const VkImageMemoryBarrier2 drawable = {
        .dstStageMask = VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
        .dstAccessMask = VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
        .newLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        .image = target->handle,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1},
    };
    const VkRenderingAttachmentInfo colour = {
        VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO, .imageView = target->view,
        .imageLayout = drawable.newLayout, .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    const VkRenderingInfo rendering = {VK_STRUCTURE_TYPE_RENDERING_INFO,
                                       .renderArea.extent = target->extent, .layerCount = 1,
                                       .colorAttachmentCount = 1, .pColorAttachments = &colour};
    VkCommandBuffer cmd = gpu_begin_commands(gpu);
    commands_image_barrier(cmd, &drawable);
    vkCmdBeginRendering(cmd, &rendering);
    vkCmdSetViewport(cmd, 0, 1, &(VkViewport){0, 0, WIDTH, HEIGHT, 0, 1});
    vkCmdSetScissor(cmd, 0, 1, &rendering.renderArea);
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline->handle);
    vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline->layout, 0, 1, &set, 0,
                            NULL);
    vkCmdDraw(cmd, 3, 1, 0, 0);
    vkCmdEndRendering(cmd);
    gpu_submit_and_wait(gpu, cmd);
}

int main(void)
{
    Instance *instance = instance_create(&(InstanceOptions){0});
    Gpu gpu;
    device_create(instance_handle(instance), VK_NULL_HANDLE, NULL, &gpu);

    uint8_t greys[] = {0, 255, 255, 0};
    const TextureSource source = {.pixels = &(Picture){greys, 2, 2, 1}, .no_mipmaps = true};
    Texture texture;
    Problem problem;
    if (!texture_load(&gpu, &source, &texture, &problem))
        fatal("%s", problem.text);
    const Binding binding = bind_texture(gpu.device, &texture);

    const TargetFormats formats = {.color = VK_FORMAT_R8G8B8A8_SRGB};
    const PipelineShape shape = {.vertex = {triangle_vert, sizeof triangle_vert},
                                 .fragment = {triangle_frag, sizeof triangle_frag},
                                 .set_layout = binding.layout,
                                 .blend.colorWriteMask = 0xF};
    Pipeline pipeline = pipeline_create(&gpu, formats, &shape);
    OwnImage target = own_image_create(&gpu, formats.color, (VkExtent2D){WIDTH, HEIGHT},
                                       VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    draw(&gpu, &target, &pipeline, binding.set);

    own_image_destroy(&gpu, &target);
    pipeline_destroy(&gpu, &pipeline);
    vkDestroyDescriptorPool(gpu.device, binding.pool, NULL);
    vkDestroyDescriptorSetLayout(gpu.device, binding.layout, NULL);
    texture_destroy(&gpu, &texture);
    device_destroy(&gpu);
    return instance_destroy(instance);
}
