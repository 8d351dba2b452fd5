/* What a robot does about doors with its arms folded, or with none. */
#pragma once

#include "robot/robot.h"

/* The change of state that the fleet asks for, if the machine has it; else OUTCOME_NONE. */
Outcome heed_door_orders(Robot *robot, int tick);

/* Its job's goal, or the doorway that it has been sent to. */
Pose robot_destination(const Robot *robot);

Outcome wait_for_door(Robot *robot, Workspace *work);
Outcome clear_door(Robot *robot, Workspace *work);
