/* Between the map frame and the screen. The raster is always upright, whatever its origin's yaw. */
#pragma once

#include "gui/kit/rect.h"
#include "map/grid.h"

typedef struct Camera {
    Rect pane;
    Frame frame;   /* of the raster */
    Vec size;      /* of the raster, in metres */
    Vec focus;     /* what is in the middle of the pane, in metres from the raster's corner */
    double zoom;   /* points in a metre */
    double leeway; /* past the raster's left and right; what lies further is on another floor */
    bool fitted;   /* it keeps the whole map in sight as the pane changes */
} Camera;

#define OUT_OF_SIGHT 1e5 /* points */

Camera camera_new(const Grid *grid, double leeway);

/* Turns to another floor, and keeps the place in view, which `shift` leads to in the world. */
void camera_change_floor(Camera *camera, const Grid *grid, Vec shift);
void camera_set_pane(Camera *camera, Rect pane);

/* What is under `anchor` stays there. */
void camera_zoom(Camera *camera, Vec anchor, double factor);
void camera_pan(Camera *camera, Vec points);
void camera_look_at(Camera *camera, Vec world);

static inline Vec to_screen(const Camera *camera, Vec world)
{
    Vec at = frame_to_local(camera->frame, world), offset = vec_sub(at, camera->focus);
    if (at.x < -camera->leeway || at.x > camera->size.x + camera->leeway)
        offset.y -= OUT_OF_SIGHT / camera->zoom + camera->size.y;
    return vec_add(rect_centre(camera->pane),
                   (Vec){offset.x * camera->zoom, -offset.y * camera->zoom});
}

/* In metres from the raster's corner. */
static inline Vec to_raster(const Camera *camera, Vec screen)
{
    Vec offset = vec_scale(vec_sub(screen, rect_centre(camera->pane)), 1 / camera->zoom);
    return vec_add(camera->focus, (Vec){offset.x, -offset.y});
}

static inline Vec to_world(const Camera *camera, Vec screen)
{
    Vec at = to_raster(camera, screen);
    at.x = clamp(at.x, -camera->leeway, camera->size.x + camera->leeway);
    return frame_to_world(camera->frame, at);
}

static inline Vec heading_on_screen(const Camera *camera, double yaw)
{
    Vec heading = vec_unrotate(vec_heading(yaw), camera->frame.axis);
    return (Vec){heading.x, -heading.y};
}
