# Finds everything that the course stands on, or stops and names the package to install.

include("${CMAKE_CURRENT_LIST_DIR}/find_library.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/fetch_headers.cmake")

# A fourth argument says more about the cause.
function(vkt_missing what debian windows)
  message(FATAL_ERROR "${what} was not found. ${ARGN}\n"
    "  Debian, Ubuntu: sudo apt install ${debian}\n"
    "  Windows: ${windows}\n"
    "  Other systems: see docs/setup.md\n")
endfunction()

find_package(Vulkan QUIET)
if(NOT Vulkan_FOUND)
  vkt_missing("The Vulkan loader or its headers" libvulkan-dev "install the Vulkan SDK")
elseif(Vulkan_VERSION AND Vulkan_VERSION VERSION_LESS 1.3)
  vkt_missing("Version 1.3 of the Vulkan headers" libvulkan-dev "install a newer Vulkan SDK")
endif()

if(APPLE)
  # The loader's name is @rpath/libvulkan.1.dylib. CMake adds no RPATH for a folder that the linker
  # searches anyway, such as the SDK's /usr/local/lib, but dyld does not look there.
  get_filename_component(loader_folder "${Vulkan_LIBRARY}" DIRECTORY)
  list(APPEND CMAKE_BUILD_RPATH "${loader_folder}")
  list(APPEND CMAKE_INSTALL_RPATH "${loader_folder}")
endif()

find_program(VKT_GLSL_COMPILER NAMES glslc glslangValidator HINTS "$ENV{VULKAN_SDK}/bin")
if(NOT VKT_GLSL_COMPILER)
  vkt_missing("A shader compiler (glslc or glslangValidator)" glslang-tools
    "install the Vulkan SDK")
endif()

vkt_find_library(SDL2 PACKAGE SDL2 TARGETS SDL2::SDL2 SDL2::SDL2-static PKG_CONFIG sdl2)
if(NOT TARGET vkt::SDL2)
  vkt_missing(SDL2 libsdl2-dev "let vcpkg build sdl2[vulkan], with its toolchain file")
endif()
vkt_name_sdl2()

# stb and cglm are used as headers alone, which spares telling their packagings apart.
vkt_find_headers(stb stb_image.h . libstb-dev)
vkt_find_headers(cglm cglm/cglm.h include libcglm-dev)
