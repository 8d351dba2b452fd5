/* When a robot plans, and round what. */
#pragma once

#include "robot/navigator.h"

/* Drives work->plan.path, which the fleet drew, toward the navigator's goal. */
void routing_take_path(Robot *robot, Workspace *work);

/* Plans into work->plan on the costmap as it is stamped, for a way that costs at most `extra`
 * metres more than the present one. */
bool routing_find_detour(Robot *robot, Workspace *work, Pose start, double extra);

/* Plans from where the robot is. `why` goes into the event log. */
NavigationStatus routing_plan(Robot *robot, Workspace *work, const char *why);

/* Plans again if the robot has left its route, or something now stands on it. */
NavigationStatus routing_review(Robot *robot, Workspace *work);
