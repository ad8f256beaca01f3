#include "drag.h"

#include "disk.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { XDND_VERSION = 5 };

static char *uri_list(const char *path)
{
    char *absolute = path_absolute(path);
    Text uri = {0};
    text_add(&uri, "file://");
    for (const unsigned char *c = (const unsigned char *)absolute; *c; c++)
        text_add(&uri, isalnum(*c) || *c == '/' ? "%c" : "%%%02X", *c);
    text_add(&uri, "\r\n");
    free(absolute);
    return text_take(&uri);
}

static void answer_request(Display *x, const char *path)
{
    XEvent event;
    AWAIT(XCheckTypedEvent(x, SelectionRequest, &event), "the window does not ask for %s", path);
    const XSelectionRequestEvent request = event.xselectionrequest;
    char *list = uri_list(path);
    XChangeProperty(x, request.requestor, request.property, request.target, 8, PropModeReplace,
                    (unsigned char *)list, (int)strlen(list));
    free(list);
    event.xselection = (XSelectionEvent){
        .type = SelectionNotify,
        .requestor = request.requestor,
        .selection = request.selection,
        .target = request.target,
        .property = request.property,
        .time = request.time,
    };
    XSendEvent(x, request.requestor, False, 0, &event);
}

static bool is_finished(const Desktop *desktop, Window source)
{
    XEvent event;
    return XCheckTypedWindowEvent(desktop->x, source, ClientMessage, &event) &&
           event.xclient.message_type == desktop_atom(desktop, "XdndFinished");
}

void drop_file(const Chapter *chapter, const char *path)
{
    const Desktop *desktop = chapter->desktop;
    Display *x = desktop->x;
    const Window target = chapter->window;
    const Window source = XCreateSimpleWindow(x, DefaultRootWindow(x), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(x, desktop_atom(desktop, "XdndSelection"), source, CurrentTime);

    const long from = (long)source, type = (long)desktop_atom(desktop, "text/uri-list");
    const long copy = (long)desktop_atom(desktop, "XdndActionCopy");
    desktop_send(desktop, target, target, "XdndEnter", (long[5]){from, XDND_VERSION << 24, type});
    desktop_send(desktop, target, target, "XdndPosition", (long[5]){from, 0, 0, 0, copy});
    desktop_send(desktop, target, target, "XdndDrop", (long[5]){from});
    answer_request(x, path);
    AWAIT(is_finished(desktop, source), "the window does not finish the drop of %s", path);
    XDestroyWindow(x, source);
}
