/* Mapping while localising, by a pose graph. Each scan is matched against the keyframes round it.
 * When a place is known again, the whole graph is fitted anew and the map redrawn. */
#pragma once

#include "localise/odometry.h"
#include "localise/slam/compass.h"
#include "localise/slam/loops.h"

typedef struct Slam {
    Estimator base;
    DriveKind drive;
    OdometryNoise noise;
    bool closes_loops;
    Sieve sieve; /* its owner may set it before each scan */

    Atlas atlas;
    int anchor;        /* the keyframe that it is at */
    Matrix covariance; /* of its pose, given the keyframes round that */
    Sketch sketch;     /* of those */
    Glance glance;
    LoopFinder finder;
    Compass compass;
    bool has_moved;    /* since the last scan */
    Pose reviewed_at;  /* where it last asked whether to keep a scan */
    int scans_since;   /* then */
    int loops;         /* closed so far */
    int refits;        /* of the graph, for those or for the compass */
    double correction; /* how far the last of these moved its pose */
} Slam;

/* The map frame is the one in which it starts at `start`. */
Estimator *slam_new(Pose start, DriveKind drive, const OdometryNoise *noise, bool closes_loops);
