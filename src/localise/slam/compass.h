/* Most floors have their walls at right angles. On one that has shown itself to be so, the next
 * long wall gives back a heading that was lost while crossing open floor. */
#pragma once

#include "localise/slam/glance.h"
#include "localise/slam/pose_graph.h"

/* Keyframes in a row whose walls were all out of square by the same angle. */
typedef struct Streak {
    Vec from;
    double miss; /* their mean */
    int count;
} Streak;

/* Zeroed is ready. */
typedef struct Compass {
    IntArray bearers; /* the keyframes whose headings go by the walls; the first defines them */
    double walls;     /* their direction, as that one saw it */
    int square, skew; /* keyframes of sure heading that found walls that way, and another way */
    Streak streak;
} Compass;

/* Of a new keyframe, from which the graph was last surveyed. Returns whether that has been given a
 * heading, so that the graph should be fitted again. */
bool compass_read(Compass *compass, PoseGraph *graph, int keyframe, const Patches *patches);

void compass_free(Compass *compass);
