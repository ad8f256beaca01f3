# Each finished chapter passes its own check, which also runs it on both simulated devices.
vkt_add_test_program(test_check SOURCES check_test.c LIBRARIES vkt_device_lacks vkt_support)
get_property(chapters GLOBAL PROPERTY VKT_CHAPTERS)
foreach(chapter IN LISTS chapters)
  if(NOT TARGET check_${chapter})
    continue() # course_complete fails on it
  endif()
  set(command test_check ${chapter} $<TARGET_FILE:check_${chapter}> $<TARGET_FILE:${chapter}> .)
  vkt_driver_for(${chapter} driver)
  vkt_add_test(chapter_${chapter} COMMAND ${command} ENVIRONMENT ${driver})
  if(VKT_ON_SWIFTSHADER AND NOT driver STREQUAL VKT_ON_SWIFTSHADER)
    vkt_add_test(swiftshader_${chapter} SLOW COMMAND ${command} ENVIRONMENT ${VKT_ON_SWIFTSHADER})
  endif()
  if(VKT_ON_CURRENT_LAYER)
    vkt_add_test(current_layer_${chapter} SLOW COMMAND ${command}
      ENVIRONMENT ${driver} ${VKT_ON_CURRENT_LAYER})
  endif()
endforeach()

# A check that gives up for no good reason must fail its test. lavapipe has BC.
if(VKT_ON_LAVAPIPE AND UNIX)
  vkt_add_test(no_skip_without_cause ENVIRONMENT ${VKT_ON_LAVAPIPE}
    COMMAND test_check 21_compressed_textures sh -c "echo this device lacks BC && exit 2")
  set_tests_properties(no_skip_without_cause PROPERTIES SKIP_RETURN_CODE -1
    PASS_REGULAR_EXPRESSION "FAILED: the test could not check")
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  find_package(X11 QUIET) # without X11_FOUND, tests/window has no library to lend
endif()

# What follows goes beyond what a check asks of a student. NN_name.cmake adds the tests of one
# chapter, and any other *.cmake those that span several. support/*.cmake defines what they share.
file(GLOB support CONFIGURE_DEPENDS support/*.cmake)
file(GLOB lists CONFIGURE_DEPENDS *.cmake)
foreach(list IN LISTS support lists)
  include("${list}")
endforeach()
