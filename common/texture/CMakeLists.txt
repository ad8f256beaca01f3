vkt_add_layer(texture vkt_files vkt_gpu)
get_target_property(sources vkt_texture SOURCES)
vkt_always_optimise(${sources})
add_library(VulkanTextures::texture ALIAS vkt_texture)
