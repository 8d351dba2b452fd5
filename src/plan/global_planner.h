/* What every global planner is asked and answers. */
#pragma once

#include "plan/grid_search.h"

typedef enum GlobalPlannerKind { GLOBAL_ASTAR, GLOBAL_DIJKSTRA } GlobalPlannerKind;

extern const char *const global_planner_names[];

typedef enum PlanResult {
    PLAN_FOUND,
    PLAN_START_BLOCKED,
    PLAN_GOAL_BLOCKED,
    PLAN_NO_WAY,
} PlanResult;

typedef struct GlobalRequest {
    GlobalPlannerKind planner;
    Pose start, goal;
    double goal_slack; /* how far the path may end from a goal that the robot does not fit at */
    double cost_limit; /* in metres, with tolls; a dearer path counts as none */
} GlobalRequest;

/* Working memory for one thread. Zeroed is ready. */
typedef struct PlanScratch {
    Costmap costmap;
    GridSearch search;
    Polyline path; /* the result */
    Polyline spare;
} PlanScratch;

/* Plans on scratch->costmap, and leaves the path as the planner made it. */
PlanResult plan_raw(const GlobalRequest *request, PlanScratch *scratch);

/* The same, then smoothed into evenly spaced points from the very start to the very goal. */
PlanResult plan_smooth(const GlobalRequest *request, PlanScratch *scratch);

void plan_scratch_free(PlanScratch *scratch);
