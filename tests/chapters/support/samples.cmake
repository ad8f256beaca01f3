add_library(sample_support STATIC support/samples.c)
target_link_libraries(sample_support PUBLIC container_support)

# add_sample_test(CHAPTER PART [OPTION...]) builds CHAPTER.c and runs it as the test CHAPTER.PART,
# with those options of vkt_add_test().
function(add_sample_test chapter part)
  vkt_add_test_program(test_${chapter} SOURCES ${chapter}.c LIBRARIES sample_support)
  add_dependencies(test_${chapter} ${chapter})
  vkt_add_test(${chapter}.${part} ${ARGN} COMMAND test_${chapter} ENVIRONMENT ${VKT_ON_LAVAPIPE})
endfunction()
