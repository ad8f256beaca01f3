# Real chapters in real windows, on a desktop that each test starts for itself.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()
find_package(X11 QUIET)
if(NOT X11_FOUND)
  message(STATUS "Building without Xlib: the window tests are left out")
  return()
endif()

add_library(window_spy MODULE spy.c)
target_link_libraries(window_spy PRIVATE Vulkan::Vulkan SDL2::SDL2 ${CMAKE_DL_LIBS})
target_compile_definitions(window_spy PRIVATE _GNU_SOURCE)

add_library(window_test_support STATIC chapter.c desktop.c drag.c job.c screen.c)
target_link_libraries(window_test_support PUBLIC vkt_expect vkt_files vkt_support X11::X11)
target_compile_definitions(window_test_support PUBLIC _XOPEN_SOURCE=700
  PRIVATE "SPY=\"$<TARGET_FILE_NAME:window_spy>\"" "SPY_FOLDER=\"$<TARGET_FILE_DIR:window_spy>\"")
get_property(chapters GLOBAL PROPERTY VKT_CHAPTERS)
add_dependencies(window_test_support window_spy ${chapters})

foreach(name input drop life no_display tour)
  vkt_add_test_program(window_${name}_test SOURCES ${name}_test.c LIBRARIES window_test_support)
endforeach()

vkt_add_test(window.input COMMAND window_input_test ENVIRONMENT ${VKT_ON_LAVAPIPE})
vkt_add_test(window.drop COMMAND window_drop_test ENVIRONMENT ${VKT_ON_LAVAPIPE})
vkt_add_test(window.no_display COMMAND window_no_display_test)
vkt_add_test(window.tour SLOW COMMAND window_tour_test ENVIRONMENT ${VKT_ON_LAVAPIPE})

set(on_x11 ${VKT_ON_LAVAPIPE})
set(on_wayland ${VKT_ON_LAVAPIPE}
  "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/wayland_leaks.txt'")
foreach(system x11 wayland)
  vkt_add_test(window.life.${system} SLOW COMMAND window_life_test ${system}
    ENVIRONMENT ${on_${system}})
  if(VKT_ON_CURRENT_LAYER)
    vkt_add_test(window.life.${system}.current_layer SLOW COMMAND window_life_test ${system}
      ENVIRONMENT ${on_${system}} ${VKT_ON_CURRENT_LAYER})
  endif()
endforeach()
if(VKT_ON_SWIFTSHADER)
  vkt_add_test(window.life.x11.swiftshader SLOW COMMAND window_life_test x11
    ENVIRONMENT ${VKT_ON_SWIFTSHADER})
endif()

vkt_add_test_program(window_reload_test SOURCES reload_test.c LIBRARIES window_test_support)
add_dependencies(window_reload_test 21_compressed_textures 22_premultiplied_alpha 23_texture_arrays
  24_cubemaps)
vkt_add_test(window.reload SLOW COMMAND window_reload_test ENVIRONMENT ${VKT_ON_LAVAPIPE})

# The validation layer of Debian 12 leaks with each command buffer that is allocated, so frames must
# allocate none. Starting takes fewer than 20, and chapter 26 also submits beside its frames.
set(forty_frames "${PROJECT_BINARY_DIR}/bin/26_dynamic_textures" --simulate mobile --size 200x150
  --frames 40)
set(few_allocations ${VKT_ON_LAVAPIPE} VKT_FAIL=vkAllocateCommandBuffers:20)
vkt_add_test(window.steady.offscreen COMMAND ${forty_frames} --offscreen
  ENVIRONMENT ${few_allocations})
find_program(VKT_XVFB_RUN xvfb-run)
if(VKT_XVFB_RUN)
  vkt_add_test(window.steady.x11 SLOW COMMAND "${VKT_XVFB_RUN}" -a ${forty_frames}
    ENVIRONMENT ${few_allocations} SDL_VIDEODRIVER=x11)
  set_tests_properties(window.steady.x11 PROPERTIES RESOURCE_LOCK xvfb_run)
endif()
