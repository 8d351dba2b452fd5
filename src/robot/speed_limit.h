/* How fast a robot may follow its route just now. */
#pragma once

#include "robot/robot.h"

/* What the route, the goal and the lidar's reach allow. */
double route_speed_limit(const Robot *robot);

/* What others allow: the fleet's orders, and things that the lidar has seen to move. */
double traffic_speed_limit(const Robot *robot);
