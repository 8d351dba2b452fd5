/* What every global planner is asked and answers. */
#pragma once

#include "base/random.h"
#include "plan/course.h"
#include "plan/global_settings.h"
#include "plan/planner_fault.h"
#include "plan/route.h"

typedef enum GlobalPlannerKind {
    GLOBAL_ASTAR,
    GLOBAL_DIJKSTRA,
    GLOBAL_THETA_STAR,
    GLOBAL_HYBRID_ASTAR,
    GLOBAL_RRT,
    GLOBAL_RRT_STAR,
    GLOBAL_PRM,
    GLOBAL_PLANNER_COUNT,
} GlobalPlannerKind;

/* The built-in ones, then any that were added, then NULL. */
extern const char *global_planner_names[];

typedef enum PlanResult {
    PLAN_FOUND,
    PLAN_START_BLOCKED,
    PLAN_GOAL_BLOCKED,
    PLAN_NO_WAY,
} PlanResult;

typedef struct GlobalRequest {
    GlobalPlannerKind planner;
    Pose start, goal;  /* either yaw may be NAN, for any */
    double goal_slack; /* how far the path may end from a goal that the robot does not fit at */
    double cost_limit; /* in metres, with tolls; a dearer path counts as none */

    /* A* and Dijkstra need none of these. */
    const GlobalSettings *settings;
    const Vehicle *vehicle;
    Random *random;
    PlannerFault *fault; /* may be NULL */
} GlobalRequest;

/* What Theta* knows of a node of the costmap. */
typedef struct ThetaNode {
    double cost;
    int parent;
    bool reached, settled;
} ThetaNode;

/* Working memory for one thread. Zeroed is ready. */
typedef struct PlanScratch {
    Costmap costmap;
    GridSearch search;
    ThetaNode *theta_nodes; /* all zero between plans */
    size_t theta_capacity;
    Polyline path; /* the result */
    Course course; /* the same with its headings, from Hybrid A*; else empty */
    Polyline spare;
} PlanScratch;

/* Plans on scratch->costmap, and leaves the path as the planner made it. */
PlanResult plan_raw(const GlobalRequest *request, PlanScratch *scratch);

/* The same, as evenly spaced points from the very start to the very goal. */
PlanResult plan_even(const GlobalRequest *request, PlanScratch *scratch);

/* The same again, but smoothed. */
PlanResult plan_smooth(const GlobalRequest *request, PlanScratch *scratch);

void plan_scratch_free(PlanScratch *scratch);

static inline bool planner_keeps_to_grid(GlobalPlannerKind planner)
{
    return planner == GLOBAL_ASTAR || planner == GLOBAL_DIJKSTRA;
}

/* The planners themselves. Each fills scratch->path, and is given a goal that the robot fits at.
 * Theta* and the sampling planners are given such a start too. */
typedef bool GlobalPlanner(const GlobalRequest *request, PlanScratch *scratch);

GlobalPlanner astar_plan, dijkstra_plan, theta_star_plan, hybrid_astar_plan, rrt_plan,
    rrt_star_plan, prm_plan;

/* Returns its kind. It joins places by straight lines, as Theta* does. The caller keeps to
 * MOST_OWN_PLANNERS. */
int global_planner_add(const char *name, GlobalPlanner *planner);
