# Builds the course tool in BUILD for ./tutorial, under the lock that the tool's own builds take.
file(LOCK "${BUILD}/course.lock")
execute_process(COMMAND "${CMAKE_COMMAND}" --build "${BUILD}" --target course --parallel 4
  COMMAND_ERROR_IS_FATAL ANY)
