/* A raster's open space as rectangles. Each side of a rectangle is a row of spans, and a span is
 * either wall or a portal into the next rectangle. Built once and shared by every lidar. */
#pragma once

#include "map/cover.h"

/* Sides run counter-clockwise: east, north, west, south, and east again, so that the two sides
 * which a quadrant's beams can reach are always next to each other. */
enum { PORTAL_SIDES = 5, PORTAL_STRIDE = PORTAL_SIDES + 1, PORTAL_WALL = -1 };

typedef struct PortalMap {
    const Grid *grid;
    CellBoxes rectangles;
    int *side_starts; /* PORTAL_STRIDE a rectangle: each side's first span, then the end */
    ARRAY(float) span_x, span_y; /* where each span ends, in cells */
    IntArray span_beyond;        /* the rectangle behind it times PORTAL_STRIDE, or PORTAL_WALL */
    int *row_starts;             /* into `row_rectangles` */
    int *row_rectangles;         /* those that cross each row, from left to right */
} PortalMap;

PortalMap portal_map_build(const Grid *grid);
void portal_map_free(PortalMap *map);

/* The rectangle that holds a cell, or PORTAL_WALL. `guess` is tried first, unless negative. */
int portal_map_locate(const PortalMap *map, int x, int y, int guess);
