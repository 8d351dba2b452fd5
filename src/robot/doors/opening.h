/* The states in which a robot works a door by hand. */
#pragma once

#include "robot/robot.h"

/* Runs whichever of them the robot is in. */
Outcome work_door(Robot *robot, Workspace *work);
