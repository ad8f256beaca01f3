// A chapter whose load takes over a second. CTest looks for the progress in what it prints.
#include "app.h"

#include <SDL_timer.h>

int main(int argc, char **argv)
{
    App *app = app_start(argc, argv);
    while (app_next_picture(app)) {
        SDL_Delay(1100);
        app_progress(app, 2, 3);
        app_progress(app, 3, 3);
        app_show(app);
    }
    return app_finish(app);
}
