/* Starts and goals drawn by seed, such that the robot can get from one to the other. */
#pragma once

#include "io/settings.h"

typedef struct PairDraw {
    int count, seed;
    double min_distance, max_distance; /* in a straight line */
} PairDraw;

typedef struct Pair {
    Pose from, to;
} Pair;

typedef ARRAY(Pair) Pairs;

extern const PairDraw default_pair_draw;
extern const Setting pair_draw_settings[];

/* For the scenario's first robot, wherever that stands. */
bool draw_pairs(const PairDraw *draw, const Scenario *scenario, Pairs *pairs, OrdError *error);
