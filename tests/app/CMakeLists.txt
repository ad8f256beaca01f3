vkt_add_test_program(test_command_line SOURCES test_command_line.c LIBRARIES vkt_support vkt_files)
vkt_add_test(command_line COMMAND test_command_line ENVIRONMENT ${VKT_ON_LAVAPIPE})

vkt_add_test_program(test_panel SOURCES test_panel.c LIBRARIES vkt_support vkt_files)
vkt_add_test(panel SLOW COMMAND test_panel ENVIRONMENT ${VKT_ON_LAVAPIPE})

vkt_add_test_program(test_layers SOURCES test_layers.c LIBRARIES vkt_support)
vkt_add_test(layers COMMAND test_layers)

vkt_add_test_program(test_progress SOURCES test_progress.c
  LIBRARIES VulkanTextures::common SDL2::SDL2)
vkt_add_test(progress COMMAND test_progress --offscreen --no-panel --size 8x8
  ENVIRONMENT ${VKT_ON_LAVAPIPE})
set_tests_properties(progress PROPERTIES PASS_REGULAR_EXPRESSION "loading: 2 of 3.+loading: 3 of 3")

vkt_add_test_program(test_overlay SOURCES test_overlay.c
  LIBRARIES VulkanTextures::common vkt_support)
vkt_add_test(overlay COMMAND test_overlay ENVIRONMENT ${VKT_ON_LAVAPIPE})

vkt_add_test_program(test_route SOURCES test_route.c LIBRARIES VulkanTextures::common vkt_support)
vkt_add_test(route COMMAND test_route ENVIRONMENT ${VKT_ON_LAVAPIPE})

vkt_add_test_program(test_own_path SOURCES test_own_path.c
  LIBRARIES VulkanTextures::common vkt_support)
foreach(reader loader stb)
  vkt_add_test(own_path.${reader} COMMAND test_own_path --screenshot own.png
    ENVIRONMENT ${VKT_ON_LAVAPIPE} VKT_TEST_READER=${reader})
  set_tests_properties(own_path.${reader} PROPERTIES
    PASS_REGULAR_EXPRESSION "--screenshot own.png: that is the picture to read")
endforeach()
