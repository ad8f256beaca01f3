// The simulated memory types, and which real type stands behind each.
#ifndef SIMULATE_MEMORY_TYPES_H
#define SIMULATE_MEMORY_TYPES_H

#include "state.h"

#define MAPPABLE (VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT)

// Replaces the driver's types and heaps with the profile's, if it has any.
void simulate_types(const Profile *profile, VkPhysicalDeviceMemoryProperties *memory);

// Fills in device->real_types. Properties do not tell what a type can hold, so it asks the driver
// about one resource of each kind.
void choose_real_types(LayerDevice *device, VkPhysicalDevice physical, bool copies_on_host);

#endif
