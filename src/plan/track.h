/* Something that moves, as a disc with a constant velocity. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

/* Planners keep off the ground that a track is about to cover, too. Otherwise backing straight away
 * from it would look as good as stepping aside. */
#define TRACK_LEAD 1.5
#define TRACK_BERTH 0.25 /* and they leave it this much more room than a wall */

typedef struct Track {
    Vec at, velocity;
    double radius;
} Track;

typedef ARRAY(Track) Tracks;

static inline Vec track_at(const Track *track, double seconds)
{
    return vec_add(track->at, vec_scale(track->velocity, seconds));
}
