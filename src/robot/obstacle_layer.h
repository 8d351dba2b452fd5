/* The costmap's obstacle layer: lidar returns that neither the map nor the fleet explains. It is a
 * list of points, so its size follows what the robot has seen and not the size of the map. */
#pragma once

#include "lidar/lidar.h"
#include "map/distance_field.h"
#include "robot/peer.h"
#include "robot/people/figures.h"
#include "robot/tracker.h"

#define MARKING_RANGE 6.0

typedef struct Mark {
    Vec at;
    int first_seen, seen; /* ticks */
    bool moving;          /* it lies where the scan before saw nothing, or on something that does */
    bool on_figure;       /* it is no return, but part of the ring drawn round a person */
} Mark;

typedef ARRAY(Mark) Marks;

/* Zeroed is empty. */
typedef struct ObstacleLayer {
    Marks near, far;   /* only the near ones are looked at every tick */
    Outline suspected; /* points round where it started that no beam has passed yet */
    Tracker tracker;
    bool expects_people;
    Figures figures;
    Vec sorted_at;
    Scan previous;
    int previous_tick;
} ObstacleLayer;

typedef struct Sighting {
    const Scan *scan;
    Frame frame; /* where the robot believes its lidar was */
    const DistanceField *walls;
    const Peers *peers;
    int tick;
    double leeway; /* how far off that belief may be */
} Sighting;

/* Working memory for one thread. Zeroed is ready. */
typedef struct MarkIndex {
    int *by_cell;
    IntArray beams;     /* those that may end on something unmapped */
    Polyline hits;      /* the returns that nothing explains */
    IntArray clustered; /* the marks of the cluster being gathered */
} MarkIndex;

/* Clears the marks that beams now pass through, and marks the new returns. */
void obstacle_layer_update(ObstacleLayer *layer, const Sighting *sighting, MarkIndex *index);

/* Rings each figure with marks, which count as moving unless routes are planned round it. */
void obstacle_layer_draw_figures(ObstacleLayer *layer);

void mark_index_free(MarkIndex *index);

/* Drops all suspicion, and forgets the near marks that the last scan did not renew, but for those
 * within `spared`. */
void obstacle_layer_forget_unseen(ObstacleLayer *layer, Vec centre, double spared);

/* For a robot that was not where it thought. */
void obstacle_layer_forget_all(ObstacleLayer *layer);

void obstacle_layer_free(ObstacleLayer *layer);
