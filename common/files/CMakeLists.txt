vkt_add_layer(files vkt_base Vulkan::Headers)
target_include_directories(vkt_files SYSTEM PUBLIC "$<BUILD_INTERFACE:${VKT_STB_INCLUDE_DIR}>")
vkt_always_optimise(stb_image.c stb_image_write.c picture_resize.c)

if(EXISTS "${VKT_STB_INCLUDE_DIR}/stb_image_resize2.h")
  target_compile_definitions(vkt_files PRIVATE VKT_HAVE_STB_RESIZE2)
endif()
