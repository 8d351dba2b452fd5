/* Roaming with no map, by the lidar alone. */
#pragma once

#include "robot/openings.h"
#include "robot/spec.h"

typedef enum WanderMode {
    WANDER_CRUISE,
    WANDER_SIDE_WAY,
    WANDER_DOORWAY,
    WANDER_BLOCKED,
    WANDER_BACK_OUT
} WanderMode;

/* Index 0 is the left, and 1 the right. */
typedef struct WanderSectors {
    BeamSector centre, front_sides[2], sides[2];
    SideBundles bundles;
} WanderSectors;

typedef struct Wanderer {
    WanderMode mode;
    int ticks;        /* in this mode; counts down while backing out */
    int ignore_ticks; /* until it looks for side ways again */
    double sense;     /* 1 to turn left while blocked, -1 to turn right */
    double bearing;   /* of the side way that it is turning into */
    Doorway doorway;  /* that it is making for, kept up by its own motion */
    WanderSectors sectors;
} Wanderer;

Wanderer wanderer_new(const Scan *scan);

Twist wander_steer(Wanderer *wanderer, const RobotSpec *spec, const Scan *scan, Twist twist,
                   Random *random);
