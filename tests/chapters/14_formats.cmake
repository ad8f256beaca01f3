add_sample_test(14_formats channels NEEDS "${VKT_TEST_IMAGES}")
