/* What a robot does while its pose is only a guess. */
#pragma once

#include "robot/robot.h"

#define REASON_LOST "lost"

/* Whether it would drop its work to find itself. With a door or a load in hand it cannot. */
bool robot_is_free_to_search(const Robot *robot);

/* It roams by its lidar alone, and trusts neither its map nor the fleet's orders. */
Outcome find_itself(Robot *robot, Workspace *work);
