/* Limits on sums over a whole scenario, which size the memory of a run. */
#include "io/sections.h"
#include "localise/slam/glance.h"

/* A corner is where the edges along a line between two rows start, end or change sides. */
static double count_wall_corners(const Grid *grid)
{
    size_t corners = 0;
    for (int y = 1; y < grid->height; y++) {
        const int8_t *below = grid_row(grid, y - 1), *above = grid_row(grid, y);
        if (memcmp(below, above, (size_t)grid->width) == 0)
            continue;
        unsigned in_row = 0;
        for (int x = 1; x < grid->width; x++)
            in_row +=
                (unsigned)abs((above[x] == CELL_OCCUPIED) - (below[x] == CELL_OCCUPIED) -
                              (above[x - 1] == CELL_OCCUPIED) + (below[x - 1] == CELL_OCCUPIED));
        corners += in_row;
    }
    return (double)corners;
}

static bool check_wall_corners(Reader *reader)
{
    const Grid *world = &reader->scenario->maps.items[0];
    /* There are at most two for each cell. */
    if (2 * (double)grid_size(world) <= MOST_WALL_CORNERS)
        return true;
    return check_total(reader, count_wall_corners(world), MOST_WALL_CORNERS, "corners of walls",
                       "clean the specks off the map, or make it coarser");
}

static int count_lidar_kinds(const Scenario *scenario)
{
    ARRAY(LidarSpec) kinds = {0};
    for (int i = 0; i < scenario->robots.count && kinds.count <= MOST_LIDAR_KINDS; i++) {
        const LidarSpec *lidar = &scenario->robots.items[i].lidar;
        bool known = false;
        ARRAY_EACH (kind, kinds)
            known |= kind->beams == lidar->beams && kind->fov == lidar->fov;
        if (!known)
            ARRAY_PUSH(kinds, *lidar);
    }
    free(kinds.items);
    return kinds.count;
}

static bool check_robots(Reader *reader)
{
    const Scenario *scenario = reader->scenario;
    const Grid *world = &scenario->maps.items[0];
    double cells = (double)grid_size(world) * square(world->resolution / MAP_RESOLUTION);
    double beams = 0, particles = 0, mapped = 0;
    ARRAY_EACH (robot, scenario->robots) {
        beams += robot->lidar.beams;
        if (robot->localisation.kind == LOCALISATION_AMCL)
            particles += robot->localisation.amcl.max_particles;
        if (robot->localisation.kind == LOCALISATION_SLAM)
            mapped += lesser(cells, GRID_MAX_CELLS);
    }
    return check_total(reader, beams, MOST_BEAMS_IN_ALL, "beams in all", "lower lidar.beams") &&
           check_total(reader, count_lidar_kinds(scenario), MOST_LIDAR_KINDS,
                       "or more kinds of lidar", "give more of them the same beams and fov") &&
           check_total(reader, particles, MOST_PARTICLES_IN_ALL, "particles in all",
                       "lower amcl.max_particles") &&
           check_total(reader, mapped, MOST_MAPPED_CELLS, "cells in the maps that they would make",
                       "give fewer of them \"slam\", or use a smaller map");
}

static bool check_zones(Reader *reader)
{
    double corners = 0;
    ARRAY_EACH (zone, reader->scenario->zones)
        corners += zone->polygon.count;
    return check_total(reader, corners, MOST_ZONE_CORNERS_IN_ALL, "corners in all", NULL);
}

static bool check_under(Reader *reader, const char *key, bool (*check)(Reader *reader))
{
    int mark = enter_key(reader, key);
    if (!check(reader))
        return false;
    leave_to(reader, mark);
    return true;
}

bool check_totals(Reader *reader)
{
    return check_under(reader, reader->scenario->floors.count > 0 ? "floors" : "map",
                       check_wall_corners) &&
           check_under(reader, "robots", check_robots) && check_under(reader, "zones", check_zones);
}
