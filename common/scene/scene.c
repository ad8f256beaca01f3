// Collecting the objects, and laying them out in panes.
#include "scene/items.h"

#include "base/util.h"
#include "watch/recorder.h"

#include "scene.vert.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FEW_COLUMNS = 6 }; // up to this, solids in a grid stand apart to show their sides

Scene *scene_create(const Gpu *gpu, TargetFormats formats)
{
    Scene *scene = allocate(1, sizeof *scene);
    *scene = (Scene){.gpu = gpu, .formats = formats};
    transient_init(&scene->transient, gpu);
    return scene;
}

void scene_destroy(Scene *scene)
{
    for (size_t i = 0; i < scene->pipeline_count; i++)
        pipeline_destroy(scene->gpu, &scene->pipelines[i].pipeline);
    transient_destroy(&scene->transient);
    free(scene->pipelines);
    free(scene->items);
    free(scene->mesh.vertices);
    free(scene);
}

void scene_clear(Scene *scene)
{
    scene->item_count = scene->mesh.count = scene->pane_count = 0;
    scene->animated = scene->takes_mouse = false;
    memset(scene->shapes, 0, sizeof scene->shapes);
    memset(scene->panes, 0, sizeof scene->panes);
}

void scene_forget_layouts(Scene *scene)
{
    scene_clear(scene); // the objects refer to pipelines by position
    size_t kept = 0;
    for (size_t i = 0; i < scene->pipeline_count; i++)
        if (scene->pipelines[i].shape.set_layout == scene->transient.set_layout &&
            !scene->pipelines[i].shape.layout)
            scene->pipelines[kept++] = scene->pipelines[i];
        else
            pipeline_destroy(scene->gpu, &scene->pipelines[i].pipeline);
    scene->pipeline_count = kept;
}

size_t item_pipeline(Scene *scene, const Item *item, TargetFormats formats)
{
    const SceneObject *object = &item->object;
    const PipelineShape shape = {
        .vertex = SHADER(scene_vert),
        .fragment = object->shader,
        .attribute_floats = {3, 3, 2},
        .set_layout = object->set ? object->set_layout : scene->transient.set_layout,
        .blend = item->blend,
        .depth_test = formats.depth != VK_FORMAT_UNDEFINED,
        .layout = object->pipeline_layout,
    };
    for (size_t i = 0; i < scene->pipeline_count; i++) {
        const PipelineShape *known = &scene->pipelines[i].shape;
        if (known->fragment.code == shape.fragment.code && known->set_layout == shape.set_layout &&
            known->layout == shape.layout && scene->pipelines[i].formats.color == formats.color &&
            scene->pipelines[i].formats.depth == formats.depth &&
            memcmp(&known->blend, &shape.blend, sizeof shape.blend) == 0)
            return i;
    }
    scene->pipelines = grow(scene->pipelines, scene->pipeline_count, &scene->pipeline_capacity,
                            sizeof *scene->pipelines);
    scene->pipelines[scene->pipeline_count] =
        (CachedPipeline){shape, formats, pipeline_create(scene->gpu, formats, &shape)};
    return scene->pipeline_count++;
}

static VertexRange vertices_for(Scene *scene, const SceneObject *object)
{
    const uint32_t first = (uint32_t)scene->mesh.count;
    if (object->vertices) {
        mesh_append(&scene->mesh, object->vertices, object->vertex_count);
        return (VertexRange){first, object->vertex_count};
    }
    VertexRange *shared = &scene->shapes[object->shape];
    if (shared->count == 0) {
        mesh_append_shape(&scene->mesh, object->shape);
        *shared = (VertexRange){first, (uint32_t)scene->mesh.count - first};
    }
    return *shared;
}

float item_width(const Item *item)
{
    return item->object.size * (item->object.shape == SHAPE_QUAD ? item->object.aspect : 1);
}

static void add_to_pane(Pane *pane, const Item *item)
{
    static const CameraKind CAMERAS[] = {
        [SHAPE_QUAD] = CAMERA_FLAT,    [SHAPE_CUBE] = CAMERA_ORBIT,   [SHAPE_SPHERE] = CAMERA_ORBIT,
        [SHAPE_FLOOR] = CAMERA_TRAVEL, [SHAPE_SKY] = CAMERA_PANORAMA,
    };
    const SceneObject *object = &item->object;
    pane->camera = MAX(pane->camera, CAMERAS[object->shape]);
    if (object->label)
        snprintf(pane->label, sizeof pane->label, "%s", object->label);

    // The camera frames a ball around the box, which for a sphere can be a smaller one.
    const float shrink = object->shape == SHAPE_SPHERE ? 0.62f : 1;
    const float sides[] = {item_width(item) * (float)item->columns,
                           object->size * (float)item->rows, object->size};
    for (int axis = 0; axis < 3; axis++) {
        const float low = object->centre[axis] - shrink * sides[axis] / 2;
        const float high = object->centre[axis] + shrink * sides[axis] / 2;
        pane->bounds.low[axis] = pane->has_bounds ? MIN(pane->bounds.low[axis], low) : low;
        pane->bounds.high[axis] = pane->has_bounds ? MAX(pane->bounds.high[axis], high) : high;
    }
    pane->has_bounds = true;
}

