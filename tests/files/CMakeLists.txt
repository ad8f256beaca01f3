add_library(files_samples STATIC checks.c packages.c samples.c samples_bitmap.c samples_deep.c
  samples_tagged.c)
target_include_directories(files_samples PUBLIC .)
target_link_libraries(files_samples PUBLIC vkt_expect vkt_files vkt_support SDL2::SDL2)

set(tests pictures pictures_shared notes refusals claims ktx2 ktx2_shared containers bake_tool
  reported)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT VKT_SANITIZE) # a sanitizer reserves more than the cap
  list(APPEND tests limits)
endif()
foreach(test pictures_shared ktx2_shared reported)
  set(needs_of_${test} "${VKT_TEST_IMAGES}")
endforeach()
foreach(test IN LISTS tests)
  vkt_add_test_program(files_${test} SOURCES ${test}.c LIBRARIES files_samples)
  vkt_add_test(files_${test} COMMAND files_${test} NEEDS ${needs_of_${test}})
endforeach()

# The same tests as a build without the optional libraries would run them. Only the sources that ask
# for a library are compiled again, and the linker takes those before the ones in vkt_files.
set(optional png_chunks png_fast read_exr read_gif read_heif read_jpeg read_png read_tiff read_webp)
list(TRANSFORM optional REPLACE .+ "${PROJECT_SOURCE_DIR}/common/files/\\0.c")
set(undefine JPEG SPNG DEFLATE GIF TIFF WEBP HEIF TINYEXR)
list(TRANSFORM undefine PREPEND -UVKT_HAVE_)
add_library(files_bare OBJECT packages.c ${optional})
target_compile_options(files_bare PRIVATE ${undefine})
target_link_libraries(files_bare PUBLIC files_samples)
set_target_properties(files_bare PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
foreach(test pictures refusals)
  vkt_add_test_program(files_${test}_bare SOURCES ${test}.c LIBRARIES files_bare)
  set_target_properties(files_${test}_bare PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  vkt_add_test(files_${test}_bare COMMAND files_${test}_bare)
endforeach()

add_dependencies(files_reported 01_image_loading 10_texture_loader 22_premultiplied_alpha 24_cubemaps)
target_compile_definitions(files_reported PRIVATE "CHAPTERS_DIR=\"$<TARGET_FILE_DIR:01_image_loading>\"")
target_compile_definitions(files_pictures_shared PRIVATE "CMAKE_PROGRAM=\"${CMAKE_COMMAND}\"")
target_compile_definitions(files_bake_tool PRIVATE "BAKE_PROGRAM=\"$<TARGET_FILE:ktx2_bake>\"")
add_dependencies(files_bake_tool ktx2_bake)

find_program(VKT_NPM npm)
find_program(VKT_NODE node)
vkt_add_test(files_ktx_parse SLOW COMMAND files_bake_tool "${VKT_NPM}" "${VKT_NODE}")

if(WIN32)
  # tools/support/process.h hides the system's, where SDL looks for _beginthreadex().
  foreach(program files_pictures files_pictures_bare)
    target_compile_definitions(${program} PRIVATE SDL_beginthread=NULL SDL_endthread=NULL)
  endforeach()
endif()
