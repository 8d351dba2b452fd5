/* Who goes through which door, and when. Each tick, after traffic has had its say, it calls
 * automatic doors, gives out turns at manual ones, keeps robots out of the swing of a leaf that may
 * move, and sends an arm to a robot that has none. */
#pragma once

#include "robot/robot.h"

typedef struct DoorPost {
    int caller;  /* a robot that is about to go through, or NOBODY */
    bool active; /* its leaf is moving, or about to */
    bool turn_is_kept;
    bool changed; /* so that routes past it should be planned again */
    double rest_angle;
    int free_ticks;     /* for which it has been at rest, with no one at work on it */
    int person_ticks;   /* for which people have been at it */
    int helper, client; /* a robot with arms, and one that waits for it */
    int asked_ticks;    /* for which help has been wanted */
    IntArray declined;
} DoorPost;

typedef struct DoorClient {
    int awaited; /* the door that it wants opened for it */
    int waited_ticks, standing_ticks;
} DoorClient;

typedef struct DoorDesk {
    Door *doors;
    DoorPost *posts;
    int count;
    Robot **robots; /* a team that carries a load stands in for its first member */
    DoorClient *clients;
    int robot_count;
    Events *events;
} DoorDesk;

/* Tells the robots of the doors, too. */
DoorDesk door_desk_new(const DoorSpec *specs, int count, Robot *robots, int robot_count,
                       Events *events);
void door_desk_free(DoorDesk *desk);

void door_desk_direct(DoorDesk *desk);

void door_desk_learn_lock(DoorDesk *desk, int door, int robot);
void door_desk_forget_lock(DoorDesk *desk, int door);

static inline bool holds_door_open(const Robot *robot)
{
    return robot_activity(robot) == STATE_DOOR_HOLD;
}

/* The robot whose turn it is has begun to work it. */
static inline bool door_is_in_robots_hands(const DoorDesk *desk, const Door *door)
{
    return door->user != NOBODY && desk->robots[door->user]->doors.at != NO_DOOR;
}
