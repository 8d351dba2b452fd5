/* Follows the things that the lidar sees move, and estimates their velocities. */
#pragma once

#include "plan/track.h"

typedef struct Tracked {
    ObstacleTrack track;
    int seen; /* the tick */
    int sightings;
    bool of_figure; /* a copy, which the tracker does not keep up */
} Tracked;

/* Zeroed is empty. */
typedef ARRAY(Tracked) Tracker;

/* Neighbouring returns of one scan that neither the map nor the fleet explains. */
typedef struct Cluster {
    Vec first, last;
    double nearest; /* its least range */
    bool moving;    /* some return lies where the scan before saw nothing */
} Cluster;

/* Returns whether the cluster belongs to something that is known to move. */
bool tracker_observe(Tracker *tracker, const Cluster *cluster, Vec lidar, int tick);

/* A track that something else keeps up. It lasts until the tracker next forgets. */
void tracker_borrow(Tracker *tracker, ObstacleTrack track, int seen);

void tracker_forget_lost(Tracker *tracker, int tick);

bool tracked_is_moving(const Tracked *tracked);
