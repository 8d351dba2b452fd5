/* What local planners keep: for one robot between ticks, and for one thread as working memory. */
#pragma once

#include "plan/kernels.h"
#include "plan/mpc_problem.h"
#include "plan/teb_band.h"

typedef ARRAY(Band) Bands;

/* Zeroed is ready. */
typedef struct LocalMemory {
    bool warm; /* the same planner ran on the tick before */
    int next_tick;
    LocalPlannerKind planner;
    Vec scene_origin; /* of the scene that the plans below are in */
    ARRAY(Twist) controls;
    Bands bands;
    MpcPlan *mpc;
    ARRAY(char) own;     /* a plug-in's */
    Polyline trajectory; /* in the map frame, to be shown; empty for a planner that holds one arc */
} LocalMemory;

typedef struct VelocitySample {
    Twist twist;
    double cost;
} VelocitySample;

typedef ARRAY(VelocitySample) VelocitySamples;

/* Zeroed is ready. */
typedef struct LocalScratch {
    LocalScene scene;
    Solver solver;
    VelocitySamples samples;
    ARRAY(Controls) controls;
    ARRAY(float) weights, normals;
} LocalScratch;

void local_memory_free(LocalMemory *memory);
void local_scratch_free(LocalScratch *scratch);
