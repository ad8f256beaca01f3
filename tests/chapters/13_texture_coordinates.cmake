add_sample_test(13_texture_coordinates seam NEEDS "${VKT_TEST_IMAGES}")
