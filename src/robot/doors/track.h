/* A smooth, timed way through stances, for the base and the leaf together. */
#pragma once

#include "robot/doors/stance.h"

typedef struct Knot {
    Stance stance;
    double speed; /* the most at which it may be passed, either way */
} Knot;

/* Lengths along it mix the base's travel and turn with the leaf's, in rough metres. */
typedef struct DoorTrack {
    ARRAY(Knot) knots; /* evenly spaced once finished */
    double length;
    int face; /* whose handle is held, or NO_FACE */
} DoorTrack;

/* Smooths the knots between the two ends, and times them. False if the result does not fit. */
bool door_track_finish(DoorTrack *track, const DoorSite *site);

Stance door_track_at(const DoorTrack *track, double along);

/* How fast to go on toward one end, so as to keep the limits and to stop there. */
double door_track_speed(const DoorTrack *track, const Drive *drive, double along, bool backward);

/* The place on it where the base is nearest to a pose. */
double door_track_nearest(const DoorTrack *track, Pose pose);

static inline double door_track_accel(const Drive *drive)
{
    return 0.6 * lesser(drive->accel, 1);
}
