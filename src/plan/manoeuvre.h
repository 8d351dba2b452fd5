/* Shuffling through a place too tight for a local planner: off a wall, round in a dead end, square
 * into a door. A search over poses finds a few legs, each a line, an arc or a turn on the spot. */
#pragma once

#include "base/heap.h"
#include "plan/surroundings.h"

/* Held for `arc.seconds` at the speed of `arc.twist`, though it is driven more gently. */
typedef struct Manoeuvre {
    ARRAY(Arc) legs;
    int leg;
    double done; /* seconds of the present leg */
    Pose last_pose;
    double margin;
} Manoeuvre;

typedef struct ManoeuvreRequest {
    const Surroundings *around;
    const Route *route;
    double along;
    Pose start, goal;
    double tolerance, yaw_tolerance; /* at the goal */
} ManoeuvreRequest;

typedef struct ManoeuvreNode {
    Pose pose;
    double cost;
    int parent, move;
} ManoeuvreNode;

/* Working memory for one thread. Zeroed is ready. */
typedef struct ManoeuvreScratch {
    ARRAY(ManoeuvreNode) nodes;
    Heap open;
    uint8_t *visited; /* all zero between plans */
} ManoeuvreScratch;

/* Finds a way to a pose further on from which the route can be followed, or to the goal. */
bool manoeuvre_plan(Manoeuvre *manoeuvre, const ManoeuvreRequest *request,
                    ManoeuvreScratch *scratch);

void manoeuvre_scratch_free(ManoeuvreScratch *scratch);

/* Starts a manoeuvre of one leg. */
void manoeuvre_single(Manoeuvre *manoeuvre, Pose start, Arc leg);

/* False once the last leg is done. */
bool manoeuvre_steer(Manoeuvre *manoeuvre, const Drive *drive, Pose pose, Twist twist,
                     Twist *command);
