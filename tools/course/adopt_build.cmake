# Configures BUILD again if it was made in another place or for another copy of the course, as after
# a move or `cp -a`. Its settings stay, and only CMake's own object folders are removed.
cmake_minimum_required(VERSION 3.21)
get_filename_component(source "${CMAKE_CURRENT_LIST_DIR}/../.." REALPATH)
get_filename_component(build "${BUILD}" REALPATH)
file(LOCK "${build}/course.lock")
file(READ "${build}/CMakeCache.txt" cache)

function(read_entry name variable)
  string(REGEX MATCH "\n${name}:[A-Z]+=([^\r\n]*)" line "${cache}")
  set(${variable} "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()

read_entry(CMAKE_PROJECT_NAME project)
read_entry(CMAKE_HOME_DIRECTORY old_source)
read_entry(CMAKE_CACHEFILE_DIR old_build)
if(old_source STREQUAL "" OR old_build STREQUAL "")
  return() # CMake has not got far enough to note them
endif()
get_filename_component(real_source "${old_source}" REALPATH)
get_filename_component(real_build "${old_build}" REALPATH)
if(real_source STREQUAL source AND real_build STREQUAL build)
  return()
endif()
if(NOT project STREQUAL "VulkanTextures")
  message(FATAL_ERROR "${build} is the build folder of another project, ${old_source}. "
    "Name another in VKT_BUILD_DIR.")
endif()
message("${build} was set up in another place. Setting it up again...")

# Whole folder names only, and through marks, since one path may be the start of another.
function(relocate variable)
  set(text "${${variable}}")
  foreach(place build source)
    foreach(after "/" "\n" "\r" ";" "\"")
      string(REPLACE "${old_${place}}${after}" "<vkt ${place}>${after}" text "${text}")
    endforeach()
  endforeach()
  string(REPLACE "<vkt build>" "${build}" text "${text}")
  string(REPLACE "<vkt source>" "${source}" text "${text}")
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

# Objects hold the old paths, and their lists of headers name the old files.
if(EXISTS "${build}/CMakeFiles/TargetDirectories.txt")
  file(READ "${build}/CMakeFiles/TargetDirectories.txt" folders)
  string(REPLACE "${old_build}/" "<vkt build>" folders "${folders}")
  string(REGEX MATCHALL "<vkt build>[^\r\n]*CMakeFiles/[^/\r\n]+\\.dir" folders "${folders}")
  foreach(folder IN LISTS folders)
    string(REPLACE "<vkt build>" "${build}/" folder "${folder}")
    file(REMOVE_RECURSE "${folder}")
  endforeach()
endif()

file(REMOVE "${build}/configured") # so that ./tutorial finishes the job if this is cut short
relocate(cache)
file(WRITE "${build}/CMakeCache.txt" "${cache}")
execute_process(COMMAND "${CMAKE_COMMAND}" -S "${source}" -B "${build}"
  OUTPUT_VARIABLE log ERROR_VARIABLE log RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "${log}")
endif()
file(TOUCH "${build}/configured")
