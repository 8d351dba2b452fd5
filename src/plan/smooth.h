/* Turns a planner's path into one that is pleasant to drive. */
#pragma once

#include "plan/costmap.h"
#include "plan/polyline.h"

/* Keeps the ends. The result is straight in the open, rounds corners with room to spare, crosses
 * doorways square and in the middle, and has evenly spaced points at most POINT_SPACING apart. */
void smooth_path(const Costmap *costmap, Polyline *path, Polyline *spare);
