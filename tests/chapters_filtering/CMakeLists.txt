# Chapters 12 to 15 and 17, beyond what their checks ask of a student.
set(chapters 12_level_of_detail 13_texture_coordinates 14_formats 15_linear_tiling
  17_compare_sampler)

vkt_add_test_program(filtering_test SOURCES filtering_test.c LIBRARIES vkt_checks)
add_dependencies(filtering_test ${chapters} vkt_simulate)
foreach(part seam channels)
  vkt_add_test(filtering.${part} COMMAND filtering_test ${part} ENVIRONMENT ${VKT_ON_LAVAPIPE})
endforeach()
foreach(part levels widths sizes refusals)
  vkt_add_test(filtering.${part} SLOW COMMAND filtering_test ${part} ENVIRONMENT ${VKT_ON_LAVAPIPE})
endforeach()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  find_package(X11 QUIET)
endif()
if(X11_FOUND) # else tests/window has no library to lend
  vkt_add_test_program(filtering_window_test SOURCES window_test.c LIBRARIES window_test_support)
  target_include_directories(filtering_window_test PRIVATE ../window)
  add_dependencies(filtering_window_test ${chapters})
  vkt_add_test(filtering.window SLOW COMMAND filtering_window_test ENVIRONMENT ${VKT_ON_LAVAPIPE})
endif()
