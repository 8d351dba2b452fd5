/* When a robot plans, and round what. */
#pragma once

#include "robot/navigator.h"

/* Plans from where the robot is. `why` goes into the event log. */
NavigationStatus routing_plan(Robot *robot, Workspace *work, const char *why);

/* Plans again if the robot has left its route, or something now stands on it. */
NavigationStatus routing_review(Robot *robot, Workspace *work);
