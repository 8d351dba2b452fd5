/* What works out where a robot is. It is told of the wheels' steps and the lidar's ranges, both in
 * the robot's own frame, and of nothing else: no file in this folder can name the world. */
#pragma once

#include "base/vector_unit.h"
#include "localise/ranges.h"

typedef struct Estimate {
    Pose pose;
    double spread; /* the root of the position's variance, in metres */
    bool lost;     /* the pose is only a guess */
} Estimate;

typedef struct Estimator Estimator;

typedef struct EstimatorMethods {
    /* Once a tick, unless it stood still. `step` is the new pose in the frame of the old one. */
    void (*move)(Estimator *estimator, Pose step);

    /* At most once a tick, after `move`. NULL if it has no use for scans. */
    void (*observe)(Estimator *estimator, const Ranges *ranges, VectorUnit unit);

    /* A lift has taken it to the floor that lies `offset` away in the map frame. */
    void (*shift)(Estimator *estimator, Vec offset);

    void (*destroy)(Estimator *estimator);
} EstimatorMethods;

/* The first member of each kind of estimator, whose methods keep `estimate` up to date. */
struct Estimator {
    const EstimatorMethods *methods;
    Estimate estimate;
};
