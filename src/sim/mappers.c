#include "sim/mappers.h"

#include "robot/mapping.h"

#define NEAR_ENOUGH 0.1

bool mappers_any(const Sim *sim)
{
    ARRAY_EACH (number, sim->estimating)
        if (sim->robots[*number].mapping)
            return true;
    return false;
}

bool mappers_any_exploring(const Sim *sim)
{
    ARRAY_EACH (number, sim->estimating)
        if (robot_is_exploring(&sim->robots[*number]))
            return true;
    return false;
}

bool mappers_have_explored(const Sim *sim)
{
    ARRAY_EACH (number, sim->estimating)
        if (sim->specs[*number].explores && !robot_is_exploring(&sim->robots[*number]))
            return true;
    return false;
}

Grid mappers_finished_map(const Sim *sim, int robot)
{
    Occupancy all = {0};
    ARRAY_EACH (number, sim->estimating)
        if (sim->robots[*number].mapping && (robot == NOBODY || robot == *number))
            atlas_draw_afresh(&sim->robots[*number].mapping->slam->atlas, &all);
    Grid grid = occupancy_finished(&all);
    occupancy_free(&all);
    return grid;
}

static bool is_near_wall(const Grid *world, Vec at)
{
    Vec centre = grid_from_world(world, at);
    CellBox near = grid_cells_under(world, box_around(at, NEAR_ENOUGH));
    for (int y = near.y0; y < near.y1; y++) {
        for (int x = near.x0; x < near.x1; x++) {
            Vec nearest = {clamp(centre.x, x, x + 1), clamp(centre.y, y, y + 1)};
            if (grid_solid(world, x, y) &&
                vec_distance(nearest, centre) * world->resolution <= NEAR_ENOUGH)
                return true;
        }
    }
    return false;
}

static bool is_near_obstacle(const Sim *sim, Vec at)
{
    for (int i = sim->first_body[BODY_OBSTACLE]; i < sim->scene.bodies.count; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        if (body->shape &&
            shape_distance(body->shape, frame_to_local(body->frame, at)) <= NEAR_ENOUGH)
            return true;
    }
    return false;
}

double mappers_true_walls(const Sim *sim, const Grid *map)
{
    int walls = 0, true_walls = 0;
    for (int y = 0; y < map->height; y++) {
        for (int x = 0; x < map->width; x++) {
            if (grid_row(map, y)[x] != CELL_OCCUPIED)
                continue;
            Vec at = grid_to_world(map, (Vec){x + 0.5, y + 0.5});
            walls++;
            true_walls +=
                is_near_wall(&sim->scenario->maps.items[0], at) || is_near_obstacle(sim, at);
        }
    }
    return walls > 0 ? (double)true_walls / walls : 1;
}
