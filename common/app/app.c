// Starting and finishing.
#include "app/session.h"

#include "base/util.h"
#include "files/file.h"
#include "gpu/choice.h"
#include "gpu/device.h"
#include "scene/draw.h"
#include "watch/recorder.h"

#include <stdio.h>
#include <stdlib.h>

enum { EXIT_VALIDATION = 3 };

static void open_instance(Session *session)
{
    const Options *options = &session->options;
    InstanceOptions instance = {
        .validation = !options->no_validation && !options->list_devices,
        .simulate = options->simulate,
        .layer_folder = options->simulate ? data_folder(session) : NULL,
        .on_message = recorder_message,
    };
    if (options_need_window(options)) {
        char title[256];
        snprintf(title, sizeof title, "%s - Vulkan Textures in C", options->program);
        session->window = window_create(title, options->size);
        instance.extensions = window_extensions(session->window, &instance.extension_count);
    }
    session->instance = instance_create(&instance);
}

// Frees what there is before a device is opened, and gives the count of validation errors.
static int close_instance(Session *session)
{
    const int errors = instance_destroy(session->instance);
    recorder_stop(); // only now: leaks are reported as the device goes
    if (session->window)
        window_destroy(session->window);
    pictures_free(&session->pictures);
    input_set_guard(NULL, NULL);
    options_free(&session->options);
    free(session->view.notices.list);
    free(session);
    return errors;
}

static void open_device(Session *session)
{
    const Options *options = &session->options;
    const Gpu *gpu = &session->gpu;
    VkInstance instance = instance_handle(session->instance);
    if (session->window)
        session->surface = window_create_surface(session->window, instance);
    device_create(instance, session->surface, options->device, &session->gpu);
    session->spare_commands.pool = gpu->command_pool;
    recorder_start(instance, gpu->device);
    recorder_describe_device(gpu->properties.deviceName, &gpu->memory, gpu->queue);
    session->display = display_create(gpu, session->window, session->surface, options->size);

    const TargetFormats formats = display_formats(session->display);
    App *app = &session->app;
    *app = (App){
        .gpu = gpu,
        .device = gpu->device,
        .inspector =
            inspector_create(gpu, options->simulate, instance_validates(session->instance)),
        .controls = &session->controls,
        .scene = scene_create(gpu, formats),
    };
    session->panel =
        panel_create(options->program, app->inspector, app->controls, app->scene, formats);
}

App *app_start(int argc, char **argv)
{
    Session *session = allocate(1, sizeof *session);
    session->options = options_parse(argc, argv);
    const Options *options = &session->options;
    check_output_paths(options);
    recorder_announce();
    open_instance(session);
    if (options->list_devices) {
        list_devices(instance_handle(session->instance));
        close_instance(session);
        exit(0);
    }
    open_device(session);
    session->controls.settings = options->settings;
    session->controls.setting_count = options->setting_count;
    session->state = PICTURE_WAITING;
    session->view = (View){
        .viewpoint = {.zoom = 1, .seconds = options->seconds},
        .hidden = options->no_panel,
        .paused = options->has_time,
        .pointer_x = -1,
        .pointer_y = -1,
        .divider = options->divider,
    };
    remember_load(session);
    return &session->app;
}

int app_finish(App *app)
{
    Session *session = session_of(app);
    int status = session->status;
    if (!session->shown && status == 0) {
        fputs("error: the program ended without calling app_show()\n", stderr);
        status = EXIT_FAILURE;
    }
    VK_CHECK(vkDeviceWaitIdle(app->device));
    panel_destroy(session->panel);
    scene_destroy(app->scene);
    inspector_destroy(app->inspector);
    display_destroy(session->display);
    device_destroy(&session->gpu);
    if (session->surface)
        vkDestroySurfaceKHR(instance_handle(session->instance), session->surface, NULL);
    return close_instance(session) > 0 ? EXIT_VALIDATION : status;
}
