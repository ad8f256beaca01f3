// 28 Descriptor indexing: one set for all textures, and an index in the shader.
#include "app.h"
#include "texture.h" // Part I as a library: common/texture/ holds the code that you wrote

#include "demo.h" // this chapter's controls and scene, given to you finished

// The slots that we would like, as far as the limits on update after bind allow them.
static uint32_t allowed_slots(const VkPhysicalDeviceVulkan12Properties *v12)
{
    const uint32_t limits[] = {
        v12->maxPerStageDescriptorUpdateAfterBindSamplers, // a slot is a sampler and an image
        v12->maxPerStageDescriptorUpdateAfterBindSampledImages,
        v12->maxDescriptorSetUpdateAfterBindSamplers,
        v12->maxDescriptorSetUpdateAfterBindSampledImages,
        v12->maxPerStageUpdateAfterBindResources - 1, // the colour attachment counts too
        v12->maxUpdateAfterBindDescriptorsInAllPools,
    };
    uint32_t slots = GPU_TABLE_SLOTS;
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++)
        slots = limits[i] < slots ? limits[i] : slots;
    return slots;
}

// One binding that is an array of textures, with as many slots as the device has room for.
static VkDescriptorSetLayout create_table_layout(App *app, uint32_t *slots)
{
    VkPhysicalDeviceVulkan11Properties v11 = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES};
    VkPhysicalDeviceVulkan12Properties v12 = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES, &v11};
    VkPhysicalDeviceProperties2 properties = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &v12};
    vkGetPhysicalDeviceProperties2(app->gpu->physical_device, &properties);
    VkDescriptorSetLayoutBinding binding = {
        .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
        .descriptorCount = allowed_slots(&v12),
        .stageFlags = VK_SHADER_STAGE_FRAGMENT_BIT,
    };
    const VkDescriptorBindingFlags flags =
        VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT | VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT;
    const VkDescriptorSetLayoutBindingFlagsCreateInfo binding_flags = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
        .bindingCount = 1,
        .pBindingFlags = &flags,
    };
    const VkDescriptorSetLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .pNext = &binding_flags,
        .flags = VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT,
        .bindingCount = 1,
        .pBindings = &binding,
    };
    VkDescriptorSetLayoutSupport support = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT};
    vkGetDescriptorSetLayoutSupport(app->device, &info, &support);
    if (!support.supported) // a set of this size is always possible
        binding.descriptorCount = v11.maxPerSetDescriptors;
    *slots = binding.descriptorCount;
    VkDescriptorSetLayout layout;
    VK_CHECK(vkCreateDescriptorSetLayout(app->device, &info, NULL, &layout));
    return layout;
}

// Makes a pool for just the table, and allocates it. Empty slots take room too.
static VkDescriptorSet create_table(App *app, VkDescriptorSetLayout layout, uint32_t slots,
                                    VkDescriptorPool *pool)
{
    const VkDescriptorPoolSize room = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, slots};
    const VkDescriptorPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .flags = VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT,
        .maxSets = 1,
        .poolSizeCount = 1,
        .pPoolSizes = &room,
    };
    VK_CHECK(vkCreateDescriptorPool(app->device, &info, NULL, pool));
    const VkDescriptorSetAllocateInfo allocation = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = *pool,
        .descriptorSetCount = 1,
        .pSetLayouts = &layout,
    };
    VkDescriptorSet table;
    VK_CHECK(vkAllocateDescriptorSets(app->device, &allocation, &table));
    return table;
}

// From now on, that number stands for the texture in shaders.
static void write_slot(App *app, VkDescriptorSet table, uint32_t slot, const Texture *texture)
{
    const VkDescriptorImageInfo image = {texture->sampler, texture->view,
                                         VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    const VkWriteDescriptorSet write = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstSet = table,
        .dstArrayElement = slot,
        .descriptorCount = 1,
        .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
        .pImageInfo = &image,
    };
    vkUpdateDescriptorSets(app->device, 1, &write, 0, NULL);
}

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        const DemoTiles tiles = demo_load_tiles(app);
        if (!app->gpu->has.bindless) {
            demo_show_a_set_each(app); // chapter 11's way
            continue;
        }
        uint32_t slots;
        VkDescriptorSetLayout layout = create_table_layout(app, &slots);
        VkDescriptorPool pool;
        VkDescriptorSet table = create_table(app, layout, slots, &pool);
        for (uint32_t i = 0; i < tiles.count; i++)
            write_slot(app, table, i, &tiles.textures[i]);
        demo_show_table(app, layout, table);
        vkDestroyDescriptorPool(app->device, pool, NULL);
        vkDestroyDescriptorSetLayout(app->device, layout, NULL);
    }
    return app_finish(app);
}
