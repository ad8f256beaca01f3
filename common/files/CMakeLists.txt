vkt_add_layer(files vkt_base Vulkan::Headers)
target_include_directories(vkt_files SYSTEM PUBLIC "$<BUILD_INTERFACE:${VKT_STB_INCLUDE_DIR}>")
get_target_property(sources vkt_files SOURCES)
vkt_always_optimise(${sources})

if(VKT_SANITIZE AND NOT MSVC)
  # stb lets signed numbers overflow in its JPEG code. Its memory accesses are still checked.
  set_property(SOURCE stb_image.c stb_image_write.c APPEND PROPERTY
    COMPILE_OPTIONS -fno-sanitize=undefined)
endif()

if(EXISTS "${VKT_STB_INCLUDE_DIR}/stb_image_resize2.h")
  target_compile_definitions(vkt_files PRIVATE VKT_HAVE_STB_RESIZE2)
endif()

# A library that only some files need. Without it, those files are refused with its name.
# It is linked by path, so that an installed package has nothing more to find.
function(vkt_optional_library name header)
  option(VKT_WITH_${name} "Use ${ARGV2} when it is installed" ON)
  find_path(VKT_${name}_INCLUDE_DIR ${header} PATH_SUFFIXES SDL2)
  find_library(VKT_${name}_LIBRARY NAMES ${ARGN})
  if(VKT_WITH_${name} AND VKT_${name}_INCLUDE_DIR AND VKT_${name}_LIBRARY)
    target_include_directories(vkt_files SYSTEM PRIVATE "${VKT_${name}_INCLUDE_DIR}")
    target_link_libraries(vkt_files PRIVATE "${VKT_${name}_LIBRARY}")
    target_compile_definitions(vkt_files PUBLIC "$<BUILD_INTERFACE:VKT_HAVE_${name}>")
  else()
    message(STATUS "Building without ${ARGV2}: the files that need it will be refused")
  endif()
endfunction()

vkt_optional_library(ZSTD zstd.h zstd)
vkt_optional_library(ZLIB zlib.h zlib z)
vkt_optional_library(SDL_IMAGE SDL_image.h SDL2_image)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Otherwise GNU ld opens every library that SDL2 and SDL2_image need in turn, which triples the
  # time to link a chapter. A symbol that the program itself lacks is still an error.
  target_link_options(vkt_files INTERFACE LINKER:--allow-shlib-undefined)
endif()
