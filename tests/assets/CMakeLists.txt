vkt_add_test_program(assets_test SOURCES assets_test.c LIBRARIES vkt_texture vkt_support)
vkt_add_test(assets.properties COMMAND assets_test)
vkt_add_test(assets.up_to_date SLOW COMMAND assets_test $<TARGET_FILE:draw_assets>)
