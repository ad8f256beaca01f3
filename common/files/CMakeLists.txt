vkt_add_layer(files vkt_base)
target_include_directories(vkt_files SYSTEM PUBLIC "$<BUILD_INTERFACE:${VKT_STB_INCLUDE_DIR}>")
vkt_always_optimise(stb_image.c)
