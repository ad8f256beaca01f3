# A work folder of release 1.0 is plain sources like its chapters', so those stand in for it.
vkt_add_test_program(release_test SOURCES release_test.c LIBRARIES vkt_course_harness)
target_include_directories(release_test PRIVATE ../course)
add_dependencies(release_test course)

get_property(chapters GLOBAL PROPERTY VKT_CHAPTERS)
list(SUBLIST chapters 0 25 released)
foreach(chapter IN LISTS released)
  vkt_add_test(release_${chapter} SLOW COMMAND release_test ${chapter} $<TARGET_FILE:${chapter}>
    NEEDS "${PROJECT_SOURCE_DIR}/.git")
endforeach()
