# The layer behind --simulate. The Vulkan loader loads it, so it links neither Vulkan nor SDL.
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(vkt_simulate MODULE ${sources})
target_include_directories(vkt_simulate PRIVATE "${PROJECT_SOURCE_DIR}/common"
  $<TARGET_PROPERTY:Vulkan::Vulkan,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(vkt_simulate PRIVATE VK_NO_PROTOTYPES VK_ENABLE_BETA_EXTENSIONS)
target_link_libraries(vkt_simulate PRIVATE $<$<NOT:$<PLATFORM_ID:Windows>>:Threads::Threads>)
set_target_properties(vkt_simulate PROPERTIES PREFIX "" C_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY "${VKT_DATA_DIR}$<0:>")
vkt_always_optimise(memory.c)

# A path with a separator in it is relative to the manifest, so the pair can be moved together.
if(WIN32)
  set(library_path ".\\\\vkt_simulate${CMAKE_SHARED_MODULE_SUFFIX}")
else()
  set(library_path "./vkt_simulate${CMAKE_SHARED_MODULE_SUFFIX}")
endif()
configure_file(manifest.json.in "${VKT_DATA_DIR}/vkt_simulate.json" @ONLY)
