# Compiles SOURCE with COMPILER and writes its SPIR-V to HEADER as a C array.

get_filename_component(folder "${HEADER}" DIRECTORY)
file(MAKE_DIRECTORY "${folder}")

get_filename_component(compiler_name "${COMPILER}" NAME)
if(compiler_name MATCHES "^glslc")
  set(flags -mfmt=num)
else()
  set(flags -V -x --quiet)
endif()
execute_process(COMMAND "${COMPILER}" ${flags} "${SOURCE}" -o "${HEADER}.words"
  RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "${SOURCE} does not compile")
endif()

get_filename_component(name "${SOURCE}" NAME)
string(MAKE_C_IDENTIFIER "${name}" array)
file(READ "${HEADER}.words" words)
file(REMOVE "${HEADER}.words")
file(WRITE "${HEADER}" "// The SPIR-V of ${name}, written by the build.\n#include <stdint.h>\n"
  "static const uint32_t ${array}[] = {\n${words}};\n")
