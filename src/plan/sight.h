/* Straight lines across a costmap, for the planners that are not bound to its nodes. */
#pragma once

#include "plan/costmap.h"

/* A costmap for a point lies on field_of_cell_centres. There a line is open when it touches no
 * blocked cell. */
static inline bool costmap_is_of_cells(const Costmap *costmap)
{
    return costmap->inscribed == 0;
}

/* In metres, with tolls; INFINITY when the robot's inscribed disc does not fit all along. */
double sight_cost(const Costmap *costmap, Vec from, Vec to);

bool sight_fits(const Costmap *costmap, Vec point);

/* costmap_toll, but finite for a robot that is nearer to a wall than it would choose. */
static inline double bounded_toll(const Costmap *costmap, double distance)
{
    return lesser(costmap_toll(costmap, distance), 1 + costmap->weight);
}
