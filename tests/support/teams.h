/* Trials of carrying teams, watched from outside. */
#pragma once

#include "sim/carrying.h"
#include "support/trial.h"

#define DEGREE (PI / 180)

/* The first `count` robots of a trial are the carriers of task 0. */
typedef struct Watch {
    Trial *trial;
    int count;
    bool lifted;
    Pose first[MOST_CARRIERS]; /* where they lifted */
    double spread;             /* the most that the distance between two has changed since */
    double top_speed;          /* of the load */
} Watch;

/* Runs until that time or the end. It fails the test on a breach of physics, on a change of 0.02 m
 * between two carriers, and when the load touches a wall with no collision counted. */
void watch_until(Watch *watch, double seconds);

/* The load of the first team. */
const BodyState *load_body(const Trial *trial);

/* That task 0 is done, its load is within 0.01 m and a degree of a pose, and nothing collided. It
 * runs the trial to its end first, and frees it. */
void assert_arrives(Watch *watch, Pose goal);

/* The same for a task that fails, between two times, with the team at rest. */
void assert_fails(Watch *watch, const char *reason, double earliest, double latest);
