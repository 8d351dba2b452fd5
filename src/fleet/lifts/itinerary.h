/* Which lift a robot takes next, by the true lengths of the ways to and from each landing. */
#pragma once

#include "fleet/lifts/desk.h"

typedef enum Journey { JOURNEY_DIRECT, JOURNEY_BY_LIFT, JOURNEY_NONE } Journey;

typedef struct Ride {
    int car, to_floor;
} Ride;

/* Toward its job's goal. `ride` is filled in for JOURNEY_BY_LIFT. */
Journey choose_journey(LiftDesk *desk, const Passenger *passenger, Ride *ride);

/* For that robot, from a point to the gate; INFINITY with no way. */
double metres_to_landing(LiftDesk *desk, const Passenger *passenger, const Landing *landing,
                         Vec from);

void reaches_free(LiftDesk *desk);
