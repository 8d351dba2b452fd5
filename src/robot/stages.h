/* Driving a course that is not all forward. Local planners only drive forward, so the course is cut
 * into stages: each long forward stretch is a route, and what lies between is a manoeuvre. */
#pragma once

#include "robot/navigator.h"

/* Takes over the course just planned, if there is one, and begins it. */
void stages_adopt(Robot *robot, Workspace *work);

/* Whether the robot has come to the end of a stage, and has another to drive. */
bool stages_at_cusp(const Robot *robot);

/* Brakes, and then begins the next stage. False when that needs a new plan. */
bool stages_shift(Robot *robot, Workspace *work);

/* Where the present stage ends; the goal, for the last. */
Pose stages_target(const Navigator *navigator);

/* Of the stages after the present one. */
double stages_length_left(const Navigator *navigator);

static inline bool stages_remain(const Navigator *navigator)
{
    return navigator->stages.next < navigator->stages.course.count;
}
