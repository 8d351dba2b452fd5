/* Every place on a floor from which one scan could have been taken. Particles thrown at random
 * would need to be millions to land on each. */
#pragma once

#include "localise/cloud.h"

enum { MOST_MATCHES = 32 };

typedef struct Match {
    Pose pose;
    double misfit;
} Match;

typedef struct Matches {
    Match items[MOST_MATCHES]; /* the best first, and all nearly as good as that */
    int count;
    bool complete; /* there were no more such */
} Matches;

/* Tries the free cells of `floor` that are at least `clearance` from a wall. */
Matches search_floor(Filter *filter, const Ranges *ranges, CellBox floor, double clearance);

static inline bool poses_are_alike(Pose a, Pose b)
{
    return vec_distance_squared(a.at, b.at) < square(0.25) &&
           fabs(wrap_angle(a.yaw - b.yaw)) < 0.15;
}
