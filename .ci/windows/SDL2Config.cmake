# SDL2 as libraries.sh lays it out.
get_filename_component(prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
add_library(SDL2::SDL2 UNKNOWN IMPORTED)
set_target_properties(SDL2::SDL2 PROPERTIES IMPORTED_LOCATION "${prefix}/lib/libSDL2.a"
  INTERFACE_INCLUDE_DIRECTORIES "${prefix}/include/SDL2")
