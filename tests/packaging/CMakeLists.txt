# These tests clone the project and run ./tutorial, so they need git and a POSIX shell.
if(NOT UNIX)
  return()
endif()

add_library(packaging_support STATIC steps.c)
target_link_libraries(packaging_support PUBLIC vkt_expect vkt_files vkt_support)
target_compile_definitions(packaging_support PUBLIC "CMAKE=\"${CMAKE_COMMAND}\""
  "CPACK=\"${CMAKE_CPACK_COMMAND}\"" "GENERATOR=\"${CMAKE_GENERATOR}\""
  "EXAMPLES=\"${VKT_EXAMPLES}/\"")

foreach(name install fetch missing)
  vkt_add_test_program(packaging_${name}_test SOURCES ${name}_test.c LIBRARIES packaging_support)
  vkt_add_test(packaging.${name} SLOW COMMAND packaging_${name}_test
    NEEDS "${PROJECT_SOURCE_DIR}/.git")
endforeach()
target_compile_definitions(packaging_missing_test PRIVATE "STB_FOLDER=\"${VKT_STB_INCLUDE_DIR}\""
  "CGLM_FOLDER=\"${VKT_CGLM_INCLUDE_DIR}\"")
target_compile_definitions(packaging_install_test PRIVATE "VULKAN_LIBRARY=\"${Vulkan_LIBRARY}\"")
