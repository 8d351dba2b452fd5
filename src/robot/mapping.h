/* A robot that makes its own map, and plans on that. What it has not seen it takes to be free. */
#pragma once

#include "localise/slam/slam.h"
#include "robot/explore.h"

typedef struct Mapping {
    Slam *slam;                    /* the robot's estimator */
    DistanceField walls, keep_out; /* the second only among keep-out zones */
    int refreshed_at;              /* the tick */
    bool route_is_stale;           /* a wall has since been mapped on it */
    Explorer explorer;

    /* For telling which returns are no part of the floor. */
    IntArray near_doors;
    double margin;
} Mapping;

/* Gives the robot its `mapping` and its `map`. The belief is to own the estimator. */
Estimator *mapping_begin(Robot *robot);
void mapping_free(Mapping *mapping);

/* In place of belief_observe. */
void mapping_observe(Robot *robot, Workspace *work);

/* Brings the fields that it plans on up to date with the map. */
void mapping_refresh(Robot *robot, int tick);

/* Whether a mark may be a shut door that its drift has put out of place. */
bool mapping_suspects_door(const Robot *robot, Vec at);

/* The floor that it has seen to be free, in square metres. */
double mapping_area(const Mapping *mapping);

static inline const Occupancy *mapping_occupancy(const Mapping *mapping)
{
    return &mapping->slam->atlas.occupancy;
}

static inline bool robot_is_exploring(const Robot *robot)
{
    return robot->spec->explores && !robot->mapping->explorer.finished;
}
