/* Takes the needless bends out of a path, with pieces that are checked as its planner's were. */
#pragma once

#include "plan/footprint_sweep.h"

/* Drops each run of points that a straight line passes by at no more cost. */
void shortcut_path(const Costmap *costmap, Polyline *path, Polyline *spare);

/* Puts Dubins curves in place of forward stretches that cost more, which keeps the turning radius
 * and the poses at the ends and cusps. */
void shortcut_course(const Sweep *sweep, Course *course);
