/* Smooth shapes on a buffer of pixels. SDL's renderer smooths no edges, and this needs no graphics
 * card. Places and sizes are in points; `scale` makes them pixels. */
#pragma once

#include "gui/kit/rect.h"

#include <stddef.h>
#include <stdint.h>

typedef uint32_t Tint; /* 0xTTRRGGBB, where TT is 0 for opaque */

typedef struct Pixels {
    int x0, y0, x1, y1;
} Pixels;

typedef struct Painter {
    uint32_t *pixels;
    int width, height;
    double scale;
    Rect clip;
    Pixels bounds; /* the clip again */
} Painter;

static inline Tint faded(Tint tint, double opacity)
{
    return (tint & 0xffffffU) | (Tint)((1 - opacity) * 255) << 24;
}

/* `share` is how much of `over` shows, from 0 to 256. */
static inline uint32_t mixed(uint32_t under, uint32_t over, uint32_t share)
{
    uint32_t red_blue = (under & 0xff00ffU) * (256 - share) + (over & 0xff00ffU) * share;
    uint32_t green = (under & 0xff00U) * (256 - share) + (over & 0xff00U) * share;
    return (red_blue >> 8 & 0xff00ffU) | (green >> 8 & 0xff00U);
}

static inline uint32_t *paint_row(const Painter *painter, int y)
{
    return painter->pixels + (ptrdiff_t)y * painter->width;
}

/* Returns the clip that it replaces. */
Rect paint_clip(Painter *painter, Rect clip);

/* The whole pixels of a rectangle that lie inside the clip. */
Pixels paint_pixels(const Painter *painter, Rect rect);

void paint_rect(Painter *painter, Rect rect, Tint tint);
void paint_round(Painter *painter, Rect rect, double radius, Tint tint);

/* With a hairline round it. The fill is opaque. */
void paint_card(Painter *painter, Rect rect, double radius, Tint fill, Tint edge);
void paint_shadow(Painter *painter, Rect rect, double radius);

/* With round ends. */
void paint_line(Painter *painter, Vec from, Vec to, double width, Tint tint);

/* With cut ends, so that the links of a curve do not darken where they meet. */
void paint_link(Painter *painter, Vec from, Vec to, double width, Tint tint);

void paint_dashes(Painter *painter, Vec from, Vec to, double width, Tint tint);
void paint_arrowhead(Painter *painter, Vec tip, Vec direction, double size, Tint tint);
void paint_disc(Painter *painter, Vec centre, double radius, Tint tint);
void paint_ring(Painter *painter, Vec centre, double radius, double width, Tint tint);

enum { MOST_CORNERS = 32 };

/* Convex, in either order, with its sides moved out by `grown`. */
void paint_polygon(Painter *painter, const Vec *corners, int count, double grown, Tint tint);

/* A small opaque square, cheap enough for tens of thousands a frame. */
static inline void paint_speck(Painter *painter, Vec at, int pixels, Tint tint)
{
    double left = at.x * painter->scale - 0.5 * (pixels - 1);
    double top = at.y * painter->scale - 0.5 * (pixels - 1);
    const Pixels *bounds = &painter->bounds;
    if (!(left >= bounds->x0 && top >= bounds->y0 && left + pixels <= bounds->x1 &&
          top + pixels <= bounds->y1))
        return;
    for (int y = 0; y < pixels; y++)
        for (int x = 0; x < pixels; x++)
            paint_row(painter, (int)top + y)[(int)left + x] = tint;
}
