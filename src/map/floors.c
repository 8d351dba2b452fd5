#include "map/floors.h"

bool floors_can_join(const Grid *first, const Grid *other, OrdError *error)
{
    if (fabs(other->resolution / first->resolution - 1) > 1e-6)
        return FAIL(error,
                    "this map has %g m cells and the first floor's has %g m; all floors need the "
                    "same resolution",
                    other->resolution, first->resolution);
    if (fabs(wrap_angle(other->origin.yaw - first->origin.yaw)) > 1e-6)
        return FAIL(error,
                    "this map's origin has a yaw of %g and the first floor's has %g; all floors "
                    "need the same",
                    other->origin.yaw, first->origin.yaw);
    return true;
}

bool floors_join(Floors *floors, const Grid *const *maps, Grid *world, OrdError *error)
{
    int gap = floor_int(FLOOR_GAP / maps[0]->resolution) + 1, width = -gap, height = 0;
    for (int i = 0; i < floors->count; i++) {
        width += gap + maps[i]->width;
        height = greater_int(height, maps[i]->height);
    }
    if (!grid_check_size(width, height, error))
        return FAIL_WITHIN(error, "with its floors side by side");
    *world = grid_new(width, height, maps[0]->resolution, maps[0]->origin);
    memset(world->cells, CELL_OCCUPIED, grid_size(world));
    for (int i = 0, x = 0; i < floors->count; x += maps[i++]->width + gap) {
        Floor *floor = &floors->items[i];
        floor->cells = (CellBox){x, 0, x + maps[i]->width, maps[i]->height};
        floor->offset = vec_sub(grid_to_world(world, (Vec){x, 0}), maps[i]->origin.at);
        floor->border = (Frame){grid_to_world(world, (Vec){x - gap / 2.0, 0}), world->frame.axis};
        for (int y = 0; y < maps[i]->height; y++)
            memcpy(grid_row(world, y) + x, grid_row(maps[i], y), (size_t)maps[i]->width);
    }
    return true;
}

Grid floor_crop(const Floors *floors, int floor, const Grid *world)
{
    CellBox box = floor_cells(floors, floor, world);
    Vec corner = floor_from_world(floors, floor, grid_to_world(world, (Vec){box.x0, box.y0}));
    Grid own = grid_new(box.x1 - box.x0, box.y1 - box.y0, world->resolution,
                        (Pose){corner, world->origin.yaw});
    for (int y = 0; y < own.height; y++)
        memcpy(grid_row(&own, y), grid_row(world, box.y0 + y) + box.x0, (size_t)own.width);
    return own;
}

Box floor_bounds(const Floors *floors, int floor, const Grid *world)
{
    CellBox box = floor_cells(floors, floor, world);
    Box bounds = box_empty();
    for (int corner = 0; corner < 4; corner++)
        bounds = box_including(bounds, grid_to_world(world, (Vec){corner & 1 ? box.x1 : box.x0,
                                                                  corner & 2 ? box.y1 : box.y0}));
    return bounds;
}
