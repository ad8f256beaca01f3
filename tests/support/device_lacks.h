// The one excuse for a check that could not be made.
#ifndef TESTS_DEVICE_LACKS_H
#define TESTS_DEVICE_LACKS_H

// For a check of that chapter which gave up with `message`. Skips the test if that speaks of a
// lacking feature, and Vulkan itself confirms that a device lacks what the chapter needs. Otherwise
// it fails the test, since a broken checker must not pass for a weak device.
_Noreturn void end_unchecked(const char *chapter, const char *message);

#endif
