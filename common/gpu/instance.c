#include "gpu/instance.h"

#include "base/util.h"
#include "gpu/result.h"
#include "problem.h"

#include <SDL.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"
// Spelled out because the first Vulkan 1.3 headers do not have them yet.
#define PORTABILITY_ENUMERATION "VK_KHR_portability_enumeration"
#define ENUMERATE_PORTABILITY_BIT 0x1

#ifdef _WIN32
#define PATH_LIST_SEPARATOR ";"
#else
#define PATH_LIST_SEPARATOR ":"
#endif

// A fault in a frame repeats sixty times a second; the first messages are the ones that help.
enum { MAX_PRINTED_MESSAGES = 20, MAX_EXTENSIONS = 16 };

struct Instance {
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger;
    MessageHook *on_message;
    SDL_atomic_t errors, messages; // the layer may report from a thread of its own
};

static VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT types,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data,
                                                 void *user)
{
    Instance *instance = user;
    const bool is_error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    SDL_AtomicAdd(&instance->errors, is_error);
    const int earlier = SDL_AtomicAdd(&instance->messages, 1);
    char prefix[1024] = "";
    if (instance->on_message)
        instance->on_message(is_error, types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
                             data, prefix, sizeof prefix);
    if (earlier < MAX_PRINTED_MESSAGES)
        fprintf(stderr, "%svalidation %s: [%s] %s\n", prefix, is_error ? "error" : "warning",
                data->pMessageIdName ? data->pMessageIdName : "", data->pMessage);
    else if (earlier == MAX_PRINTED_MESSAGES)
        fputs("validation: further messages are not printed\n", stderr);
    return VK_FALSE;
}

static bool has_layer(const char *name)
{
    uint32_t count = 0;
    VK_CHECK(vkEnumerateInstanceLayerProperties(&count, NULL));
    VkLayerProperties *layers = allocate(count, sizeof *layers);
    VK_CHECK(vkEnumerateInstanceLayerProperties(&count, layers));
    bool found = false;
    for (uint32_t i = 0; i < count; i++)
        found |= strcmp(layers[i].layerName, name) == 0;
    free(layers);
    return found;
}

static bool has_extension(const char *name)
{
    VkExtensionProperties offered[128];
    uint32_t count = COUNT_OF(offered);
    if (vkEnumerateInstanceExtensionProperties(NULL, &count, offered) < VK_SUCCESS)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(offered[i].extensionName, name) == 0)
            return true;
    return false;
}

// Puts the folder first in the loader's search, unless an earlier instance has done so.
static void add_layer_folder(const char *folder)
{
    // The loader ignores VK_ADD_LAYER_PATH whenever VK_LAYER_PATH is set.
    const char *variable = SDL_getenv("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH";
    const char *others = SDL_getenv(variable);
    const size_t length = strlen(folder);
    if (others && strcspn(others, PATH_LIST_SEPARATOR) == length &&
        !strncmp(others, folder, length))
        return;
    const size_t size = length + (others ? strlen(others) : 0) + 2;
    char *folders = allocate(size, 1);
    snprintf(folders, size, "%s%s%s", folder, others ? PATH_LIST_SEPARATOR : "",
             others ? others : "");
    SDL_setenv(variable, folders, 1);
    free(folders);
}

static void offer_simulation_layer(const InstanceOptions *options)
{
    add_layer_folder(options->layer_folder);
    SDL_setenv("VKT_SIMULATE", options->simulate, 1);
    if (!has_layer(SIMULATION_LAYER))
        fatal("--simulate: the Vulkan loader does not find the layer in %s; build the whole "
              "project, use a loader from 1.3.234 on, and do not run as administrator",
              options->layer_folder);
}

static bool validation_is_installed(void)
{
    if (has_layer(VALIDATION_LAYER))
        return true;
    fputs("note: the Vulkan validation layer is not installed, so mistakes go unreported "
          "(Debian, Ubuntu: vulkan-validationlayers; elsewhere: the Vulkan SDK)\n",
          stderr);
    return false;
}

static void create_handle(const VkInstanceCreateInfo *info, VkInstance *handle)
{
    const VkResult result = vkCreateInstance(info, NULL, handle);
    if (result == VK_ERROR_INCOMPATIBLE_DRIVER || result == VK_ERROR_EXTENSION_NOT_PRESENT)
        fatal("no Vulkan driver was found: install your GPU's driver, or one that needs no GPU "
              "(Debian, Ubuntu: sudo apt install mesa-vulkan-drivers); see docs/setup.md");
    if (result != VK_SUCCESS)
        fatal("Vulkan does not start: %s; see docs/setup.md", result_text(result));
}

static void create_validated(Instance *instance, VkInstanceCreateInfo info)
{
    VkDebugUtilsMessengerCreateInfoEXT messenger = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = on_message,
        .pUserData = instance,
    };
    const VkValidationFeatureEnableEXT synchronization =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT features = {
        .sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
        .pNext = &messenger, // hears what is said while the instance is made and destroyed
        .enabledValidationFeatureCount = 1,
        .pEnabledValidationFeatures = &synchronization,
    };
    info.pNext = &features;
    create_handle(&info, &instance->handle);

    const PFN_vkCreateDebugUtilsMessengerEXT create_messenger =
        (PFN_vkCreateDebugUtilsMessengerEXT)vkGetInstanceProcAddr(instance->handle,
                                                                  "vkCreateDebugUtilsMessengerEXT");
    VK_CHECK(create_messenger(instance->handle, &messenger, NULL, &instance->messenger));
}

