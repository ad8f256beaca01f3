vkt_add_test_program(test_21_compressed_textures SOURCES 21_compressed_textures.c
  LIBRARIES container_support)
set(needs_of_pillow "${VKT_TEST_IMAGES}")
foreach(decoder imagemagick pillow)
  set(command test_21_compressed_textures ${decoder} NEEDS ${needs_of_${decoder}})
  vkt_add_test(21_compressed_textures.${decoder} SLOW COMMAND ${command}
    ENVIRONMENT ${VKT_ON_LAVAPIPE})
  if(VKT_ON_SWIFTSHADER)
    vkt_add_test(21_compressed_textures.${decoder}.swiftshader SLOW COMMAND ${command}
      ENVIRONMENT ${VKT_ON_SWIFTSHADER})
  endif()
endforeach()
