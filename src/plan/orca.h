/* Optimal reciprocal collision avoidance (van den Berg, Guy, Lin and Manocha). Each neighbour
 * allows half the plane of velocities, and an agent takes the allowed velocity that is nearest to
 * the one it prefers. */
#pragma once

#include "base/geometry.h"

enum { ORCA_MOST_PLANES = 24 };

/* The velocities v with dot(v, normal) >= least. */
typedef struct HalfPlane {
    Vec normal;
    double least;
} HalfPlane;

/* Planes past the most are dropped, so add the fixed things first, and then the nearest. */
typedef struct Orca {
    Vec velocity; /* the agent's, now */
    double max_speed;
    double horizon, fixed_horizon, step; /* seconds */
    HalfPlane planes[ORCA_MOST_PLANES];
    int count, fixed_count;
} Orca;

/* `away` is the unit vector from the thing's nearest point to the agent, `gap` from it. */
void orca_avoid_fixed(Orca *orca, Vec away, double gap);

/* `offset` leads to the other, and `reach` is the sum of their radii. `share` is how much of the
 * avoiding falls to this agent: a half, or all if the other does none. */
void orca_avoid_agent(Orca *orca, Vec offset, Vec velocity, double reach, double share);

/* Where no velocity is allowed, the one that least intrudes on any agent's plane. */
Vec orca_choose(const Orca *orca, Vec preferred);
