#include "gui/view/mapped.h"

#include "robot/mapping.h"

enum { TINT_UNSEEN = 0xc9ced6, VEIL = 215 };

static int shown_mapper(const View *view)
{
    const Sim *sim = view_sim(view);
    if (view->chosen.kind == THING_ROBOT && sim->robots[view->chosen.number].mapping)
        return view->chosen.number;
    ARRAY_EACH (number, sim->estimating)
        if (sim->robots[*number].mapping)
            return *number;
    return NOBODY;
}

/* The most solid of the cells that a pixel covers, so that thin walls stay when zoomed out. */
static int most_solid(const Grid *grid, Vec corner, int side)
{
    if (!(corner.x >= 0 && corner.y >= 0 && corner.x < grid->width - side &&
          corner.y < grid->height - side))
        return CELL_UNKNOWN;
    int most = CELL_UNKNOWN;
    for (int y = 0; y < side; y++) {
        const int8_t *cells = grid_row(grid, (int)corner.y + y) + (int)corner.x;
        for (int x = 0; x < side; x++)
            most = greater_int(most, cells[x]);
    }
    return most;
}

static void shade_row(uint32_t *row, int count, const Grid *grid, Vec cell, Vec stride, Tint wall)
{
    int side = greater_int(floor_int(vec_length(stride) + 0.9), 1);
    cell = vec_sub(cell, (Vec){(side - 1) / 2.0, (side - 1) / 2.0});
    for (int x = 0; x < count; x++, cell = vec_add(cell, stride)) {
        int value = most_solid(grid, cell, side);
        row[x] = value == CELL_OCCUPIED  ? wall
                 : value == CELL_UNKNOWN ? mixed(row[x], TINT_UNSEEN, VEIL)
                                         : row[x];
    }
}

void draw_mapped(const View *view, Painter *painter)
{
    int robot = shown_mapper(view);
    if (robot == NOBODY)
        return;
    const Grid *grid = &mapping_occupancy(view_sim(view)->robots[robot].mapping)->grid;
    Tint wall = mixed(robot_tint(robot), TINT_INK, 70);
    Pixels area = painter->bounds;
    for (int y = area.y0; y < area.y1; y++) {
        Vec first = grid_from_world(grid, world_under_pixel(view, painter, area.x0, y));
        Vec stride =
            vec_sub(grid_from_world(grid, world_under_pixel(view, painter, area.x0 + 1, y)), first);
        shade_row(paint_row(painter, y) + area.x0, area.x1 - area.x0, grid, first, stride, wall);
    }
}
