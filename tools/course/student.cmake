# How a student's program or a mistake is built. recipe-CONFIG.txt has a line a word: what it is for,
# a tab, and the word. With it, `course` calls the compiler itself, any number of times at once.
set(here "${CMAKE_CURRENT_BINARY_DIR}")
vkt_add_executable(course_device "${here}" programs/device.c)
target_link_libraries(course_device PRIVATE VulkanTextures::common)
set(optional "$<TARGET_NAME_IF_EXISTS:vkt_vma>") # for chapter 33
target_link_libraries(course_device PRIVATE ${optional})
add_dependencies(course_device vkt_simulate)

set(recipe "")
function(add_to_recipe use)
  foreach(word IN LISTS ARGN)
    string(APPEND recipe "${use}\t${word}\n")
  endforeach()
  set(recipe "${recipe}" PARENT_SCOPE)
endfunction()

function(add_property_to_recipe use property prefix)
  set(words "$<JOIN:$<TARGET_PROPERTY:course_device,${property}>,\n${use}\t${prefix}>")
  set(recipe "${recipe}$<$<BOOL:${words}>:${use}\t${prefix}${words}\n>" PARENT_SCOPE)
endfunction()

# What `check` adds, as far as this compiler has it.
function(add_sanitizers_to_recipe)
  include(CheckCCompilerFlag)
  include(CheckCSourceRuns)
  set(CMAKE_REQUIRED_QUIET ON)
  check_c_compiler_flag(-ftrivial-auto-var-init=pattern VKT_HAVE_PATTERN_INIT)
  if(VKT_HAVE_PATTERN_INIT) # an uninitialised variable holds the same junk on every run
    add_to_recipe(checked -ftrivial-auto-var-init=pattern)
  endif()
  set(CMAKE_REQUIRED_FLAGS -fsanitize=address,undefined)
  if(NOT CMAKE_CROSSCOMPILING)
    check_c_source_runs([[
      const char *__asan_default_options(void) { return "detect_leaks=0"; }
      int main(void) { return 0; }]] VKT_HAVE_SANITIZERS)
  endif()
  if(VKT_HAVE_SANITIZERS)
    # 1 << 31 and a misaligned read are undefined, but no fault that a student should be failed for.
    add_to_recipe(checked ${CMAKE_REQUIRED_FLAGS} -fno-sanitize=shift-base,alignment
      -fno-sanitize-recover=all)
    get_property(layers GLOBAL PROPERTY VKT_LAYERS)
    # So that a leak is traced through stb_image to the student, and a bad pointer of theirs is seen.
    foreach(layer IN LISTS layers)
      target_compile_options(${layer} PRIVATE -fno-omit-frame-pointer -fno-builtin-memset)
    endforeach()
  endif()
  if(VKT_HAVE_SANITIZERS AND NOT VKT_SANITIZE AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_library(course_leak_checks OBJECT "${PROJECT_SOURCE_DIR}/cmake/leak_checks.c")
    add_dependencies(course_device course_leak_checks)
    add_to_recipe(checked "$<TARGET_OBJECTS:course_leak_checks>")
  endif()
  set(recipe "${recipe}" PARENT_SCOPE)
endfunction()

add_property_to_recipe(editor COMPILE_DEFINITIONS -D)
add_property_to_recipe(editor INCLUDE_DIRECTORIES -I)

option(VKT_STUDENT_SLOT "Build students' programs through CMake, one at a time" OFF)
if(VKT_STUDENT_SLOT OR WIN32 OR NOT CMAKE_GENERATOR MATCHES "^(Ninja|Unix Makefiles)$")
  # Here only the build system knows the compiler's environment and the link's command. The slot
  # includes the student's file. It is no part of `all`, so a broken program breaks nothing else.
  set_source_files_properties("${here}/slot/main.c" PROPERTIES GENERATED ON)
  file(GLOB further "${here}/further_slots/*.c") # compiler.c configures again when it adds one
  vkt_add_executable(vkt_slot "${here}" "${here}/slot/main.c" ${further})
  set_target_properties(vkt_slot PROPERTIES EXCLUDE_FROM_ALL ON EXPORT_COMPILE_COMMANDS OFF
    C_COMPILER_LAUNCHER "")
  target_include_directories(vkt_slot PRIVATE "${here}/slot")
  target_link_libraries(vkt_slot PRIVATE VulkanTextures::common ${optional})
  if(MSVC)
    target_compile_options(vkt_slot PRIVATE /WX- /we4013)
  else()
    target_compile_options(vkt_slot PRIVATE -Wno-error -Werror=implicit-function-declaration)
  endif()
  add_to_recipe(object "$<JOIN:$<TARGET_OBJECTS:vkt_slot>,\nobject\t>")
else()
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS}")
  add_to_recipe(compile "${CMAKE_C_COMPILER}" ${flags} -std=c11)
  if(CMAKE_OSX_SYSROOT)
    add_to_recipe(compile -isysroot "${CMAKE_OSX_SYSROOT}")
  endif()
  add_property_to_recipe(compile COMPILE_OPTIONS "")
  add_property_to_recipe(compile COMPILE_DEFINITIONS -D)
  add_property_to_recipe(compile INCLUDE_DIRECTORIES -I)
  add_to_recipe(compile -g -O0 -Wno-error -Werror=implicit-function-declaration)
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU") # a fault inside VK_CHECK() is the student's, not gpu.h's
    add_to_recipe(compile -ftrack-macro-expansion=0)
  endif()
  add_sanitizers_to_recipe()
  set_target_properties(course_device PROPERTIES
    C_LINKER_LAUNCHER "sh;${CMAKE_CURRENT_SOURCE_DIR}/note_link.sh;${here}/link.txt")
endif()
file(GENERATE OUTPUT "${here}/recipe-$<CONFIG>.txt" CONTENT "${recipe}" TARGET course_device)
