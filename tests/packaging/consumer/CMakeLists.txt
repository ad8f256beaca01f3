# Another project that stands on common/. The test puts a copy of chapter 09 beside this file.
cmake_minimum_required(VERSION 3.21)
project(Consumer LANGUAGES C)

if(COURSE_URL)
  include(FetchContent)
  FetchContent_Declare(VulkanTextures GIT_REPOSITORY "${COURSE_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(VulkanTextures)
else()
  find_package(VulkanTextures 1.0 REQUIRED)
endif()

add_executable(viewer main.c)
target_link_libraries(viewer PRIVATE VulkanTextures::common)
vkt_add_shaders(viewer scene.frag)
vkt_copy_data(viewer)

add_executable(engine engine.c)
target_link_libraries(engine PRIVATE VulkanTextures::texture)

install(TARGETS viewer engine DESTINATION .)
install(DIRECTORY "$<TARGET_FILE_DIR:viewer>/vulkan-textures" DESTINATION .)

# Each public header must compile alone.
foreach(header ${HEADERS})
  file(CONFIGURE OUTPUT "alone/${header}.c" CONTENT "#include <${header}>\n")
  target_sources(viewer PRIVATE "${PROJECT_BINARY_DIR}/alone/${header}.c")
endforeach()
