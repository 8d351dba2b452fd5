/* Where a robot takes itself to be: the one way from its wheels and its lidar to `Robot.pose`. */
#pragma once

#include "localise/estimator.h"

struct Robot;

/* Zeroed is a robot that is told its true pose. */
typedef struct Belief {
    Estimator *estimator;
    Pose odometry; /* the wheels' steps added up, which never jumps */
    Pose step;     /* the last tick's */
    double leeway; /* the metres that it and the fleet allow for its error */
    bool has_scan;
    double scan_phase; /* how far through the last tick that was taken; 1 is at its end */
    bool was_lost;     /* as the events last told it */
} Belief;

/* Takes over the estimator. */
void belief_begin(struct Robot *robot, Estimator *estimator);
void belief_free(Belief *belief);

/* Once a tick, with what the wheels report. */
void belief_move(struct Robot *robot, Pose step);

/* A scan has come in. Its frame becomes the one that the robot believes in. */
void belief_note_scan(struct Robot *robot, double phase);

/* Before it decides: corrects the pose by the newest scan. */
void belief_observe(struct Robot *robot);

/* A lift has taken it to the floor that lies `offset` away. */
void belief_shift(struct Robot *robot, Vec offset);
