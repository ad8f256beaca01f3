// The limits, features and extensions that a simulated device offers.
#ifndef SIMULATE_FEATURES_OFFERED_H
#define SIMULATE_FEATURES_OFFERED_H

#include "state.h"

// Refuses features that the simulated device lacks, and keeps from the driver those that only the
// simulated device has.
VkResult create_with_features(PFN_vkCreateDevice create, VkPhysicalDevice physical,
                              const VkDeviceCreateInfo *info,
                              const VkAllocationCallbacks *allocator, VkDevice *handle);

bool enables_host_copy(const VkDeviceCreateInfo *info);

#endif
