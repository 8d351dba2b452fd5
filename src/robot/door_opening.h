/* The states in which a robot works a door by hand. */
#pragma once

#include "robot/robot.h"

/* To the door of its orders. */
void begin_door_visit(Robot *robot, int tick);

/* Runs whichever of them the robot is in. */
Outcome work_door(Robot *robot, Workspace *work);

void door_work_free(DoorWork *doors);
