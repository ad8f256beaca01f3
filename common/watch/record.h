// What a program did with Vulkan: its calls in order, and the objects that they made.
// The 1.0 and the `2` form of a call look alike here, and an array becomes a Call an element.
// Pointers inside Vulkan's structures, such as pNext, are NULL.
#ifndef VKT_WATCH_RECORD_H
#define VKT_WATCH_RECORD_H

#include <vulkan/vulkan.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

enum { RECORD_MAX_LEVELS = 16, RECORD_MAX_BINDINGS = 4, RECORD_MAX_FRAMES = 16 };

// A line of the chapter. `file` is NULL when none is known.
typedef struct {
    const char *file;
    int line;
} Place;

// Each comment gives the Call's `object`, its `other`, and its member of the union.
typedef enum {
    CALL_CREATE,           // the object; a view's image, or a set's pool; info
    CALL_DESTROY,          // the object
    CALL_ASK_FORMAT,       // format
    CALL_ASK_REQUIREMENTS, // a buffer or an image; requirements, and `prefers_dedicated`
    CALL_ASK_ROWS,         // an image; rows
    CALL_BIND_MEMORY,      // a buffer or an image; the memory; range.offset
    CALL_MAP,              // the memory; range
    CALL_UNMAP,            // the memory
    CALL_FLUSH,            // the memory; range
    CALL_INVALIDATE,       // the memory; range
    CALL_WRITE_DESCRIPTOR, // the view; the sampler; descriptor. Either object may be absent.

    // These are recorded into `cmd`.
    CALL_BEGIN_COMMANDS,
    CALL_IMAGE_BARRIER,  // the image; barrier
    CALL_MEMORY_BARRIER, // a buffer, or none for all memory; barrier, without layouts or range
    CALL_EMPTY_BARRIER,  // a barrier command whose counts are all 0
    CALL_CLEAR,          // the image; clear
    CALL_COPY_BUFFER,    // the destination; the source; buffer_copy
    CALL_COPY_TO_IMAGE,  // the image; the buffer; copy
    CALL_COPY_TO_BUFFER, // the image; the buffer; copy
    CALL_COPY_IMAGE,     // the destination; the source; blit, with the extent as corners
    CALL_BLIT,           // the destination; the source; blit
    CALL_RENDER_TO,      // the view of an attachment of vkCmdBeginRendering; attachment
    CALL_BIND_SET,       // the set; the pipeline layout; set_number

    // A submit is its waits, then a CALL_SUBMIT a command buffer, then its signals.
    CALL_QUEUE_WAIT,   // the semaphore; sync
    CALL_SUBMIT,       // the fence, if any; sync.queue; and `cmd`
    CALL_QUEUE_SIGNAL, // the semaphore; sync
    // The CPU has learnt, by waiting or asking, that the GPU has come this far.
    CALL_HOST_KNOWS, // a fence, or a semaphore with sync.value; else sync.queue, or none for all

    // Not Vulkan's.
    CALL_NEXT_PICTURE, // app_next_picture()
    CALL_SHOW,         // app_show() or app_show_frame()
    CALL_MESSAGE,      // of the validation layer: the first known object that it names; message

    // Only in a file.
    CALL_SHOWN,          // app_show() or app_show_frame() has returned
    CALL_FINISH,         // app_finish()
    CALL_SNAPSHOT,       // a frame without a window is done; `text` lists the controls
    CALL_SOURCE_CHANGED, // the buffer, whose bytes differ from when `cmd` was submitted to read
                         // them
    CALL_DEVICE,         // `text` is its name; device. record_read() moves it into the Record.
} CallKind;

typedef struct {
    uint32_t type_count;
    uint8_t properties[VK_MAX_MEMORY_TYPES]; // of each memory type: the flags of Vulkan 1.1
    VkQueue graphics_queue;
} DeviceInfo;

// What scene_add() was given since the last show.
typedef struct {
    size_t objects;
    float values[4];                           // of the last object
    VkPipelineColorBlendAttachmentState blend; // likewise
} SceneInfo;

// What an object was made from. Its type says which member holds.
typedef union {
    VkMemoryAllocateInfo memory;
    VkBufferCreateInfo buffer;
    VkImageCreateInfo image;
    VkImageViewCreateInfo view;
    VkSamplerCreateInfo sampler;
    struct {
        uint32_t count; // may be more than are kept
        VkDescriptorSetLayoutBinding bindings[RECORD_MAX_BINDINGS];
        uint8_t flags[RECORD_MAX_BINDINGS]; // each binding's VkDescriptorBindingFlags
    } set_layout;
    struct {
        uint32_t sets, count;
        VkDescriptorPoolSize sizes[RECORD_MAX_BINDINGS];
    } pool;
    struct {
        uint64_t layout;
    } set;
    struct {
        uint32_t set_count, push_count;
        uint64_t first_set_layout;
        VkPushConstantRange first_push;
    } pipeline_layout;
    VkDescriptorUpdateTemplateEntry update_template[RECORD_MAX_BINDINGS]; // then zeros
    VkSemaphoreType semaphore;
} ObjectInfo;

