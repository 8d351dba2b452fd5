/* What it costs to move the true footprint along a leg of a course. */
#pragma once

#include "plan/global_planner.h"

/* A start or goal may have less clearance than is wanted, and so may the poses near it. */
typedef struct SweepEnd {
    Vec at;
    double margin;
} SweepEnd;

typedef struct Sweep {
    const Costmap *costmap;
    const Shape *shape;
    const HybridSettings *settings;
    double margin;
    SweepEnd ends[2];
} Sweep;

Sweep sweep_new(const GlobalRequest *request, const Costmap *costmap);

/* From the footprint to the nearest obstacle, or `cap` if that is less. */
double sweep_clearance(const Sweep *sweep, Pose pose, double cap);

/* In metres, with tolls and the costs of turning and reversing; INFINITY if it does not fit. */
double sweep_cost(const Sweep *sweep, const Leg *leg);
