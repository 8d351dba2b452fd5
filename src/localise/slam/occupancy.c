#include "localise/slam/occupancy.h"

#define BORDER 2.0 /* of unknown round all that is drawn, so that a planner can go round it */
#define SPARE 6.0  /* added whenever it grows, so that it seldom must */
enum { PASSES_FOR_A_HIT = 3, FRACTION_BITS = 16 };

static Box extent_of(const Occupancy *map)
{
    Vec size = {map->grid.width * MAP_RESOLUTION, map->grid.height * MAP_RESOLUTION};
    return (Box){map->grid.origin.at, vec_add(map->grid.origin.at, size)};
}

static int cell_of(double metres)
{
    return floor_int(metres * (1 / MAP_RESOLUTION));
}

Grid unknown_grid(CellBox cells)
{
    Grid grid = grid_new(cells.x1 - cells.x0, cells.y1 - cells.y0, MAP_RESOLUTION,
                         (Pose){{cells.x0 * MAP_RESOLUTION, cells.y0 * MAP_RESOLUTION}, 0});
    memset(grid.cells, CELL_UNKNOWN, grid_size(&grid));
    return grid;
}

static void move_into(Occupancy *map, CellBox cells)
{
    Grid grid = unknown_grid(cells);
    Tally *tallies = NEW_ARRAY(Tally, grid_size(&grid));
    size_t width = (size_t)map->grid.width;
    for (int y = 0; map->tallies && y < map->grid.height; y++) {
        ptrdiff_t to = (ptrdiff_t)(y + map->row - cells.y0) * grid.width + map->column - cells.x0;
        memcpy(grid.cells + to, grid_row(&map->grid, y), width);
        memcpy(tallies + to, map->tallies + (size_t)y * width, width * sizeof(Tally));
    }
    Box unsettled = map->tallies ? map->unsettled : box_empty();
    occupancy_free(map);
    *map = (Occupancy){grid, tallies, cells.x0, cells.y0, unsettled, .revision = map->revision + 1};
    map->changed = extent_of(map);
}

void occupancy_cover(Occupancy *map, Box box)
{
    Box now = map->tallies ? extent_of(map) : box_empty(), needed = box_widened(box, BORDER);
    Box ample = box_widened(needed, SPARE);
    if (box_contains(now, needed.low) && box_contains(now, needed.high))
        return;
    CellBox cells = {
        needed.low.x < now.low.x ? cell_of(ample.low.x) : map->column,
        needed.low.y < now.low.y ? cell_of(ample.low.y) : map->row,
        needed.high.x > now.high.x ? cell_of(ample.high.x) : map->column + map->grid.width,
        needed.high.y > now.high.y ? cell_of(ample.high.y) : map->row + map->grid.height};
    OrdError too_large;
    if (grid_check_size((double)cells.x1 - cells.x0, (double)cells.y1 - cells.y0, &too_large))
        move_into(map, cells);
}

CellBox occupancy_cells(const Occupancy *map, Box box)
{
    const Grid *grid = &map->grid;
    return (CellBox){clamp_int(cell_of(box.low.x) - map->column, 0, grid->width),
                     clamp_int(cell_of(box.low.y) - map->row, 0, grid->height),
                     clamp_int(cell_of(box.high.x) - map->column + 1, 0, grid->width),
                     clamp_int(cell_of(box.high.y) - map->row + 1, 0, grid->height)};
}

/* In cells from the grid's corner, as fixed-point numbers. They come out the same, but for whole
 * cells, however the grid has grown: a ray is taken back from just the cells that it was put in. */
typedef struct Spot {
    int64_t x, y;
} Spot;

static Spot spot_of(const Occupancy *map, Vec at)
{
    const int64_t whole = 1 << FRACTION_BITS;
    const double scale = (double)whole / MAP_RESOLUTION;
    return (Spot){(int64_t)floor(at.x * scale) - map->column * whole,
                  (int64_t)floor(at.y * scale) - map->row * whole};
}

static bool holds(const Occupancy *map, Spot spot)
{
    return spot.x >= 0 && spot.y >= 0 && spot.x >> FRACTION_BITS < map->grid.width &&
           spot.y >> FRACTION_BITS < map->grid.height;
}

static Tally *tally_at(const Occupancy *map, Spot spot)
{
    return map->tallies + (spot.y >> FRACTION_BITS) * map->grid.width + (spot.x >> FRACTION_BITS);
}

static void draw_ray(const Occupancy *map, Spot from, Spot to, const Ray *ray, int sign)
{
    Spot span = {to.x - from.x, to.y - from.y};
    int64_t steps =
        (llabs(span.x) > llabs(span.y) ? llabs(span.x) : llabs(span.y)) >> FRACTION_BITS;
    Spot step = {steps ? span.x / steps : 0, steps ? span.y / steps : 0};
    for (int64_t i = 0; i < steps - ray->buried; i++, from.x += step.x, from.y += step.y) {
        Tally *tally = tally_at(map, from);
        tally->passes = (uint16_t)(tally->passes + sign);
    }
    Tally *last = tally_at(map, to);
    last->hits = (uint16_t)(last->hits + (ray->hit ? sign : 0));
}

void occupancy_draw(Occupancy *map, const Rays *rays, Vec origin, Pose pose, int sign)
{
    Frame frame = frame_of(pose);
    Box box = box_around(frame_to_world(frame, origin), 0);
    ARRAY_EACH (ray, *rays)
        box = box_including(box, frame_to_world(frame, ray_end(ray)));
    occupancy_cover(map, box);
    map->unsettled = box_including(box_including(map->unsettled, box.low), box.high);
    Spot from = spot_of(map, frame_to_world(frame, origin));
    ARRAY_EACH (ray, *rays) {
        Spot to = spot_of(map, frame_to_world(frame, ray_end(ray)));
        if (holds(map, from) && holds(map, to))
            draw_ray(map, from, to, ray, sign);
    }
}

/* Rays that graze a wall cross its cells, so a quarter of hits is enough, as in gmapping. */
static int8_t verdict(Tally tally)
{
    int known = PASSES_FOR_A_HIT * tally.hits >= tally.passes ? CELL_OCCUPIED : CELL_FREE;
    return (int8_t)((tally.hits | tally.passes) ? known : CELL_UNKNOWN);
}

/* Whether a wall came or went. */
static bool settle_row(int8_t *restrict cells, const Tally *restrict tallies, int count)
{
    uint8_t changed = 0;
    for (int x = 0; x < count; x++) {
        int8_t cell = verdict(tallies[x]);
        changed |= (cell == CELL_OCCUPIED) != (cells[x] == CELL_OCCUPIED);
        cells[x] = cell;
    }
    return changed;
}

void occupancy_settle(Occupancy *map)
{
    Box box = map->unsettled;
    CellBox cells = occupancy_cells(map, box);
    for (int y = cells.y0; y < cells.y1; y++) {
        ptrdiff_t first = (ptrdiff_t)y * map->grid.width + cells.x0;
        double level = (y + map->row + 0.5) * MAP_RESOLUTION;
        if (settle_row(map->grid.cells + first, map->tallies + first, cells.x1 - cells.x0))
            map->changed = box_including(box_including(map->changed, (Vec){box.low.x, level}),
                                         (Vec){box.high.x, level});
    }
    map->revision += cells.y0 < cells.y1;
    map->unsettled = box_empty();
}

void occupancy_free(Occupancy *map)
{
    grid_free(&map->grid);
    free(map->tallies);
}
