set(VKT_TEST_IMAGES "${PROJECT_SOURCE_DIR}/../shared/images" CACHE PATH
  "Pictures that others wrote; the tests that need them are left out when the folder is absent")

add_library(vkt_expect STATIC support/expect.c)
target_include_directories(vkt_expect PUBLIC support)
target_link_libraries(vkt_expect PUBLIC vkt_base)
target_compile_definitions(vkt_expect PUBLIC SDL_MAIN_HANDLED
  "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"" "BUILD_DIR=\"${PROJECT_BINARY_DIR}\""
  "TEST_IMAGES=\"${VKT_TEST_IMAGES}\"")

add_library(vkt_test_gpu STATIC support/test_gpu.c)
target_link_libraries(vkt_test_gpu PUBLIC vkt_expect vkt_gpu)
target_compile_definitions(vkt_test_gpu PUBLIC "DATA_DIR=\"${VKT_DATA_DIR}\"")
add_dependencies(vkt_test_gpu vkt_simulate)

add_library(vkt_device_lacks STATIC support/device_lacks.c)
target_link_libraries(vkt_device_lacks PUBLIC vkt_expect vkt_gpu)

include(devices.cmake)

# vkt_add_test_program(NAME SOURCES file... [LIBRARIES target...]) builds tests/bin/NAME.
function(vkt_add_test_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  vkt_add_executable(${name} "${PROJECT_BINARY_DIR}/tests/bin" ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE vkt_expect ${arg_LIBRARIES})
endfunction()

# vkt_add_test(NAME [SLOW] COMMAND word... [ENVIRONMENT NAME=VALUE...] [NEEDS path])
# Runs in a scratch folder of its own. SLOW tests run only with `./tutorial test --all`.
# NEEDS is for input that not every copy of the course has. Without it the test is disabled, which
# CTest lists at the end of each run.
function(vkt_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SLOW" "NEEDS" "COMMAND;ENVIRONMENT")
  set(scratch "${PROJECT_BINARY_DIR}/tests/scratch/${name}")
  file(MAKE_DIRECTORY "${scratch}")
  add_test(NAME ${name} COMMAND ${arg_COMMAND} WORKING_DIRECTORY "${scratch}")
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900
    ENVIRONMENT "${arg_ENVIRONMENT}")
  if(arg_NEEDS AND NOT EXISTS "${arg_NEEDS}")
    set_tests_properties(${name} PROPERTIES DISABLED ON)
  endif()
  if(arg_SLOW)
    set_tests_properties(${name} PROPERTIES LABELS slow)
  endif()
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder "${list}" DIRECTORY)
  add_subdirectory("${folder}")
endforeach()
