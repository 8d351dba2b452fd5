/* Ways out of a corridor or a room, read from one scan. Side 0 is the left, and 1 the right. */
#pragma once

#include "lidar/lidar.h"

#define DEGREES (PI / 180)
enum { BUNDLES_A_SIDE = 6 };

typedef struct SideBundles {
    BeamSector bundles[2][BUNDLES_A_SIDE];
} SideBundles;

/* In the robot's frame. */
typedef struct Doorway {
    Vec middle;
    Vec through; /* a unit vector, square to the opening and away from the robot */
} Doorway;

static inline double side_sign(int side)
{
    return side == 0 ? 1 : -1;
}

/* The beams about a bearing from the robot's heading, however the lidar is mounted. */
BeamSector sector_toward(const Scan *scan, double bearing, double width);

SideBundles side_bundles_of(const Scan *scan);

/* The bearing of a bundle to one side whose beams all read over `depth`; NAN when there is none. */
double find_side_way(const Scan *scan, const SideBundles *sides, int side, double depth);

/* Tries one place, chosen at random, where the ranges jump: a jamb, if it has another across from
 * it with room for a disc of `radius` between. */
bool find_doorway(const Scan *scan, double radius, Random *random, Doorway *doorway);
