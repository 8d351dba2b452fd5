/* Measures a run tick by tick, from ground truth. A fleet's robots are pooled, each counting while
 * it is on its way to a goal. */
#pragma once

#include "sim/sim.h"
#include "study/measures.h"
#include "study/statistics.h"
#include "study/trip_log.h"

/* A robot at the tick before. */
typedef struct Previous {
    Vec at, move;
    double speed, turn;
    double along;
    int planned_at;
} Previous;

typedef struct Tally {
    const Sim *sim;
    const DistanceField *walls;
    double danger_distance;
    Previous *previous;
    Moments speed, accel, turn_accel, speed_change, danger;
    double top_speed, least_clearance, length, bending;
    double strayed, route_covered;
    Histogram planning[PLANNING_KINDS];
    TripLog trips;
    Track track;
    int track_stride;
} Tally;

/* Before the first step. It lends the run a stopwatch, so it must last until the last. */
Tally *tally_new(Sim *sim, double danger_distance);
void tally_free(Tally *tally);

/* After each step. */
void tally_step(Tally *tally);

/* Sets the measures of the run so far, but for its success and scores, and hands over the track. */
void tally_finish(Tally *tally, Row *row);
