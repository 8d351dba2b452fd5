/* Something that moves, as a disc with a constant velocity. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

/* Planners keep off the ground that a track is about to cover, too. Otherwise backing straight away
 * from it would look as good as stepping aside. */
#define TRACK_LEAD 1.5
#define TRACK_BERTH 0.25 /* and they leave it this much more room than a wall */

typedef struct ObstacleTrack {
    Vec at, velocity;
    double radius;
} ObstacleTrack;

typedef ARRAY(ObstacleTrack) ObstacleTracks;

static inline Vec track_at(const ObstacleTrack *track, double seconds)
{
    return vec_add(track->at, vec_scale(track->velocity, seconds));
}
