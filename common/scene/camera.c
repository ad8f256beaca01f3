#include "scene/camera.h"

#include "base/util.h"

// Vulkan's depth runs from 0 to 1, so use cglm's "zo" functions rather than its default ones.
#include <cglm/cglm.h>

#include <cglm/clipspace/ortho_rh_zo.h>
#include <cglm/clipspace/persp_rh_zo.h>

#include <string.h>

#define TURN_PER_SECOND 0.35 // radians
#define TILES_PER_SECOND 0.25

Rect camera_place_flat(float aspect, Rect area, const Viewpoint *viewpoint)
{
    const float height = MIN(area.height, area.width / aspect) * viewpoint->zoom;
    const float width = height * aspect;
    const float drag = area.height * viewpoint->zoom;
    return (Rect){area.x + (area.width - width) / 2 + viewpoint->x * drag,
                  area.y + (area.height - height) / 2 + viewpoint->y * drag, width, height};
}

static void look_flat(const Bounds *bounds, Rect pane, const Viewpoint *viewpoint, vec3 eye,
                      mat4 result)
{
    const float width = bounds->high[0] - bounds->low[0], height = bounds->high[1] - bounds->low[1];
    const Rect placed = camera_place_flat(width / height, pane, viewpoint);
    const float per_pixel = height / placed.height;
    const float left = bounds->low[0] + (pane.x - placed.x) * per_pixel;
    const float top = bounds->high[1] - (pane.y - placed.y) * per_pixel;
    // Top and bottom are swapped because Vulkan's Y points down.
    glm_ortho_rh_zo(left, left + pane.width * per_pixel, top, top - pane.height * per_pixel, -100,
                    100, result);
    glm_vec3_copy((vec3){0, 0, 100}, eye);
}

// The unit vector from what is looked at back to the eye.
static void backwards(float yaw, float pitch, vec3 result)
{
    pitch = CLAMP(pitch, -1.5f, 1.5f);
    glm_vec3_copy((vec3){sinf(yaw) * cosf(pitch), sinf(pitch), cosf(yaw) * cosf(pitch)}, result);
}

static void look(vec3 eye, vec3 back, float half_height, Rect pane, mat4 result)
{
    mat4 view, projection;
    vec3 forward;
    glm_vec3_negate_to(back, forward);
    glm_look(eye, forward, GLM_YUP, view);
    glm_perspective_rh_zo(2 * atanf(half_height), pane.width / pane.height, 0.05f, 1000,
                          projection);
    projection[1][1] *= -1; // Vulkan's Y points down, and cglm does not flip it
    glm_mat4_mul(projection, view, result);
}

static void look_around(const Bounds *bounds, Rect pane, const Viewpoint *viewpoint, bool wide,
                        vec3 eye, mat4 result)
{
    vec3 low, high, back;
    memcpy(low, bounds->low, sizeof low);
    memcpy(high, bounds->high, sizeof high);
    const float turned = (float)fmod(viewpoint->seconds * TURN_PER_SECOND, 2 * GLM_PI);
    // Objects that are spread out on the ground hide one another less from higher up.
    const bool spread = 2 * (high[1] - low[1]) < MIN(high[0] - low[0], high[2] - low[2]);
    const float pitch = wide ? 0 : spread ? 0.75f : 0.4f;
    backwards(0.55f + turned - viewpoint->x * GLM_PIf, pitch + viewpoint->y * 1.9f, back);
    // Far enough for a ball around the objects to fit the pane's shorter side.
    const float half_side = wide ? 0.7f : 0.3f;
    const float radius = glm_vec3_distance(low, high) / 2;
    glm_vec3_center(low, high, eye);
    glm_vec3_muladds(back, radius / sinf(atanf(half_side)), eye);
    const float tallness = MAX(spread && !wide ? 0.92f : 1, pane.height / pane.width);
    look(eye, back, half_side * tallness / viewpoint->zoom, pane, result);
}

static void look_ahead(Rect pane, const Viewpoint *viewpoint, vec3 eye, mat4 result)
{
    // After two tiles a repeating floor looks the same again, mirrored or not.
    const float travelled = (float)fmod(viewpoint->seconds * TILES_PER_SECOND, 2);
    glm_vec3_copy((vec3){0, 0.7f, 0.6f - travelled}, eye);
    vec3 back;
    backwards(viewpoint->x, 0.36f - viewpoint->y, back);
    look(eye, back, 0.5f / viewpoint->zoom, pane, result);
}

Camera camera_make(CameraKind kind, const Bounds *bounds, Rect pane, const Viewpoint *viewpoint)
{
    Camera camera;
    mat4 matrix; // cglm needs its own alignment, which Camera does not have
    if (kind == CAMERA_FLAT)
        look_flat(bounds, pane, viewpoint, camera.eye, matrix);
    else if (kind == CAMERA_TRAVEL)
        look_ahead(pane, viewpoint, camera.eye, matrix);
    else
        look_around(bounds, pane, viewpoint, kind == CAMERA_PANORAMA, camera.eye, matrix);
    memcpy(camera.view_projection, matrix, sizeof matrix);
    return camera;
}
