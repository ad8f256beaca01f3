# The chapters that handle many textures, beyond what their checks ask of a student.
set(tiled 18_suballocation 19_batched_uploads 20_transfer_queue)

foreach(name names tiles)
  vkt_add_test_program(many_${name}_test SOURCES ${name}_test.c LIBRARIES vkt_checks)
  add_dependencies(many_${name}_test vkt_simulate 11_many_textures ${tiled})
endforeach()

vkt_add_test(many.names COMMAND many_names_test $<TARGET_FILE:11_many_textures> .
  ENVIRONMENT ${VKT_ON_LAVAPIPE})
foreach(chapter IN LISTS tiled)
  vkt_add_test(many.tiles.${chapter} SLOW COMMAND many_tiles_test $<TARGET_FILE:${chapter}> .
    ENVIRONMENT ${VKT_ON_LAVAPIPE})
endforeach()

find_package(X11 QUIET)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND X11_FOUND)
  vkt_add_test_program(many_mid_load_test SOURCES mid_load_test.c LIBRARIES window_test_support)
  target_include_directories(many_mid_load_test PRIVATE ../window)
  add_dependencies(many_mid_load_test vkt_simulate 20_transfer_queue)
  vkt_add_test(many.mid_load SLOW COMMAND many_mid_load_test ENVIRONMENT ${VKT_ON_LAVAPIPE})
  if(VKT_ON_CURRENT_LAYER)
    vkt_add_test(many.mid_load.current_layer SLOW COMMAND many_mid_load_test
      ENVIRONMENT ${VKT_ON_LAVAPIPE} ${VKT_ON_CURRENT_LAYER})
  endif()
endif()
