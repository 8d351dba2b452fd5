#include "gui/view/camera.h"

#define MARGIN 14.0
#define CLOSEST 600.0

static double fitting_zoom(const Camera *camera)
{
    Rect room = rect_inset(camera->pane, MARGIN, MARGIN);
    return greater(lesser(room.w / camera->size.x, room.h / camera->size.y), 1e-6);
}

Camera camera_new(const Grid *grid, double leeway)
{
    return (Camera){.frame = grid->frame,
                    .size = vec_scale((Vec){grid->width, grid->height}, grid->resolution),
                    .zoom = 1,
                    .leeway = leeway,
                    .fitted = true};
}

void camera_set_pane(Camera *camera, Rect pane)
{
    camera->pane = pane;
    if (!camera->fitted)
        return;
    camera->zoom = fitting_zoom(camera);
    camera->focus = vec_scale(camera->size, 0.5);
}

/* Some of the map always stays in the middle of the pane. */
static void move_focus(Camera *camera, Vec focus)
{
    camera->focus = (Vec){clamp(focus.x, 0, camera->size.x), clamp(focus.y, 0, camera->size.y)};
    camera->fitted = false;
}

void camera_change_floor(Camera *camera, const Grid *grid, Vec shift)
{
    Camera before = *camera;
    *camera = camera_new(grid, before.leeway);
    camera->zoom = before.zoom;
    if (!before.fitted)
        camera_look_at(camera, vec_add(frame_to_world(before.frame, before.focus), shift));
    camera_set_pane(camera, before.pane);
}

void camera_zoom(Camera *camera, Vec anchor, double factor)
{
    Vec before = to_raster(camera, anchor);
    double fitting = fitting_zoom(camera);
    camera->zoom = clamp(camera->zoom * factor, fitting / 2, greater(CLOSEST, fitting));
    move_focus(camera, vec_add(camera->focus, vec_sub(before, to_raster(camera, anchor))));
}

void camera_pan(Camera *camera, Vec points)
{
    move_focus(camera, to_raster(camera, vec_sub(rect_centre(camera->pane), points)));
}

void camera_look_at(Camera *camera, Vec world)
{
    move_focus(camera, frame_to_local(camera->frame, world));
}
