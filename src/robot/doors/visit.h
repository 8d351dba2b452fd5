/* One visit to a door, as the files that carry it out share it. */
#pragma once

#include "arm/path.h"
#include "robot/doors/plan.h"
#include "robot/robot.h"

struct DoorVisit {
    DoorAim aim;
    DoorPlan plan;
    bool planned;
    int tries, next_try; /* at planning; the second is a tick */
    int failed_folds;
    int task, began, last_tick;

    DoorLeg leg;
    double along, speed;
    bool backward, arm_is_cramped;
    int blocked_ticks, blockages;
    bool abandoned; /* it is only getting its hands safely back */
    const char *failure;

    int face; /* whose arm is making a gesture */
    int step; /* within the state */
    ArmPath gesture;
    double gesture_time;
    double turn; /* of the lever */
};

/* To the door of its orders. */
void begin_door_visit(Robot *robot, int tick);

/* For its aim, or else for the next best. work->around must have been gathered in this tick. */
bool plan_visit(Robot *robot, const Workspace *work);

bool visit_is_wanted(const Robot *robot);

/* The first reason stands. It is NULL for a visit that is no longer wanted. */
void abandon_visit(Robot *robot, const char *failure);

bool is_through_door(const Robot *robot);

Outcome end_door_visit(Robot *robot, int tick);

void door_work_free(DoorWork *doors);

static inline const Door *visited_door(const Robot *robot)
{
    return &robot->doors.doors[robot->doors.at];
}

/* work->around must have been gathered in this tick. */
static inline DoorSite visit_site(const Robot *robot, const Workspace *work)
{
    return (DoorSite){visited_door(robot)->spec, robot->spec->rig, &work->around};
}

static inline Stance present_stance(const Robot *robot)
{
    return (Stance){robot->pose, visited_door(robot)->angle};
}

static inline Arm *arm_on(Robot *robot, int face)
{
    return &robot->doors.arms[arm_for_face(visited_door(robot)->spec, face)];
}

static inline const DoorTrack *present_track(const DoorVisit *visit)
{
    return &visit->plan.legs[visit->leg];
}
