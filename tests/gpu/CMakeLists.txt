vkt_add_test_program(barrier_test SOURCES barrier_test.c LIBRARIES vkt_test_gpu)
set(leaks_on_purpose ASAN_OPTIONS=detect_leaks=0)
vkt_add_test(gpu.barrier COMMAND barrier_test ENVIRONMENT ${leaks_on_purpose})
if(VKT_ON_CURRENT_LAYER)
  vkt_add_test(gpu.barrier.current_layer SLOW COMMAND barrier_test
    ENVIRONMENT ${VKT_ON_CURRENT_LAYER} ${leaks_on_purpose})
endif()

vkt_add_test_program(choice_test SOURCES choice_test.c LIBRARIES vkt_gpu)
vkt_add_test(gpu.choice COMMAND choice_test)

vkt_add_test_program(messages_test SOURCES messages_test.c LIBRARIES vkt_test_gpu vkt_support)
target_compile_definitions(messages_test PRIVATE "LAYER_FILE=\"$<TARGET_FILE_NAME:vkt_simulate>\"")
if(VKT_ON_LAVAPIPE)
  vkt_add_test(gpu.messages COMMAND messages_test ENVIRONMENT ${VKT_ON_LAVAPIPE})
endif()
