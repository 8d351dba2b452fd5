/* Drives a holonomic body through position and heading together, to within millimetres: a team with
 * its load, or one carrier going under it. */
#pragma once

#include "plan/pose_path.h"
#include "robot/robot.h"

/* Set `speed` and `turn_rate`, and leave the rest zero. */
typedef struct Pilot {
    double speed, turn_rate;
    PosePath path;
    double along;
    double berth;    /* how near it lets its way pass something that it did not plan for */
    bool obstructed; /* something stands on the way ahead */
    bool waiting;    /* something moves across it */
    Poses way;       /* working memory */
} Pilot;

typedef struct PilotGoal {
    Pose pose;
    bool heeds_sightings; /* and standing robots; otherwise only the map counts */
    double cost_limit;
    int budget;
} PilotGoal;

/* Keeps the path that it had, unless it finds one. */
PlanResult pilot_plan(Pilot *pilot, const Robot *robot, Workspace *work, PilotGoal goal);

/* Whether the map lets the robot slide and turn evenly from one pose to another. */
bool pilot_can_slide(const Robot *robot, Pose from, Pose to);

/* Takes that slide from where the robot is as its path. */
void pilot_slide(Pilot *pilot, const Robot *robot, Pose goal);

/* Sets the robot's command. At the path's end, it goes on closing in on it. */
void pilot_steer(Pilot *pilot, Robot *robot, Workspace *work);

void pilot_free(Pilot *pilot);

/* By the traffic rules. */
static inline bool pilot_is_held(const Robot *robot)
{
    const Orders *orders = &robot->orders;
    return orders->speed_limit < HELD_SPEED || (orders->manner != MANNER_GO && !orders->drives_on);
}

static inline Pose pilot_end(const Pilot *pilot)
{
    return pilot->path.points.items[pilot->path.points.count - 1].pose;
}
