# What find_package(VulkanTextures) reads. It gives the targets VulkanTextures::common and
# VulkanTextures::texture, and the functions of programs.cmake.

include(CMakeFindDependencyMacro)
find_dependency(Vulkan)
find_dependency(SDL2 CONFIG)

if(NOT TARGET VulkanTextures::common)
  include("${CMAKE_CURRENT_LIST_DIR}/VulkanTexturesTargets.cmake")
  # No public header needs stb, but a copy of a chapter from Part I includes stb_image.h.
  find_path(VKT_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb)
  if(VKT_STB_INCLUDE_DIR)
    set_property(TARGET VulkanTextures::files APPEND PROPERTY
      INTERFACE_INCLUDE_DIRECTORIES "${VKT_STB_INCLUDE_DIR}")
  endif()
endif()

find_program(VKT_GLSL_COMPILER NAMES glslc glslangValidator HINTS "$ENV{VULKAN_SDK}/bin")
get_filename_component(vkt_data "${CMAKE_CURRENT_LIST_DIR}/../../vulkan-textures" ABSOLUTE)
set(VKT_DATA_DIR "${vkt_data}" CACHE INTERNAL "")
unset(vkt_data)
include("${CMAKE_CURRENT_LIST_DIR}/programs.cmake")
