#include "watch/recorder.h"

#include "base/util.h"
#include "problem.h"
#include "watch.h"
#include "watch/sources.h"
#include "watch/stack.h"

#include <SDL_mutex.h>
#include <SDL_stdinc.h>

#include <stdlib.h>
#include <string.h>

#ifdef _MSC_VER
#define PER_THREAD __declspec(thread)
#else
#define PER_THREAD _Thread_local
#endif

enum { MAX_DEPTH = 16 };

// A watched call that has not yet returned. One that the loader makes has no file.
typedef struct {
    const char *function;
    Place place;
} Entry;

static PER_THREAD Entry entries[MAX_DEPTH];
static PER_THREAD int depth;

static struct {
    SDL_mutex *lock; // NULL while the recorder is off
    Record record;
    FILE *file;
    Sources sources; // kept only for the file
    SceneInfo scene;
    Listener *listener;
    void *context;
    VkDevice device;
    PFN_vkSetDebugUtilsObjectNameEXT set_name;
} recorder;

// NULL unless VKT_RECORD names one.
static FILE *create_file(void)
{
    const char *path = SDL_getenv("VKT_RECORD");
    if (!path || !*path)
        return NULL;
    FILE *file = fopen(path, "wb");
    if (!file)
        fatal("VKT_RECORD: %s cannot be written", path);
    return file;
}

void recorder_announce(void)
{
    FILE *file = create_file();
    if (file)
        fclose(file);
}

void recorder_start(VkInstance instance, VkDevice device)
{
    recorder_stop();
    recorder.lock = SDL_CreateMutex();
    recorder.device = device;
    recorder.set_name = (PFN_vkSetDebugUtilsObjectNameEXT)vkGetInstanceProcAddr(
        instance, "vkSetDebugUtilsObjectNameEXT");
    recorder.file = create_file();
}

void recorder_stop(void)
{
    if (recorder.file)
        fclose(recorder.file);
    if (recorder.lock) // on Windows, SDL crashes on NULL until a mutex has been made
        SDL_DestroyMutex(recorder.lock);
    record_free(&recorder.record);
    sources_free(&recorder.sources);
    memset(&recorder, 0, sizeof recorder);
}

void recorder_listen(Listener *listener, void *context)
{
    recorder.listener = listener;
    recorder.context = context;
}

const Object *recorder_find(VkObjectType type, uint64_t handle)
{
    const Object *object = record_find(&recorder.record, type, handle);
    return object && !object->destroyed ? object : NULL;
}

// The innermost call that the chapter itself wrote, or NULL.
static const Entry *chapters_entry(void)
{
    for (int i = MIN(depth, MAX_DEPTH) - 1; i >= 0; i--)
        if (entries[i].place.file)
            return &entries[i];
    return NULL;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool recorder_is_on(void)
{
    // What the app and the scene do with Vulkan is no part of the chapter.
    const Entry *entry = recorder.lock ? chapters_entry() : NULL;
    return entry && !starts_with(entry->function, "app_") &&
           !starts_with(entry->function, "scene_");
}

// "vkCreateImage at main.c:87": what validation messages and RenderDoc will call the object.
static void name_object(const Call *call)
{
    char name[160];
    snprintf(name, sizeof name, "%s at %s:%d", call->helper ? call->helper : call->function,
             base_name(call->place.file), call->place.line);
    const VkDebugUtilsObjectNameInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
        .objectType = call->handle.type,
        .objectHandle = call->handle.handle,
        .pObjectName = name,
    };
    recorder.set_name(recorder.device, &info);
}

static const Entry *give_place(Call *call)
{
    const Entry *entry = chapters_entry();
    if (entry) {
        call->function = entries[MIN(depth, MAX_DEPTH) - 1].function;
        call->place = entry->place;
        call->helper = starts_with(entry->function, "vk") ? NULL : entry->function;
    }
    if (entry && recorder.file)
        stack_capture(call->stack, RECORD_MAX_FRAMES);
    return entry;
}

void recorder_mark(Call call)
{
    if (!recorder.file)
        return;
    give_place(&call);
    SDL_LockMutex(recorder.lock);
    record_write(recorder.file, &call);
    SDL_UnlockMutex(recorder.lock);
}

void recorder_describe_device(const char *name, const VkPhysicalDeviceMemoryProperties *memory,
                              VkQueue graphics_queue)
{
    Call call = {CALL_DEVICE, .text = name,
                 .device = {memory->memoryTypeCount, .graphics_queue = graphics_queue}};
    for (uint32_t i = 0; i < memory->memoryTypeCount; i++)
        call.device.properties[i] = (uint8_t)memory->memoryTypes[i].propertyFlags;
    recorder_mark(call);
}

