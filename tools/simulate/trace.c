#include "trace.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

bool trace_open(LayerInstance *instance)
{
    const Setting path = read_setting("VKT_TRACE");
    if (!path.text[0])
        return true;
    instance->trace = fopen(path.text, "wb");
    if (!instance->trace)
        fprintf(stderr, "simulate: VKT_TRACE: %s: %s\n", path.text, strerror(errno));
    return instance->trace != NULL;
}

void trace(const LayerDevice *device, const char *format, ...)
{
    LayerInstance *instance = device->instance;
    if (!instance->trace)
        return;
    va_list arguments;
    va_start(arguments, format);
    lock_take(&instance->lock);
    vfprintf(instance->trace, format, arguments);
    fputc('\n', instance->trace);
    fflush(instance->trace); // the lines before a crash are the ones that matter
    lock_give(&instance->lock);
    va_end(arguments);
}
