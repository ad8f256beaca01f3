vkt_add_test_program(test_mutants SOURCES mutants_test.c mutate.c
  LIBRARIES vkt_course vkt_device_lacks)
get_property(chapters GLOBAL PROPERTY VKT_CHAPTERS)
list(POP_FRONT chapters) # the first has nothing to get wrong
foreach(chapter IN LISTS chapters)
  vkt_driver_for(${chapter} driver)
  vkt_add_test(mutants_${chapter} SLOW COMMAND test_mutants ${chapter} 2 ENVIRONMENT ${driver})
endforeach()

vkt_add_test_program(test_shared_submissions SOURCES submissions_test.c LIBRARIES vkt_course)
vkt_add_test(shared_submissions SLOW COMMAND test_shared_submissions ENVIRONMENT ${VKT_ON_LAVAPIPE}
  NEEDS "${VKT_TEST_IMAGES}/../submissions")

# Chapter 00 has no starter, so it has no proof of the usual kind.
vkt_add_test(solution_00_setup SLOW COMMAND test_course_proof 00_setup inner_loop)
