# Downloads a library that is used as headers alone, for systems that have no package of it.

option(VKT_FETCH "Download stb and cglm when they are not installed" ON)
set(VKT_STB_REPOSITORY https://github.com/nothings/stb CACHE STRING "Where stb is fetched from")
set(VKT_STB_REVISION 31c1ad37456438565541f4919958214b6e762fb4 CACHE STRING "Its commit or tag")
set(VKT_CGLM_REPOSITORY https://github.com/recp/cglm CACHE STRING "Where cglm is fetched from")
set(VKT_CGLM_REVISION v0.9.6 CACHE STRING "Its commit or tag")
mark_as_advanced(VKT_STB_REPOSITORY VKT_STB_REVISION VKT_CGLM_REPOSITORY VKT_CGLM_REVISION)

# Sets `problem` in the caller, to nothing when `folder` holds that revision. FetchContent would
# clone the whole history for a commit, and its failure could not name the package to install.
function(vkt_fetch folder repository revision)
  set(problem "" PARENT_SCOPE)
  find_package(Git QUIET)
  if(NOT GIT_FOUND)
    set(problem "git is not installed" PARENT_SCOPE)
    return()
  endif()
  set(partial "${folder}.partial")
  file(REMOVE_RECURSE "${partial}")
  file(MAKE_DIRECTORY "${partial}")
  foreach(words "init" "fetch;--depth=1;--;${repository};${revision}" "checkout;FETCH_HEAD")
    execute_process(COMMAND "${GIT_EXECUTABLE}" --git-dir=.git --work-tree=. ${words}
      WORKING_DIRECTORY "${partial}" TIMEOUT 600
      RESULT_VARIABLE status ERROR_VARIABLE complaint OUTPUT_QUIET)
    if(NOT status EQUAL 0)
      set(problem "git gave ${status}: ${complaint}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
  file(RENAME "${partial}" "${folder}")
endfunction()

# vkt_find_headers(NAME HEADER SUBFOLDER DEBIAN_PACKAGE) sets VKT_NAME_INCLUDE_DIR. SUBFOLDER is
# where the headers lie in the library's repository.
function(vkt_find_headers name header subfolder debian)
  string(TOUPPER "VKT_${name}" prefix)
  find_path(${prefix}_INCLUDE_DIR ${header} PATH_SUFFIXES ${name})
  if(${prefix}_INCLUDE_DIR)
    return()
  endif()

  set(repository "${${prefix}_REPOSITORY}")
  set(revision "${${prefix}_REVISION}")
  string(MAKE_C_IDENTIFIER "${name}_${revision}" folder)
  set(folder "${PROJECT_BINARY_DIR}/fetched/${folder}")
  if(NOT EXISTS "${folder}")
    if(NOT VKT_FETCH OR FETCHCONTENT_FULLY_DISCONNECTED)
      vkt_missing(${name} ${debian} "let vcpkg build ${name}, with its toolchain file")
    endif()
    message(STATUS "Fetching ${name} ${revision} from ${repository}, since it is not installed "
      "(-DVKT_FETCH=OFF forbids this)")
    vkt_fetch("${folder}" "${repository}" "${revision}")
    if(problem)
      vkt_missing(${name} ${debian} "let vcpkg build ${name}, with its toolchain file"
        "It could not be fetched: ${problem}")
    endif()
  endif()
  # Not in the cache, so that a package that is installed later is found.
  set(${prefix}_INCLUDE_DIR "${folder}/${subfolder}" PARENT_SCOPE)
  set(${prefix}_IS_FETCHED ON PARENT_SCOPE)
endfunction()
