add_library(vkt_simulate_parts STATIC parts.c)
target_link_libraries(vkt_simulate_parts PUBLIC vkt_test_gpu vkt_support SDL2::SDL2)

foreach(name aids restrictions transfer)
  set(program simulate_${name}_test)
  vkt_add_test_program(${program} SOURCES ${name}_test.c LIBRARIES vkt_simulate_parts)
  # What the tests expect of the driver beneath the layer is known for these two alone.
  if(VKT_ON_LAVAPIPE)
    vkt_add_test(simulate.${name} COMMAND ${program} lavapipe ENVIRONMENT ${VKT_ON_LAVAPIPE})
  endif()
  if(VKT_ON_LAVAPIPE AND VKT_ON_CURRENT_LAYER)
    vkt_add_test(simulate.${name}.current_layer SLOW COMMAND ${program} lavapipe
      ENVIRONMENT ${VKT_ON_LAVAPIPE} ${VKT_ON_CURRENT_LAYER})
  endif()
  if(VKT_ON_SWIFTSHADER)
    vkt_add_test(simulate.${name}.swiftshader SLOW COMMAND ${program}
      ENVIRONMENT ${VKT_ON_SWIFTSHADER})
  endif()
endforeach()
