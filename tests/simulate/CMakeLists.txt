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

vkt_add_test_program(simulate_limits_test SOURCES limits_test.c LIBRARIES vkt_simulate_parts)
vkt_driver_for(28_descriptor_indexing driver)
vkt_add_test(simulate.limits COMMAND simulate_limits_test ENVIRONMENT ${driver})

# A second copy of the layer. The loader puts one that a variable names above the program's own.
if(VKT_ON_LAVAPIPE)
  set(upper "${CMAKE_CURRENT_BINARY_DIR}/upper")
  add_library(simulate_upper MODULE "${PROJECT_SOURCE_DIR}/tools/simulate/profile.c"
    "$<FILTER:$<TARGET_OBJECTS:vkt_simulate>,EXCLUDE,/profile\\.c>")
  target_include_directories(simulate_upper PRIVATE
    $<TARGET_PROPERTY:vkt_simulate,INCLUDE_DIRECTORIES>)
  target_compile_definitions(simulate_upper PRIVATE "PROFILE_VARIABLE=\"VKT_SIMULATE_UPPER\""
    "WITHOUT_VARIABLE=\"VKT_WITHOUT_UPPER\"")
  target_link_libraries(simulate_upper PRIVATE -pthread)
  set_target_properties(simulate_upper PROPERTIES PREFIX "" OUTPUT_NAME vkt_simulate
    C_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY "${upper}$<0:>")
  file(READ "${VKT_DATA_DIR}/vkt_simulate.json" manifest)
  string(REPLACE VK_LAYER_VKT_simulate VK_LAYER_VKT_upper manifest "${manifest}")
  file(WRITE "${upper}/upper.json" "${manifest}")

  vkt_add_test_program(simulate_backing_test SOURCES backing_test.c LIBRARIES vkt_simulate_parts)
  add_dependencies(simulate_upper vkt_simulate)
  add_dependencies(simulate_backing_test simulate_upper)
  vkt_add_test(simulate.backing COMMAND simulate_backing_test ENVIRONMENT ${VKT_ON_LAVAPIPE}
    "VK_ADD_LAYER_PATH=${upper}" VK_INSTANCE_LAYERS=VK_LAYER_VKT_upper)
endif()

# Swapchains under the layer: a chapter presents a few frames, and validation says nothing.
find_program(VKT_XVFB_RUN xvfb-run)
function(vkt_add_presenting_tests name)
  foreach(device discrete mobile)
    set(test simulate.window.${device}.${name})
    vkt_add_test(${test} SLOW ENVIRONMENT SDL_VIDEODRIVER=x11 ${ARGN} COMMAND "${VKT_XVFB_RUN}" -a
      "${PROJECT_BINARY_DIR}/bin/09_mipmaps" --simulate ${device} --size 320x240 --frames 5)
    set_tests_properties(${test} PROPERTIES RESOURCE_LOCK xvfb_run
      FAIL_REGULAR_EXPRESSION "validation (error|warning)")
  endforeach()
endfunction()

if(VKT_XVFB_RUN AND VKT_ON_LAVAPIPE)
  vkt_add_presenting_tests(lavapipe ${VKT_ON_LAVAPIPE})
endif()
if(VKT_XVFB_RUN AND VKT_ON_SWIFTSHADER)
  vkt_add_presenting_tests(swiftshader ${VKT_ON_SWIFTSHADER} ${VKT_ON_CURRENT_LAYER})
endif()
