/* How fast a robot may follow its route just now. */
#pragma once

#include "robot/robot.h"

/* What others allow: the fleet's orders, people, and things that the lidar has seen to move. */
double traffic_speed_limit(const Robot *robot, const Surroundings *around);

/* The command, slowed as zones and a blind side among people require. */
Twist govern_command(const Robot *robot, Twist command);

/* Fills in a request's `to_goal`, `outer_limit` and `speed_limit`. */
void limit_speeds(const Robot *robot, double traffic_limit, LocalRequest *request);
