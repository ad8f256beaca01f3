add_library(texture_test_support STATIC support.c)
target_link_libraries(texture_test_support PUBLIC vkt_texture vkt_test_gpu vkt_support SDL2::SDL2)

foreach(name load ktx2 batch)
  vkt_add_test_program(texture_${name}_test SOURCES ${name}_test.c LIBRARIES texture_test_support)
  vkt_add_test(texture.${name} COMMAND texture_${name}_test)
endforeach()
