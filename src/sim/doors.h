/* The doors of a run: their latches, motors and closers. */
#pragma once

#include "fleet/doors/desk.h"
#include "world/leaf.h"

typedef struct Sim Sim;

/* What is true of a door, beyond what it reports. */
typedef struct Fitting {
    Leaf *leaf;
    bool locked, bolted;
    int hand;       /* among the run's, the one that moves the leaf; or NOBODY */
    double lever;   /* how far that hand has turned it */
    int free_ticks; /* since anyone last held it or called it */
    int still_ticks;
    bool for_robot; /* a robot was the last to use it */
    bool was_open;
    bool caught;       /* by a person whom it would shut on */
    bool person_wants; /* said so in the last tick */
} Fitting;

typedef struct Hand {
    Posture posture;     /* at the end of the last tick */
    Pose3 before, after; /* the tool in its robot's frame, at the ends of this tick */
    Pose pose;           /* from above, in the map's */
    Twist twist;
    bool was_in_use;
} Hand;

typedef struct Doors {
    DoorDesk desk;
    Fitting *fittings;
    Hand *hands; /* RIG_MAX_ARMS for each robot */
} Doors;

void doors_start(Sim *sim);

/* After the world has been freed. */
void doors_free(Doors *doors);

/* The stages of a tick: before robots decide, after they have, and after the world has moved. */
void doors_direct(Sim *sim);
void doors_work(Sim *sim);
void doors_read(Sim *sim);

/* An open door is locked once it has shut. */
void doors_set_lock(Sim *sim, int door, bool locked);

/* No arm is out, and no door is still shutting behind a robot. */
bool doors_have_settled(const Doors *doors);

static inline const char *latch_name(const Fitting *fitting)
{
    return !fitting->bolted ? "UNLATCHED" : fitting->locked ? "LOCKED" : "LATCHED";
}