static void move_to_cell(Item *item)
{
    SceneObject *object = &item->object;
    const bool flat = object->shape == SHAPE_QUAD;
    const uint32_t columns = (uint32_t)ceil(sqrt(object->grid.count));
    const uint32_t column = object->grid.index % columns, row = object->grid.index / columns;
    const float spacing = flat || columns > FEW_COLUMNS ? 1.12f : 1.7f;
    object->centre[0] += (float)column * spacing * item_width(item);
    if (flat)
        object->centre[1] -= (float)row * spacing * object->size;
    else
        object->centre[2] += (float)row * spacing * object->size;
}

static void require_complete(const SceneObject *object)
{
    if (!object->shader.code)
        fatal("scene_add: the object has no shader");
    if (object->set && !object->set_layout && !object->pipeline_layout)
        fatal("scene_add: the object has a set but no set_layout");
    if (object->bind && !object->pipeline_layout)
        fatal("scene_add: the object has a bind function but no pipeline_layout");
    if (object->pipeline_layout && !object->bind && !object->set)
        fatal("scene_add: the object has a pipeline_layout but no bind function");
    if (object->pane >= MAX_PANES || (unsigned)object->shape > SHAPE_SKY)
        fatal("scene_add: the object's pane or shape is out of range");
    if (object->vertices && object->vertex_count == 0)
        fatal("scene_add: the object has vertices but no vertex_count");
    for (int i = 0; i < 2; i++)
        if (!object->textures[i].view != !object->textures[i].sampler)
            fatal("scene_add: textures[%d] needs both a view and a sampler", i);
}

void scene_add(Scene *scene, const SceneObject *object)
{
    require_complete(object);
    const VkPipelineColorBlendAttachmentState opaque = {.colorWriteMask = 0xf};
    Item item = {*object, vertices_for(scene, object),
                 .blend = object->blend ? *object->blend : opaque};
    recorder_describe_scene_object(object->values, &item.blend);
    item.object.size = object->size > 0 ? object->size : 1;
    item.object.aspect = object->aspect > 0 ? object->aspect : 1;
    item.object.instances = MAX(object->instances, 1);
    item.columns = (uint32_t)ceil(sqrt(item.object.instances));
    item.rows = (item.object.instances + item.columns - 1) / item.columns;
    if (object->grid.count > 0)
        move_to_cell(&item);

    if (!object->offscreen) {
        item.pipeline = item_pipeline(scene, &item, scene->formats);
        add_to_pane(&scene->panes[object->pane], &item);
        scene->pane_count = MAX(scene->pane_count, object->pane + 1);
    }
    scene->animated |= object->animated || object->update;
    scene->takes_mouse |= object->takes_mouse;
    scene->items = grow(scene->items, scene->item_count, &scene->item_capacity, sizeof item);
    scene->items[scene->item_count++] = item;
}

size_t scene_object_count(const Scene *scene)
{
    return scene->item_count;
}

uint32_t scene_pane_count(const Scene *scene)
{
    return scene->pane_count;
}

const char *scene_pane_label(const Scene *scene, uint32_t pane)
{
    return scene->panes[pane].label;
}

bool scene_is_flat(const Scene *scene)
{
    for (uint32_t i = 0; i < scene->pane_count; i++)
        if (scene->panes[i].camera != CAMERA_FLAT)
            return false;
    return true;
}

bool scene_moves(const Scene *scene)
{
    return scene->animated || !scene_is_flat(scene);
}

Rect scene_pane_rect(const Scene *scene, uint32_t pane, Rect area)
{
    const uint32_t rows = scene->pane_count <= 3 ? 1 : scene->pane_count <= 8 ? 2 : 3;
    const uint32_t columns = (scene->pane_count + rows - 1) / rows;
    const uint32_t column = pane % columns, row = pane / columns;
    const float width = floorf(area.width / (float)columns);
    const float height = floorf(area.height / (float)rows);
    return (Rect){area.x + (float)column * width, area.y + (float)row * height, width, height};
}
