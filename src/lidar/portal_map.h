/* A raster's open space as rectangles. Each side of a rectangle is a row of spans, and a span is
 * either wall or a portal into the next rectangle. Built once and shared by every lidar. */
#pragma once

#include "map/cover.h"

enum { QUADRANTS = 4, PORTAL_WALL = -1 };

/* The beams of a quadrant can leave a rectangle by two sides. The spans of those two lie in a row,
 * counter-clockwise, and the last one's end is moved so far on that no such beam misses it. */
typedef struct PortalMap {
    const Grid *grid;
    CellBoxes rectangles;
    int *first_spans;            /* of each rectangle's row, by quadrant */
    ARRAY(float) span_x, span_y; /* where each span ends, in cells */
    /* Twice the first span of the same quadrant behind it, or twice PORTAL_WALL; and 1 more for a
     * span that lies along x. */
    IntArray span_links;
    int *row_starts;     /* into `row_rectangles` */
    int *row_rectangles; /* those that cross each row, from left to right */
} PortalMap;

PortalMap portal_map_build(const Grid *grid);
void portal_map_free(PortalMap *map);

/* The rectangle that holds a cell, or PORTAL_WALL. `guess` is tried first, unless negative. */
int portal_map_locate(const PortalMap *map, int x, int y, int guess);
