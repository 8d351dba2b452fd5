#include "sim/heat_map.h"

#define SMALLEST_CELL 0.5

enum { MOST_CELLS_A_SIDE = 128 };

HeatMap heat_map_new(const Scenario *scenario, int floor)
{
    const Grid *world = &scenario->maps.items[0];
    CellBox box = floor_cells(&scenario->floors, floor, world);
    Vec size = vec_scale((Vec){box.x1 - box.x0, box.y1 - box.y0}, world->resolution);
    HeatMap heat = {.corner = world->frame, .cell_size = SMALLEST_CELL};
    heat.corner.origin =
        floor_from_world(&scenario->floors, floor, grid_to_world(world, (Vec){box.x0, box.y0}));
    while (greater(size.x, size.y) > MOST_CELLS_A_SIDE * heat.cell_size)
        heat.cell_size *= 2;
    heat.width = -floor_int(-size.x / heat.cell_size);
    heat.height = -floor_int(-size.y / heat.cell_size);
    heat.cells = NEW_ARRAY(HeatCell, heat.width * heat.height);
    return heat;
}

HeatCell *heat_cell_at(const HeatMap *heat, Vec point)
{
    Vec at = vec_scale(frame_to_local(heat->corner, point), 1 / heat->cell_size);
    return &heat->cells[clamp_int(floor_int(at.y), 0, heat->height - 1) * heat->width +
                        clamp_int(floor_int(at.x), 0, heat->width - 1)];
}

Vec heat_cell_centre(const HeatMap *heat, int cell)
{
    div_t place = div(cell, heat->width);
    return frame_to_world(heat->corner,
                          vec_scale((Vec){place.rem + 0.5, place.quot + 0.5}, heat->cell_size));
}

static int compare_cells(const void *left, const void *right, void *cells)
{
    int a = *(const int *)left, b = *(const int *)right;
    int64_t lead =
        ((const HeatCell *)cells)[a].held_ticks - ((const HeatCell *)cells)[b].held_ticks;
    return lead ? (lead < 0) - (lead > 0) : a - b;
}

IntArray heat_worst_cells(const HeatMap *heat)
{
    IntArray cells = {0};
    for (int cell = 0; cell < heat->width * heat->height; cell++)
        if (heat->cells[cell].held_ticks > 0)
            ARRAY_PUSH(cells, cell);
    if (cells.count > 0)
        qsort_r(cells.items, (size_t)cells.count, sizeof(int), compare_cells, heat->cells);
    return cells;
}
