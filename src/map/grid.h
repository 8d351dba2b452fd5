/* An occupancy raster and where it lies in the map frame. */
#pragma once

#include "base/error.h"
#include "base/shape.h"

#include <stddef.h>
#include <stdint.h>

enum { CELL_UNKNOWN = -1, CELL_FREE = 0, CELL_OCCUPIED = 100 };
enum { GRID_MAX_SIDE = 32000, GRID_MAX_CELLS = 256000000 };

#define GRID_MIN_RESOLUTION 0.001
#define GRID_MAX_RESOLUTION 100.0
#define MAX_COORDINATE 1e7

typedef struct Grid {
    int width, height;
    double resolution;
    Pose origin;   /* the lower left corner of cell (0, 0) */
    Frame frame;   /* the origin again, ready for use */
    int8_t *cells; /* bottom row first */
} Grid;

/* Cells x0..x1-1 by y0..y1-1. */
typedef struct CellBox {
    int x0, y0, x1, y1;
} CellBox;

bool grid_check_size(double width, double height, OrdError *error);

/* All free. The size has passed grid_check_size. */
Grid grid_new(int width, int height, double resolution, Pose origin);

/* The rectangles are free and all else is wall. */
bool grid_from_rooms(Grid *grid, const Box *rooms, int count, double resolution, OrdError *error);

void grid_free(Grid *grid);
size_t grid_count(const Grid *grid, int value);

/* The cells that a box of the map frame may touch, not cut to the map. */
CellBox grid_cells_under(const Grid *grid, Box box);

/* Whether a body there would reach into an occupied cell or past the map's edge. */
bool grid_overlaps(const Grid *grid, const Shape *shape, Pose pose);

static inline size_t grid_size(const Grid *grid)
{
    return (size_t)grid->width * (size_t)grid->height;
}

static inline int8_t *grid_row(const Grid *grid, int y)
{
    return grid->cells + (ptrdiff_t)y * grid->width;
}

static inline bool grid_holds(const Grid *grid, int x, int y)
{
    return x >= 0 && y >= 0 && x < grid->width && y < grid->height;
}

static inline bool grid_solid(const Grid *grid, int x, int y)
{
    return !grid_holds(grid, x, y) || grid_row(grid, y)[x] == CELL_OCCUPIED;
}

/* In cells from the origin, with fractions. */
static inline Vec grid_from_world(const Grid *grid, Vec world)
{
    Vec local = frame_to_local(grid->frame, world);
    return (Vec){local.x / grid->resolution, local.y / grid->resolution};
}

static inline Vec grid_to_world(const Grid *grid, Vec cells)
{
    return frame_to_world(grid->frame, vec_scale(cells, grid->resolution));
}
