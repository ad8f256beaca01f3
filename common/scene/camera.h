// From the user's turning and zooming to a matrix.
#ifndef VKT_SCENE_CAMERA_H
#define VKT_SCENE_CAMERA_H

#include "display/display.h"

// What the user has done to the view. x and y count drags across the whole height.
typedef struct {
    float x, y;
    float zoom;
    double seconds;
} Viewpoint;

// In rising order: a pane gets the highest that one of its objects asks for.
typedef enum { CAMERA_FLAT, CAMERA_ORBIT, CAMERA_PANORAMA, CAMERA_TRAVEL } CameraKind;

typedef struct {
    float low[3], high[3];
} Bounds;

typedef struct {
    float view_projection[4][4];
    float eye[3];
} Camera;

Camera camera_make(CameraKind kind, const Bounds *bounds, Rect pane, const Viewpoint *viewpoint);

// Where something flat, `aspect` times as wide as high, lies when fitted into `area` and moved.
Rect camera_place_flat(float aspect, Rect area, const Viewpoint *viewpoint);

#endif
