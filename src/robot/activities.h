/* What a robot does in each state. */
#pragma once

#include "robot/robot.h"

/* One tick of its present state, which is neither STALLED nor LOCALISE. */
Outcome run_activity(Robot *robot, Workspace *work);

/* Whether it marks what its lidar sees in that state. */
bool state_keeps_costmap(State state);
