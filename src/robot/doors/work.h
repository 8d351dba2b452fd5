/* What a robot knows and is told about doors, and the state of its arms. */
#pragma once

#include "arm/rig.h"
#include "base/memory.h"
#include "map/door.h"
#include "robot/state_machine.h"

#define REASON_DOOR_LOCKED "door_locked"
#define REASON_DOOR_NEEDS_ARM "door_needs_arm"
#define REASON_DOOR_BLOCKED "door_blocked"
#define REASON_DOOR_NO_ROOM "door_no_room"

/* A door as its sensors report it and the fleet remembers it. Whether it is locked is not reported:
 * that is learnt by trying it. */
typedef struct Door {
    const DoorSpec *spec;
    double angle, rate;
    bool blocked_opening, blocked_shutting; /* by someone other than its user */
    bool worked_by_person;

    bool known_locked;
    bool is_open; /* and will stay so while a robot goes through */
    int user;     /* the robot whose turn it is to work it by hand */
} Door;

typedef struct DoorOrders {
    Outcome prompt; /* a change of state to make, if the machine has it */
    int door;       /* that the prompt is about */
    double room;    /* to leave round its swing */
    double speed_limit;
    int help; /* a door to open for another robot */
} DoorOrders;

typedef struct BarredDoor {
    int door;
    const char *reason;
} BarredDoor;

typedef struct Arm {
    Posture posture; /* at the end of this tick */
    bool in_use;
    bool holding; /* its fingers are closed on a handle; that ends if the handle slips out */
    int face;
    bool feels_bolt; /* the leaf that it holds will not stir */
} Arm;

typedef struct DoorVisit DoorVisit;

typedef struct DoorWork {
    const Door *doors;
    int count;
    bool help_exists; /* some robot of the fleet can open doors */
    DoorOrders orders;
    ARRAY(BarredDoor) barred; /* those that it has given up on during this job */
    const char *no_way;       /* why doors leave no way to the goal; NULL if they are not why */
    bool route_is_stale;      /* until it has planned for itself again */
    int helping;              /* the door that it is bound for in place of its job's goal */
    bool cannot_help;         /* it has given that up */
    int found_locked;         /* for the fleet to learn */
    int at;                   /* the door that it is working by hand */
    const Door *left;         /* the last that it worked, until that has shut */
    bool wants_room;          /* something is in its way at the door that it is working */
    DoorOrders clearing;      /* those that sent it out of a swing */
    Arm arms[RIG_MAX_ARMS];
    DoorVisit *visit; /* NULL before its first */
} DoorWork;

#define NO_DOOR_ORDERS ((DoorOrders){.door = NO_DOOR, .speed_limit = INFINITY, .help = NO_DOOR})
#define NO_DOOR_WORK \
    ((DoorWork){     \
        .orders = NO_DOOR_ORDERS, .helping = NO_DOOR, .found_locked = NO_DOOR, .at = NO_DOOR})

/* For one who knows of the same doors, and is sent no help. */
static inline DoorWork door_work_beside(const DoorWork *other)
{
    DoorWork work = NO_DOOR_WORK;
    work.doors = other->doors;
    work.count = other->count;
    return work;
}

static inline bool door_is_moving(const Door *door)
{
    return fabs(door->rate) > 0.005;
}

/* From a point to all the floor that the leaf can sweep; 0 within it. */
static inline double swing_distance(const DoorSpec *door, Vec point)
{
    return door_sweep_distance(door, 0, door->widest, point);
}

static inline Vec doorway_middle(const DoorSpec *door)
{
    return door_to_world(door, (Vec){door->width / 2, 0});
}
