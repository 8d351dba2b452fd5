/* Keeping a sitting in step with the clock on the wall. */
#pragma once

#include "gui/sitting/sitting.h"

enum { SPEED_COUNT = 9, REAL_TIME = 2, TOP_SPEED = SPEED_COUNT - 1 };

/* Times real time. The last is INFINITY. */
extern const double speeds[SPEED_COUNT];

typedef struct Pace {
    bool paused;
    int speed;       /* among `speeds` */
    double owed;     /* steps; what is left over is how far through the last one to draw */
    double last;     /* the clock at the last advance */
    double achieved; /* times real time, over the last half second */
    double counted_seconds, counted_steps;
} Pace;

double wall_clock(void);

/* Takes the steps that are due, or that a seek needs, but gives up after `budget` seconds. With
 * `held`, only a seek moves. */
void pace_advance(Pace *pace, Sitting *sitting, bool held, double budget);
