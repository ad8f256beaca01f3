# Chapters 16 and 21 to 24 beyond their checks: others' files, what a header says, and limits.
set(needs_of_files "${VKT_TEST_IMAGES}")
foreach(part files flags limits)
  vkt_add_test_program(test_container_${part} SOURCES container_${part}.c
    LIBRARIES container_support)
  vkt_add_test(containers.${part} SLOW NEEDS ${needs_of_${part}} COMMAND test_container_${part}
    ENVIRONMENT ${VKT_ON_LAVAPIPE})
endforeach()
