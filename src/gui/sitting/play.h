/* One run, with as much of its past as the window shows. */
#pragma once

#include "sim/sim.h"

enum { REMEMBERED_TICKS = 600 };

typedef struct Sample {
    Pose pose;
    double speed;
} Sample;

typedef struct LogEntry {
    int tick;
    Event event;
} LogEntry;

typedef struct Play {
    Sim *sim;
    Sample *samples; /* for each robot, a ring of REMEMBERED_TICKS */
    ARRAY(LogEntry) log;
    Polyline contacts; /* where robots were as they touched something */
} Play;

/* Starts from the beginning. A zeroed play is ready for this, and so is one of the same scenario.
 */
void play_start(Play *play, const Scenario *scenario);
void play_step(Play *play);

/* Leaves it zeroed. */
void play_free(Play *play);

/* How many ticks back the samples reach. */
static inline int play_memory(const Play *play)
{
    return lesser_int(play->sim->tick, REMEMBERED_TICKS - 1);
}

static inline Sample *play_sample(const Play *play, int robot, int ticks_ago)
{
    int slot = (play->sim->tick - ticks_ago) % REMEMBERED_TICKS;
    return &play->samples[(ptrdiff_t)robot * REMEMBERED_TICKS + slot];
}

/* A fraction of the way through the last step, so that ten steps a second look smooth. */
Pose play_pose(const Play *play, int robot, double fraction);
