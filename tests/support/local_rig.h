/* A local planner on its own: a floor, a route across it, and requests to steer along it. */
#pragma once

#include "plan/global_planner.h"
#include "plan/local_scratch.h"

typedef struct LocalRig {
    Grid grid;
    DistanceField field;
    PlanScratch plan;
    Vehicle vehicle;
    Surroundings around;
    Route route;
    LocalSettings settings;
    Random random;
    LocalMemory memory;
    LocalScratch scratch;
} LocalRig;

/* The route is planned before any points are added to `around`, so it knows nothing of them. */
LocalRig *local_rig_new(const Box *rooms, int room_count, Vehicle vehicle, Vec from, Vec to);
void local_rig_free(LocalRig *rig);

void local_rig_add_pillar(LocalRig *rig, Vec centre, double radius);

LocalRequest local_rig_request(LocalRig *rig, Pose pose, Twist twist, int tick);
