/* The raster on screen. Each pixel is the exact mean of the cells under it, so thin walls stay when
 * zoomed out and edges are sharp when zoomed in. It is worked out again only when the camera moves.
 */
#pragma once

#include "base/memory.h"
#include "gui/kit/paint.h"
#include "gui/view/camera.h"
#include "map/zone.h"

/* Zeroed is ready. */
typedef struct FloorImage {
    ARRAY(uint32_t) pixels;
    Pixels area;
    Vec focus;
    double zoom;
} FloorImage;

void floor_draw(FloorImage *floor, Painter *painter, const Camera *camera, const Grid *grid,
                const Zones *zones);

/* The edge of a map is solid, though no cell shows it. */
void floor_draw_edge(Painter *painter, const Camera *camera, const Grid *grid);