typedef struct Object {
    VkObjectType type;
    uint64_t handle;
    uint64_t serial; // counts from 1; a driver may reuse a handle
    uint64_t parent; // the handle of a view's image, or of a set's pool
    ObjectInfo info;
    Place made, ended;
    const char *helper; // as in a Call
    bool destroyed;
    size_t made_at, bound_at, ended_at; // indices into the history

    // Buffers and images.
    VkMemoryRequirements requirements; // all 0 until they were asked for
    bool prefers_dedicated; // the driver was asked, and wants it to have an allocation to itself
    uint64_t memory;        // its handle; 0 until it is bound
    VkDeviceSize memory_offset;
    VkImageLayout layouts[RECORD_MAX_LEVELS]; // of layer 0, after the barriers recorded so far
    bool is_staged;                           // a copy from a buffer was recorded into it

    struct Object *next_in_bucket;
} Object;

typedef struct {
    VkObjectType type;
    uint64_t handle; // 0 for none
} Handle;

typedef struct {
    CallKind kind;
    const char *function; // as the program spelled it: "vkCmdBlitImage2"
    Place place;
    const char *helper;     // "texture_load" when that made the call; NULL for the chapter's own
    const char *text;       // of a message: "[its id] its words"
    bool unfinished;        // the program ended inside this call
    bool prefers_dedicated; // as in an Object
    // Return addresses in the program's file, the innermost first, then zeros. Only in a file, and
    // only where the C library has backtrace().
    uint32_t stack[RECORD_MAX_FRAMES];
    VkResult result;
    VkCommandBuffer cmd;
    Handle handle, other_handle;
    Object *object, *other; // what those named at the time; NULL for what the record never saw
    union {
        ObjectInfo info;
        DeviceInfo device;
        struct {
            VkFormat format;
            VkFormatProperties properties;
        } format;
        VkMemoryRequirements requirements;
        VkSubresourceLayout rows;
        struct {
            VkDeviceSize offset, size;
            bool is_untouched; // of an unmap in a file: nothing was written since the map
        } range;
        struct {
            uint64_t set;
            uint32_t binding, element;
            VkDescriptorType type;
            VkImageLayout layout;
        } descriptor;
        VkImageMemoryBarrier2 barrier;
        struct {
            VkImageLayout layout;
            VkClearColorValue colour;
            VkImageSubresourceRange range;
        } clear;
        VkBufferCopy buffer_copy;
        struct {
            VkImageLayout layout;
            VkBufferImageCopy region;
        } copy;
        struct {
            VkImageLayout source_layout, layout;
            VkImageBlit region;
            VkFilter filter;
        } blit;
        struct {
            VkImageLayout layout;
            VkAttachmentLoadOp load;
            VkAttachmentStoreOp store;
            VkRect2D area;
        } attachment;
        uint32_t set_number;
        SceneInfo scene; // of a show
        struct {
            VkQueue queue;
            uint64_t value;
            VkPipelineStageFlags2 stages;
        } sync;
        struct {
            bool error, performance; // neither, for a plain warning
        } message;
    };
} Call;

// Starts as {0}.
typedef struct {
    bool keeps_history; // else there are no `calls`, and a destroyed object is forgotten
    Call *calls;
    size_t count, capacity;
    Object **buckets;
    size_t bucket_count, object_count;
    uint64_t last_serial;
    const char *device_name; // of record_read(); NULL if the program opened none
    DeviceInfo device;
    char *file_bytes; // of record_read(), which the strings point into
} Record;

// Brings the objects up to date, and fills in the call's `object` and `other`.
void record_add(Record *record, Call *call);

// The same for the call at that index of the history, which was unfinished.
void record_finish(Record *record, size_t index, Call *call);

// The newest object with that handle, or NULL.
Object *record_find(const Record *record, VkObjectType type, uint64_t handle);

void record_free(Record *record);

void record_write(FILE *file, const Call *call);

// Reads, with its history, what a program of this build wrote under VKT_RECORD=FILE. A file that a
// crash cut short gives the calls up to there; a missing one gives none.
Record record_read(const char *path);

#endif
