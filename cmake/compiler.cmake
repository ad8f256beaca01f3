# The language and the warnings of every target in this project.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

if(MSVC)
  add_compile_options(/W3 /utf-8 $<$<BOOL:${VKT_WERROR}>:/WX>)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
else()
  # Vulkan code names only the fields that matter and leaves the rest at zero.
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wvla -Wstrict-prototypes
    -Wno-missing-field-initializers $<$<BOOL:${VKT_WERROR}>:-Werror>)
endif()

if(VKT_SANITIZE AND MSVC)
  add_compile_options(/fsanitize=address)
elseif(VKT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
    -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

# Optimises the given sources in debug builds too: pixel loops are ten times slower without.
function(vkt_always_optimise)
  if(NOT MSVC)
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -O2)
  endif()
endfunction()
