# Chapters 16 and 21 to 24 beyond their checks: odd input, others' files and others' decoders.
add_library(ktx2_chapter_support STATIC support.c)
target_link_libraries(ktx2_chapter_support PUBLIC vkt_expect vkt_files vkt_support)
add_dependencies(ktx2_chapter_support ktx2_bake 16_precomputed_mipmaps 21_compressed_textures
  22_premultiplied_alpha 23_texture_arrays 24_cubemaps)

foreach(name decoders files sizes)
  vkt_add_test_program(chapters_ktx2_${name} SOURCES ${name}.c LIBRARIES ktx2_chapter_support)
endforeach()

vkt_add_test(chapters_ktx2.sizes SLOW COMMAND chapters_ktx2_sizes ENVIRONMENT ${VKT_ON_LAVAPIPE})
vkt_add_test(chapters_ktx2.files SLOW COMMAND chapters_ktx2_files ENVIRONMENT ${VKT_ON_LAVAPIPE})
foreach(decoder imagemagick pillow)
  vkt_add_test(chapters_ktx2.${decoder} SLOW COMMAND chapters_ktx2_decoders ${decoder}
    ENVIRONMENT ${VKT_ON_LAVAPIPE})
  if(VKT_ON_SWIFTSHADER)
    vkt_add_test(chapters_ktx2.${decoder}.swiftshader SLOW COMMAND chapters_ktx2_decoders ${decoder}
      ENVIRONMENT ${VKT_ON_SWIFTSHADER})
  endif()
endforeach()
