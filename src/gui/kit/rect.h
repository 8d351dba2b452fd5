/* Rectangles in points from the top left, and layout by cutting strips off them. */
#pragma once

#include "base/geometry.h"

typedef struct Rect {
    double x, y, w, h;
} Rect;

static inline bool rect_holds(Rect rect, Vec point)
{
    return point.x >= rect.x && point.y >= rect.y && point.x < rect.x + rect.w &&
           point.y < rect.y + rect.h;
}

static inline Vec rect_centre(Rect rect)
{
    return (Vec){rect.x + rect.w / 2, rect.y + rect.h / 2};
}

static inline Rect rect_around(Vec centre, double w, double h)
{
    return (Rect){centre.x - w / 2, centre.y - h / 2, w, h};
}

static inline Rect rect_inset(Rect rect, double x, double y)
{
    return (Rect){rect.x + x, rect.y + y, rect.w - 2 * x, rect.h - 2 * y};
}

static inline Rect rect_meet(Rect a, Rect b)
{
    double x = greater(a.x, b.x), y = greater(a.y, b.y);
    return (Rect){x, y, greater(lesser(a.x + a.w, b.x + b.w) - x, 0),
                  greater(lesser(a.y + a.h, b.y + b.h) - y, 0)};
}

/* Moved as little as it takes to lie inside `bounds`. */
static inline Rect rect_within(Rect rect, Rect bounds)
{
    rect.x = greater(lesser(rect.x, bounds.x + bounds.w - rect.w), bounds.x);
    rect.y = greater(lesser(rect.y, bounds.y + bounds.h - rect.h), bounds.y);
    return rect;
}

static inline Rect cut_top(Rect *rect, double h)
{
    rect->y += h;
    rect->h -= h;
    return (Rect){rect->x, rect->y - h, rect->w, h};
}

static inline Rect cut_bottom(Rect *rect, double h)
{
    rect->h -= h;
    return (Rect){rect->x, rect->y + rect->h, rect->w, h};
}

static inline Rect cut_left(Rect *rect, double w)
{
    rect->x += w;
    rect->w -= w;
    return (Rect){rect->x - w, rect->y, w, rect->h};
}

static inline Rect cut_right(Rect *rect, double w)
{
    rect->w -= w;
    return (Rect){rect->x + rect->w, rect->y, w, rect->h};
}
