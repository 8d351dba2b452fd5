/* What lies on a pose path ahead that the map did not show, and how fast that lets a body go. */
#pragma once

#include "plan/pose_path.h"

typedef struct Outlook {
    double pace;
    bool obstructed; /* by something that stands still */
    bool waiting;    /* for something that moves */
} Outlook;

/* A standing thing obstructs the path within `berth`, unless the path was planned that near it. */
Outlook look_along(const Surroundings *around, const PosePath *path, double along, double berth);
