/* The plain cell walk of Amanatides and Woo: the oracle that tests hold the fast lidar to, and the
 * unit that benchmarks count in. */
#pragma once

#include "lidar/beams.h"
#include "map/grid.h"

/* Metres to the first solid cell; INFINITY past `range`. `direction` is a unit vector. */
double cell_walk_ray(const Grid *grid, Vec from, Vec direction, double range);

void cell_walk_scan(const Grid *grid, const Beams *beams, Pose pose, double range, float *ranges);