void recorder_describe_scene_object(const float values[4],
                                    const VkPipelineColorBlendAttachmentState *blend)
{
    recorder.scene.objects++;
    recorder.scene.blend = *blend;
    memcpy(recorder.scene.values, values, sizeof recorder.scene.values);
}

void recorder_add_mapping(VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                          const void *bytes)
{
    const Object *object = recorder_find(VK_OBJECT_TYPE_DEVICE_MEMORY, (uint64_t)memory);
    if (!recorder.file || !object || offset >= object->info.memory.allocationSize)
        return;
    size = MIN(size, object->info.memory.allocationSize - offset);
    SDL_LockMutex(recorder.lock);
    sources_map(&recorder.sources, (Mapping){object->handle, offset, size, bytes});
    SDL_UnlockMutex(recorder.lock);
}

void recorder_add(Call call)
{
    const Entry *entry = give_place(&call);
    SDL_LockMutex(recorder.lock);
    if (recorder.file) {
        sources_observe(&recorder.sources, &recorder.record, &call, recorder.file);
        record_write(recorder.file, &call);
    }
    record_add(&recorder.record, &call);
    if (recorder.listener && !call.unfinished)
        recorder.listener(&call, recorder.context);
    SDL_UnlockMutex(recorder.lock);
    // lavapipe 22 leaks the name of a set that goes with its pool. The validation layer keeps every
    // name for good, and gpu_submit_and_wait() may make a fence in each frame.
    const bool is_helpers_fence = call.helper && call.handle.type == VK_OBJECT_TYPE_FENCE;
    if (call.kind == CALL_CREATE && call.object && entry && recorder.set_name &&
        call.handle.type != VK_OBJECT_TYPE_DESCRIPTOR_SET && !is_helpers_fence)
        name_object(&call);
}

static Handle first_known(const VkDebugUtilsMessengerCallbackDataEXT *message)
{
    Handle known = {0};
    SDL_LockMutex(recorder.lock);
    for (uint32_t i = 0; i < message->objectCount && !known.handle; i++) {
        const Handle named = {message->pObjects[i].objectType, message->pObjects[i].objectHandle};
        if (record_find(&recorder.record, named.type, named.handle))
            known = named;
    }
    SDL_UnlockMutex(recorder.lock);
    return known;
}

void recorder_message(bool error, bool performance,
                      const VkDebugUtilsMessengerCallbackDataEXT *message, char *place, size_t size)
{
    const Entry *entry = chapters_entry();
    *place = '\0';
    if (entry)
        snprintf(place, size, "%s:%d: ", entry->place.file, entry->place.line);
    if (!recorder.lock)
        return;
    const char *id = message->pMessageIdName ? message->pMessageIdName : "";
    const size_t length = strlen(id) + strlen(message->pMessage) + sizeof "[] ";
    char *text = allocate(length, 1);
    snprintf(text, length, "[%s] %s", id, message->pMessage);
    recorder_add((Call){CALL_MESSAGE, .text = text, .handle = first_known(message),
                        .message = {error, performance}});
    free(text);
}

void watch_enter(const char *function, const char *file, int line)
{
    if (depth < MAX_DEPTH)
        entries[depth] = (Entry){function, {file, line}};
    depth++;
    if (!file || !recorder.lock)
        return;
    if (starts_with(function, "app_show"))
        recorder_add((Call){CALL_SHOW, .scene = recorder.scene});
    else if (strcmp(function, "app_next_picture") == 0)
        recorder_add((Call){CALL_NEXT_PICTURE});
    else if (strcmp(function, "app_finish") == 0)
        recorder_mark((Call){CALL_FINISH});
}

static void leave(void)
{
    if (depth <= MAX_DEPTH && starts_with(entries[depth - 1].function, "app_show")) {
        recorder.scene = (SceneInfo){0};
        recorder_mark((Call){CALL_SHOWN});
    }
    depth--;
}

void watch_leave(int ignored)
{
    (void)ignored;
    leave();
}

VkResult watch_leave_result(VkResult result)
{
    leave();
    return result;
}

bool watch_leave_bool(bool value)
{
    leave();
    return value;
}

int watch_leave_int(int value)
{
    leave();
    return value;
}

VkCommandBuffer watch_leave_commands(VkCommandBuffer cmd)
{
    leave();
    return cmd;
}
