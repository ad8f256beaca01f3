// All that a chapter does not teach: the command line, the device, the window and the frame loop.
//
//   App *app = app_start(argc, argv);
//   while (app_next_picture(app)) {
//       make what depends on the picture
//       do {
//           make what depends on the controls
//           app_show(app);
//           destroy it
//       } while (app_controls_changed(app));
//       destroy the rest
//   }
//   return app_finish(app);
//
// The inner loop is optional: without it, a changed control runs the outer loop again.
#ifndef VKT_APP_H
#define VKT_APP_H

#include "controls.h"
#include "gpu.h"
#include "inspector.h"
#include "picture.h"
#include "scene.h"

typedef struct {
    const Gpu *gpu;
    VkDevice device; // gpu->device, for short
    Inspector *inspector;
    Controls *controls;
    Scene *scene;
} App;

// Reads the command line and opens the device. Exits, saying why, when it cannot.
App *app_start(int argc, char **argv);

// Destroys the app and gives the program's exit status.
int app_finish(App *app);

// True the first time, and again whenever a picture was dropped on the window.
bool app_next_picture(App *app);

// The user's picture, or the test card, checked and ready for stb_image. Exits when it is bad.
PictureFile app_read_picture(App *app);

// The path of the user's picture, or else of the course's picture called `fallback`.
const char *app_picture(App *app, const char *fallback);

// For a chapter that takes several: the paths of the user's pictures. There may be none.
const char *const *app_pictures(App *app, uint32_t *count);

// A picture in pieces, for chapters that need many textures.
typedef struct {
    uint32_t side, count; // side x side tiles
    float aspect;         // of the whole picture: width over height
    const Picture *list;  // RGBA, row by row from the top left; at least 1 x 1 each
    size_t bytes;         // of all their pixels, which follow one another from list[0].pixels on
} Tiles;

// The user's picture, or the test card, cut into 1 to 1024 tiles a side. Exits when it is bad.
// Valid until the next call.
Tiles app_tiles(App *app, uint32_t side);

// Uploads the tiles again to textures of its own, each with a staging buffer, a submit and a wait,
// and shows the time that this took beside yours.
void app_compare_uploads(App *app, const Tiles *tiles, uint32_t submits, double milliseconds);

// The path of a picture in the course's assets/, such as "testcard.png". Valid until app_finish().
const char *app_asset(App *app, const char *name);

// Pictures in RAM, each sRGB RGBA8. Every device allows an image this many layers.
#define PICTURE_LIST_MAX 256
typedef struct {
    Picture at[PICTURE_LIST_MAX];
    uint32_t count;
} PictureList;

// Appends a file's pictures to a list that began as {0}: the one of a picture file, or level 0 of
// each layer and face of a KTX2 file, which the GPU decodes. A failure empties the list.
bool app_decode(App *app, const char *path, PictureList *list, Problem *problem);

// Stretches each picture to a square of that side. Exits when there is no memory for it.
void picture_list_resize(PictureList *list, uint32_t side);
void picture_list_free(PictureList *list);

// Gives up on the current picture; go on to app_next_picture(). At the start this ends the program
// with status 1. After a drop, the window shows the reason and the picture before.
void app_refuse(App *app, const Problem *problem);

// Shows the scene, or without one the newest inspected object, until a control changes, a picture
// is dropped or the program should end. The GPU has finished with your objects when it returns.
void app_show(App *app);

// Shows one frame, for work that goes on between frames; when that is done, call app_show().
// False when app_show() would have returned, as it then does at once.
bool app_show_frame(App *app);

// Whether app_show() returned because a control changed.
bool app_controls_changed(App *app);

// Says on standard error how far a load has come, once it has taken more than a second.
void app_progress(App *app, size_t done, size_t total);

// A steady clock: only the difference between two readings means anything.
double app_milliseconds(void);

#endif
