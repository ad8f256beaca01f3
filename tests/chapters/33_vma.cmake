# On a driver that prefers a dedicated allocation for each image, VMA gives it one.
if(TARGET 33_vma)
  vkt_add_test(33_vma.dedicated COMMAND check_33_vma $<TARGET_FILE:33_vma> .
    ENVIRONMENT ${VKT_ON_LAVAPIPE} VKT_WITHOUT=shared_allocations)
endif()
