/* Knowing a place again: matching a glance against keyframes that are near on the floor but far
 * along the graph. */
#pragma once

#include "localise/slam/atlas.h"
#include "localise/slam/scan_match.h"

typedef struct Loop {
    int keyframe; /* the old one */
    Guess guess;  /* where the glance was, if that keyframe is right */
} Loop;

/* Zeroed is ready. */
typedef struct LoopFinder {
    Sketch sketch;
    int debt;                 /* poses searched beyond its allowance */
    int attempts;             /* that have failed since the last loop */
    int supporters;           /* attempts in a row that have asked for `correction` */
    Pose believed, corrected; /* the last of those */
} LoopFinder;

/* `here` is the glance's pose, and its covariance given `anchor`, which was the source of the
 * graph's last survey and is so again afterwards. */
bool loop_find(LoopFinder *finder, Atlas *atlas, const Glance *glance, int anchor, Guess here,
               Loop *loop);
