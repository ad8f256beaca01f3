# Each folder is one tool. simulate/ ships with common/, so the top level adds it.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder "${list}" DIRECTORY)
  if(NOT folder MATCHES "/simulate$")
    add_subdirectory("${folder}")
  endif()
endforeach()
