# bin/course does the work behind ./tutorial. It needs no device, so that it builds in moments.
set(slot "${CMAKE_CURRENT_BINARY_DIR}/slot")
configure_file(settings.h.in settings.h @ONLY)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(vkt_course STATIC ${sources})
target_include_directories(vkt_course PUBLIC . "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(vkt_course PUBLIC vkt_support)
target_compile_definitions(vkt_course PUBLIC "COURSE_CONFIG=\"$<CONFIG>\"" PRIVATE
  "COURSE_SLOT_OBJECTS=\"$<JOIN:$<TARGET_OBJECTS:vkt_slot>,|>\"")

file(GLOB commands CONFIGURE_DEPENDS commands/*.c)
vkt_add_executable(course "${PROJECT_BINARY_DIR}/bin" ${commands})
target_link_libraries(course PRIVATE vkt_book vkt_course)

vkt_add_executable(course_jpeg "${CMAKE_CURRENT_BINARY_DIR}" programs/jpeg.c)
target_link_libraries(course_jpeg PRIVATE vkt_files vkt_support)

# A student's program or a mistake is copied into the slot and built there, with the compiler and
# flags of a chapter. The slot is no part of `all`, so a broken program breaks nothing else.
set_source_files_properties("${slot}/main.c" PROPERTIES GENERATED ON)
vkt_add_executable(vkt_slot "${CMAKE_CURRENT_BINARY_DIR}" "${slot}/main.c")
set_target_properties(vkt_slot PROPERTIES EXCLUDE_FROM_ALL ON EXPORT_COMPILE_COMMANDS OFF)
if(MSVC)
  target_compile_options(vkt_slot PRIVATE /WX- /we4013)
else()
  target_compile_options(vkt_slot PRIVATE -Wno-error -Werror=implicit-function-declaration)
endif()

# Built before the slot, to tell a fault in common/ from one in the student's code.
vkt_add_executable(vkt_slot_libraries "${CMAKE_CURRENT_BINARY_DIR}" programs/empty.c)

target_link_libraries(vkt_slot PRIVATE VulkanTextures::common)
target_link_libraries(vkt_slot_libraries PRIVATE VulkanTextures::common)
add_dependencies(vkt_slot_libraries vkt_simulate)
