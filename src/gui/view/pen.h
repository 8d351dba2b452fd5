/* A line through many points, which skips those too close to tell apart. */
#pragma once

#include "gui/view/view.h"

#define SHORTEST_STROKE 5.0

typedef struct Pen {
    const View *view;
    Painter *painter;
    Vec at; /* on screen */
    double width;
    Tint tint;
} Pen;

static inline void pen_to(Pen *pen, Vec world, bool last)
{
    Vec to = to_screen(&pen->view->camera, world);
    if (!last && vec_distance_squared(pen->at, to) < square(SHORTEST_STROKE))
        return;
    paint_link(pen->painter, pen->at, to, pen->width, pen->tint);
    pen->at = to;
}
