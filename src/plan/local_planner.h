/* What every local planner is asked and answers, ten times a second. */
#pragma once

#include "base/random.h"
#include "base/vector_unit.h"
#include "plan/local_settings.h"
#include "plan/planner_fault.h"
#include "plan/surroundings.h"

typedef struct LocalRequest {
    const LocalSettings *settings;
    const Surroundings *around;
    const Route *route;
    double along;   /* the robot's place on the route */
    double to_goal; /* along the route, or straight to its end if that is further */
    Pose pose;
    Twist twist;
    const struct Scan *scan;
    double outer_limit; /* on its speed, from traffic and from what its lidar sees */
    double speed_limit; /* the same, and from the route's bends, room, headings and end */
    int tick;
    VectorUnit unit;
    Random *random;
    struct LocalMemory *memory;
    struct LocalScratch *scratch;
    PlannerFault *fault; /* may be NULL */
} LocalRequest;

/* Zero when the planner finds no way on. */
typedef Twist LocalPlanner(const LocalRequest *request);

LocalPlanner pursuit_steer, dwa_steer, rollout_steer, teb_steer, mpc_steer, mppi_steer, apf_steer;

Twist local_steer(const LocalRequest *request);

/* Returns its kind. The caller keeps to MOST_OWN_PLANNERS. */
int local_planner_add(const char *name, LocalPlanner *planner);

/* Whether it plans round where moving things will be. */
static inline bool local_planner_predicts(LocalPlannerKind planner)
{
    return planner == LOCAL_TEB || planner == LOCAL_MPC || planner == LOCAL_MPPI;
}

/* How far a holonomic robot has to turn to the heading that its route asks for. */
double local_heading_error(const LocalRequest *request);
