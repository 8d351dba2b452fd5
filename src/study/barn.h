/* The rules of one trial of the BARN Challenge. */
#pragma once

#include "base/geometry.h"

#define BARN_START ((Pose){{-2.25, 3}, 1.57})
#define BARN_GOAL ((Pose){{-2.25, 13}, NAN})

/* The real worlds stand on an open plain, walled by their own cylinders on three sides. This leaves
 * 2 m of it round the cylinders and the goal. */
#define BARN_FLOOR "[-6.5, -2, 2, 15]"

/* The trial's clock starts when the robot does, so the run is longer than the trial's limit. */
#define BARN_RUN_SECONDS 110

/* Zeroed is ready. */
typedef struct BarnTrial {
    bool started;
    int ticks;
} BarnTrial;

/* After each step. Returns the outcome once there is one, and NULL until then. */
const char *barn_judge(BarnTrial *trial, Vec robot, int collisions);
