/* Which way a holonomic robot should face along a route. */
#pragma once

#include "plan/route.h"

/* It faces the way it goes on long trips, so that its lidar leads. It slides sideways on a last
 * stretch that it can see, and takes each tight place at a heading that fits. */
void plan_headings(Route *route, const Costmap *costmap, const Vehicle *vehicle, double start_yaw,
                   double goal_yaw);

/* The speed at which it does not drive into what it cannot see. */
double blind_speed_limit(const Route *route, double along, const Vehicle *vehicle, double yaw);

/* The speed at which it will have turned in time for the tight places ahead. */
double line_up_speed_limit(const Route *route, double along, const Vehicle *vehicle, double yaw);
