/* The map as it is saved. */
#include "localise/slam/occupancy.h"

enum { GRAZES_FOR_A_HIT = 20, SPECK = 3, FINISHED_BORDER = 4 };

static CellBox known_cells(const Grid *grid)
{
    CellBox box = {grid->width, grid->height, 0, 0};
    for (int y = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++)
            if (grid_row(grid, y)[x] != CELL_UNKNOWN)
                box = (CellBox){lesser_int(box.x0, x), lesser_int(box.y0, y),
                                greater_int(box.x1, x + 1), greater_int(box.y1, y + 1)};
    return box.x0 < box.x1 ? box : (CellBox){0, 0, 1, 1};
}

/* The steps one way to the first known cell, if that is free and near; otherwise too many. */
static int steps_to_free(const Grid *grid, int x, int y, int dx, int dy)
{
    for (int i = 1; i <= SPECK && grid_holds(grid, x + i * dx, y + i * dy); i++) {
        int8_t cell = grid_row(grid, y + i * dy)[x + i * dx];
        if (cell != CELL_UNKNOWN)
            return cell == CELL_FREE ? i : SPECK + 1;
    }
    return SPECK + 1;
}

static bool is_speck(const Grid *grid, int x, int y)
{
    return steps_to_free(grid, x, y, 1, 0) + steps_to_free(grid, x, y, -1, 0) <= SPECK + 1 ||
           steps_to_free(grid, x, y, 0, 1) + steps_to_free(grid, x, y, 0, -1) <= SPECK + 1;
}

static bool borders_unknown(const Grid *grid, int x, int y)
{
    if (!grid_holds(grid, x - 1, y - 1) || !grid_holds(grid, x + 1, y + 1))
        return true;
    const int8_t *cell = grid_row(grid, y) + x;
    return cell[-1] == CELL_UNKNOWN || cell[1] == CELL_UNKNOWN ||
           cell[-grid->width] == CELL_UNKNOWN || cell[grid->width] == CELL_UNKNOWN;
}

/* A wall that was only grazed has few hits, but nothing is known behind it. */
static int8_t finished_cell(const Occupancy *map, int x, int y)
{
    int8_t cell = grid_row(&map->grid, y)[x];
    if (cell == CELL_UNKNOWN && is_speck(&map->grid, x, y))
        return CELL_FREE;
    Tally tally = map->tallies[(ptrdiff_t)y * map->grid.width + x];
    if (cell == CELL_FREE && GRAZES_FOR_A_HIT * tally.hits >= tally.passes &&
        borders_unknown(&map->grid, x, y))
        return CELL_OCCUPIED;
    return cell;
}

Grid occupancy_finished(const Occupancy *map)
{
    CellBox known = known_cells(&map->grid);
    Grid grid = unknown_grid(
        (CellBox){map->column + known.x0 - FINISHED_BORDER, map->row + known.y0 - FINISHED_BORDER,
                  map->column + known.x1 + FINISHED_BORDER, map->row + known.y1 + FINISHED_BORDER});
    for (int y = known.y0; y < lesser_int(known.y1, map->grid.height); y++) {
        int8_t *row = grid_row(&grid, y - known.y0 + FINISHED_BORDER) + FINISHED_BORDER;
        for (int x = known.x0; x < known.x1; x++)
            row[x - known.x0] = finished_cell(map, x, y);
    }
    return grid;
}
