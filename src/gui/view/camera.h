/* Between the map frame and the screen. The raster is always upright, whatever its origin's yaw. */
#pragma once

#include "gui/kit/rect.h"
#include "map/grid.h"

typedef struct Camera {
    Rect pane;
    Frame frame; /* of the raster */
    Vec size;    /* of the raster, in metres */
    Vec focus;   /* what is in the middle of the pane, in metres from the raster's corner */
    double zoom; /* points in a metre */
    bool fitted; /* it keeps the whole map in sight as the pane changes */
} Camera;

Camera camera_new(const Grid *grid);
void camera_set_pane(Camera *camera, Rect pane);

/* What is under `anchor` stays there. */
void camera_zoom(Camera *camera, Vec anchor, double factor);
void camera_pan(Camera *camera, Vec points);
void camera_look_at(Camera *camera, Vec world);

static inline Vec to_screen(const Camera *camera, Vec world)
{
    Vec offset = vec_sub(frame_to_local(camera->frame, world), camera->focus);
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
    return frame_to_world(camera->frame, to_raster(camera, screen));
}

static inline Vec heading_on_screen(const Camera *camera, double yaw)
{
    Vec heading = vec_unrotate(vec_heading(yaw), camera->frame.axis);
    return (Vec){heading.x, -heading.y};
}
