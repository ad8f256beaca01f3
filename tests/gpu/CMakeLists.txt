vkt_add_test_program(barrier_test SOURCES barrier_test.c LIBRARIES vkt_test_gpu)
vkt_add_test(gpu.barrier COMMAND barrier_test)
if(VKT_ON_CURRENT_LAYER)
  vkt_add_test(gpu.barrier.current_layer SLOW COMMAND barrier_test
    ENVIRONMENT ${VKT_ON_CURRENT_LAYER})
endif()
