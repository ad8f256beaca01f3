// 00 Setup: a window and a device, and nothing yet on the route from file to shader.
#include "app.h"

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);

    // Once, and again for each picture that is dropped on the window.
    while (app_next_picture(app)) {
        app_show(app);
    }
    return app_finish(app);
}
