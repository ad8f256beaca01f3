// Keeps the record of the running program, and knows which of its lines is running.
// The macros of watch.h have no App to go by, so there is one recorder a process.
#ifndef VKT_WATCH_RECORDER_H
#define VKT_WATCH_RECORDER_H

#include "watch/record.h"

// Hears of each call once the record has it.
typedef void Listener(const Call *call, void *context);

// Makes the record's file, empty, which tells a check that a device is about to be opened.
void recorder_announce(void);

// Until then, and after recorder_stop(), the watched functions only pass their calls on.
void recorder_start(VkInstance instance, VkDevice device);
void recorder_stop(void);

// For the record's file, if there is one.
void recorder_describe_device(const char *name, const VkPhysicalDeviceMemoryProperties *memory,
                              VkQueue graphics_queue);
void recorder_describe_scene_object(const float values[4],
                                    const VkPipelineColorBlendAttachmentState *blend);
void recorder_mark(Call call);

void recorder_listen(Listener *listener, void *context);

// The object, unless it was destroyed or never seen. Valid until the next watched call.
const Object *recorder_find(VkObjectType type, uint64_t handle);

// Records a validation message, and gives "file:line: " of the call that drew it, or "".
void recorder_message(bool error, bool performance,
                      const VkDebugUtilsMessengerCallbackDataEXT *message, char *place,
                      size_t size);

// For the watched functions. The helper module's calls for its own ends are left out.
bool recorder_is_on(void);
void recorder_add(Call call);
void recorder_add_mapping(VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                          const void *bytes);

// Handles that do not dispatch are pointers on some systems and numbers on others.
#define HANDLE(type, handle) ((Handle){VK_OBJECT_TYPE_##type, (uint64_t)(handle)})

#endif
