/* Getting one robot to one goal: plan, follow, replan, manoeuvre, arrive. */
#pragma once

#include "robot/robot.h"

typedef enum NavigationStatus {
    NAVIGATION_UNDER_WAY,
    NAVIGATION_ARRIVED,
    NAVIGATION_NO_PATH, /* not on the robot's map, whatever else is about */
    NAVIGATION_STUCK,
} NavigationStatus;

void navigator_start(Robot *robot, int errand, Pose goal, Tolerance tolerance);
void navigator_stop(Navigator *navigator);

/* Sets the robot's command. The navigator is idle after any status but NAVIGATION_UNDER_WAY. */
NavigationStatus navigator_tick(Robot *robot, Workspace *work);

/* Brings `along` up to date. */
void navigator_track(Robot *robot);

void navigator_free(Navigator *navigator);

static inline bool navigator_has_route(const Navigator *navigator)
{
    return navigator->mode > NAVIGATOR_PLANNING && navigator->route.points.count > 0;
}

static inline double navigator_route_left(const Navigator *navigator)
{
    return navigator->route.length - navigator->along;
}
