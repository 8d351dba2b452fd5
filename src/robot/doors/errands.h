/* What a robot does about doors with its arms folded, or with none. */
#pragma once

#include "robot/robot.h"

/* The change of state that the fleet asks for, if the machine has it; else OUTCOME_NONE. */
Outcome heed_door_orders(Robot *robot, int tick);

/* Whether a move takes it toward a leaf that a closer, which stops for no robot, is about to shut.
 */
bool nears_shutting_leaf(const Robot *robot, Vec from, Vec to);

/* The command, or a halt if it would do that. */
Twist mind_closers(const Robot *robot, Twist command);

/* Its job's goal, or the doorway that it has been sent to. */
Pose robot_destination(const Robot *robot);

Outcome wait_for_door(Robot *robot, Workspace *work);
Outcome clear_door(Robot *robot, Workspace *work);
