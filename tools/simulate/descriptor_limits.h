// A device whose descriptor sets are small.
#ifndef SIMULATE_DESCRIPTOR_LIMITS_H
#define SIMULATE_DESCRIPTOR_LIMITS_H

#include "state.h"

// In the chain of a VkPhysicalDeviceProperties2 that the driver has filled in.
void restrict_descriptor_limits(const Profile *profile, void *chain);

#endif