Instance *instance_create(const InstanceOptions *options)
{
    if (options->simulate)
        offer_simulation_layer(options);
    const bool validate = options->validation && validation_is_installed();

    const VkApplicationInfo application = {
        .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
        .pApplicationName = "Vulkan Textures in C",
        .apiVersion = VK_API_VERSION_1_3,
    };
    const char *layers[2];
    const char *extensions[MAX_EXTENSIONS + 3];
    VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo = &application,
        .ppEnabledLayerNames = layers,
        .ppEnabledExtensionNames = extensions,
    };
    for (uint32_t i = 0; i < MIN(options->extension_count, MAX_EXTENSIONS); i++)
        extensions[info.enabledExtensionCount++] = options->extensions[i];
    if (has_extension(PORTABILITY_ENUMERATION)) { // without it, macOS lists no device
        extensions[info.enabledExtensionCount++] = PORTABILITY_ENUMERATION;
        info.flags |= ENUMERATE_PORTABILITY_BIT;
    }
    if (validate || has_extension(VK_EXT_DEBUG_UTILS_EXTENSION_NAME)) // RenderDoc shows names too
        extensions[info.enabledExtensionCount++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    if (validate) {
        layers[info.enabledLayerCount++] = VALIDATION_LAYER;
        extensions[info.enabledExtensionCount++] = VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
    }
    if (options->simulate) // last, so that validation sees the simulated device
        layers[info.enabledLayerCount++] = SIMULATION_LAYER;

    Instance *instance = allocate(1, sizeof *instance);
    instance->on_message = options->on_message;
    if (validate)
        create_validated(instance, info);
    else
        create_handle(&info, &instance->handle);
    return instance;
}

VkInstance instance_handle(const Instance *instance)
{
    return instance->handle;
}

bool instance_validates(const Instance *instance)
{
    return instance->messenger != VK_NULL_HANDLE;
}

MessageCounts instance_destroy_and_count(Instance *instance)
{
    if (instance->messenger) {
        const PFN_vkDestroyDebugUtilsMessengerEXT destroy_messenger =
            (PFN_vkDestroyDebugUtilsMessengerEXT)vkGetInstanceProcAddr(
                instance->handle, "vkDestroyDebugUtilsMessengerEXT");
        destroy_messenger(instance->handle, instance->messenger, NULL);
    }
    vkDestroyInstance(instance->handle, NULL);
    const int errors = SDL_AtomicGet(&instance->errors);
    const MessageCounts counts = {errors, SDL_AtomicGet(&instance->messages) - errors};
    free(instance);
    return counts;
}

int instance_destroy(Instance *instance)
{
    return instance_destroy_and_count(instance).errors;
}
