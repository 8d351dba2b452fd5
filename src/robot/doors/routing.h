/* Doors in a robot's costmap and on its route. */
#pragma once

#include "robot/robot.h"

enum { POINT_LEAF = POINT_SUSPECTED << 1 };

/* Its arms need a base that can move sideways. */
static inline bool robot_opens_doors(const Robot *robot)
{
    return robot->spec->rig && robot_drive(robot)->kind == DRIVE_HOLONOMIC &&
           robot->spec->behaviour == BEHAVIOUR_TASKS;
}

/* Whether a robot with its centre there would have to have the door open. */
static inline bool is_in_doorway(const Robot *robot, const DoorSpec *door, Vec at)
{
    return doorway_distance(door, at) < 0.9 * robot_shape(robot)->inscribed;
}

static inline bool goal_is_in_doorway(const Robot *robot, const DoorSpec *door)
{
    return robot_is_bound(robot) && robot->doors.helping == NO_DOOR &&
           doorway_distance(door, robot_aim(robot).at) < robot_shape(robot)->inscribed;
}

static inline bool needs_hand(const Door *door)
{
    return door->spec->kind == DOOR_MANUAL && !door->is_open;
}

/* For the rest of its job. */
void bar_door(Robot *robot, int door, const char *reason);

void stamp_leaf(const DoorSpec *door, double angle, Costmap *costmap);

/* The doorways that it cannot pass, and the leaves that stand open. */
void stamp_doors(const Robot *robot, Costmap *costmap);

/* The doorways that it would have to open by hand. */
void stamp_shut_doors(const Robot *robot, Costmap *costmap);

/* Leaves that a route had better keep clear of, though they may not be there when it comes by.
 * False if there are none. */
bool stamp_likely_leaves(const Robot *robot, Costmap *costmap);

/* Leaves but the one that it is working, as points of its local window. */
void gather_leaves(const Robot *robot, Box window, Workspace *work);

/* Every leaf as one who opens none by hand will find it. */
void add_lasting_leaves(const Robot *robot, Buckets *points);

/* Its peers and the leaves near it: all that explains a lidar return besides the map. */
const Peers *peers_and_leaves(const Robot *robot, Workspace *work);

/* The path's first point in the doorway; NULL if it has none. */
const Vec *crossing_of(const Robot *robot, const Door *door, const Polyline *path);

/* Given a path that takes no heed of doors, why it cannot go that way; NULL if no door is why. */
const char *door_in_the_way(const Robot *robot, const Polyline *path);

/* The floor that it needs to itself to go through a door; its radius is 0 if there is none. */
Disc door_elbow_room(const Robot *robot, const Door *door);
