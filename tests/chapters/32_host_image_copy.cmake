# The check on a driver that keeps images with HOST_TRANSFER usage in memory of their own. The check's
# simulated device plays that driver, under the second copy of the layer from tests/simulate. That
# is an implicit layer here, so that it loads whatever VK_LAYER_PATH says.
if(TARGET 32_host_image_copy AND VKT_ON_LAVAPIPE)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/upper")
  file(READ "${VKT_DATA_DIR}/vkt_simulate.json" manifest)
  string(JSON manifest SET "${manifest}" layer name [["VK_LAYER_VKT_upper"]])
  string(JSON manifest SET "${manifest}" layer library_path [["$<TARGET_FILE:simulate_upper>"]])
  string(JSON manifest SET "${manifest}" layer disable_environment [[{"NO_UPPER": "1"}]])
  file(GENERATE OUTPUT "${folder}/vulkan/implicit_layer.d/upper.json" CONTENT "${manifest}")
  vkt_add_test(32_host_image_copy.other_memory_types
    COMMAND test_check 32_host_image_copy $<TARGET_FILE:check_32_host_image_copy>
      $<TARGET_FILE:32_host_image_copy> .
    ENVIRONMENT ${VKT_ON_LAVAPIPE} VKT_SIMULATE_UPPER=discrete "XDG_CONFIG_HOME=${folder}")
endif()
