/* Frontier exploration. Whenever it has nothing else to do, the robot gives itself a trip to the
 * nearest unknown place that its body could get to, so it keeps the traffic rules like any other.
 */
#pragma once

#include "robot/robot.h"

/* Zeroed is ready. */
typedef struct Explorer {
    ARRAY(Disc) given_up; /* places that it failed to reach, or reached and still did not see */
    int next_choice;      /* the tick */
    int retries;          /* of all those */
    bool finished;
} Explorer;

/* Before the robot's tick: takes a trip, changes it once its goal has been seen, or finishes. */
void explore_choose(Robot *robot, Workspace *work);

/* After it: takes back a trip that has ended. */
void explore_collect(Robot *robot);
