/* A grid map that counts the rays that end in each cell and those that cross it. Counts can be
 * taken back, so a scan can be moved. It grows to hold what is drawn. Zeroed is empty. */
#pragma once

#include "localise/slam/glance.h"
#include "map/grid.h"

typedef struct Tally {
    uint16_t hits, passes;
} Tally;

typedef struct Occupancy {
    Grid grid; /* what the counts come to, as of the last occupancy_settle */
    Tally *tallies;
    int column, row; /* of cell (0, 0), counted from the map frame's origin */
    Box unsettled;
    Box changed;  /* holds every cell that has become or ceased to be wall; its reader empties it */
    int revision; /* rises whenever `grid` changes */
} Occupancy;

/* A new grid of these cells, counted from the map frame's origin. */
Grid unknown_grid(CellBox cells);

/* Grows the grid to hold a box, unless that would pass the limit on a map's size. */
void occupancy_cover(Occupancy *map, Box box);

/* Adds the rays of a glance from `pose`, or with a `sign` of -1 takes them back. */
void occupancy_draw(Occupancy *map, const Rays *rays, Vec origin, Pose pose, int sign);

void occupancy_settle(Occupancy *map);

/* A new grid, cut to what is known, with the specks between far rays and in walls filled in. */
Grid occupancy_finished(const Occupancy *map);

void occupancy_free(Occupancy *map);

static inline int occupancy_at(const Occupancy *map, Vec at)
{
    int x = floor_int(at.x * (1 / MAP_RESOLUTION)) - map->column;
    int y = floor_int(at.y * (1 / MAP_RESOLUTION)) - map->row;
    return grid_holds(&map->grid, x, y) ? grid_row(&map->grid, y)[x] : CELL_UNKNOWN;
}

/* The grid's cells under a box. */
CellBox occupancy_cells(const Occupancy *map, Box box);
