/* The trips of a run, from ground truth. A trip lasts from when a robot is given a goal until it
 * arrives there, so a delivery is two. A team's carrying job is none. */
#pragma once

#include "sim/sim.h"

typedef struct Trip {
    int robot, priority;
    Pose from, to;
    double metres;
    int ticks;
} Trip;

/* A robot's latest trip. */
typedef struct Traveller {
    Trip trip;
    int task, loaded_at; /* which together tell one trip from the next */
    bool arrived;
    Pose pose; /* at the tick before */
} Traveller;

typedef struct TripLog {
    const Sim *sim;
    Traveller *travellers;
    ARRAY(Trip) finished;
    int still_ticks; /* of all robots on a trip */
} TripLog;

/* Before the first step. */
TripLog trip_log_new(const Sim *sim);
void trip_log_free(TripLog *log);

/* After each step. */
void trip_log_step(TripLog *log);
