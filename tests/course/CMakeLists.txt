add_library(vkt_course_harness STATIC harness.c)
target_link_libraries(vkt_course_harness PUBLIC vkt_course vkt_expect)

function(add_course_program name)
  vkt_add_test_program(test_course_${name} SOURCES test_${name}.c LIBRARIES vkt_course_harness)
  add_dependencies(test_course_${name} course)
endfunction()

# add_course_test(NAME [SLOW]) makes test_NAME.c the test course_NAME.
function(add_course_test name)
  add_course_program(${name})
  vkt_add_test(course_${name} ${ARGN} COMMAND test_course_${name})
endfunction()

add_course_test(process)
add_course_test(authoring)
add_course_test(student)
add_course_test(listings)
add_course_test(complete)
add_course_test(submissions SLOW)
add_course_test(book SLOW)
if(NOT WIN32)
  add_course_test(script)
  add_course_test(archive SLOW)
endif()

add_course_program(proof)
get_property(chapters GLOBAL PROPERTY VKT_CHAPTERS)
list(POP_FRONT chapters) # the first has no starter and no mistakes
foreach(chapter IN LISTS chapters)
  vkt_add_test(proof_${chapter} SLOW COMMAND test_course_proof ${chapter})
endforeach()
