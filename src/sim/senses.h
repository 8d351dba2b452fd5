/* What robots sensed during the last step, kept only for an output that asks. A fast lidar scans
 * several times in a tick, and the robot itself holds only the newest scan. */
#pragma once

#include "sim/sim.h"

enum { NO_SCAN = -1 };

/* One robot at one physics step: the start of the tick, or a later one in which it scanned. */
typedef struct Moment {
    int robot, substep;
    Pose truth, belief, odometry;
    Twist twist;
    int first_range; /* among the senses' ranges, or NO_SCAN */
} Moment;

typedef struct Senses {
    ARRAY(Moment) moments; /* in order of time */
    ARRAY(float) ranges;
    int64_t *scans_noted; /* by robot */
} Senses;

void senses_keep(Sim *sim);
void senses_free(Senses *senses);

/* After the robots have run in a physics step. */
void senses_note(Sim *sim, int substep);

/* Between two ticks, with no scan. */
Moment moment_now(const Sim *sim, int robot);
