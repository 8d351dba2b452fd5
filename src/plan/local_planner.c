#include "plan/local_scratch.h"
#include "plan/own_planners.h"

enum { BUILT_IN = LOCAL_APF + 1, MOST_PLANNERS = BUILT_IN + MOST_OWN_PLANNERS };

const char *local_planner_names[MOST_PLANNERS + 1] = {"pursuit", "dwa",  "rollout", "teb",
                                                      "mpc",     "mppi", "apf",     NULL};

static LocalPlanner *planners[MOST_PLANNERS] = {
    [LOCAL_PURSUIT] = pursuit_steer, [LOCAL_DWA] = dwa_steer, [LOCAL_ROLLOUT] = rollout_steer,
    [LOCAL_TEB] = teb_steer,         [LOCAL_MPC] = mpc_steer, [LOCAL_MPPI] = mppi_steer,
    [LOCAL_APF] = apf_steer};

int local_planner_add(const char *name, LocalPlanner *planner)
{
    int kind = BUILT_IN;
    while (planners[kind])
        kind++;
    planners[kind] = planner;
    local_planner_names[kind] = name;
    return kind;
}

Twist local_steer(const LocalRequest *request)
{
    LocalMemory *memory = request->memory;
    LocalPlannerKind planner = request->settings->planner;
    memory->warm =
        request->tick > 0 && request->tick == memory->next_tick && planner == memory->planner;
    memory->next_tick = request->tick + 1;
    memory->planner = planner;
    memory->trajectory.count = 0;
    return planners[planner](request);
}

double local_heading_error(const LocalRequest *request)
{
    const RoutePoint *here = route_point(request->route, request->along);
    double lead = 0.1 + 0.4 * vec_length(request->twist.linear);
    const RoutePoint *ahead = route_point(request->route, request->along + lead);
    return wrap_angle((here->tight && !ahead->tight ? here : ahead)->heading - request->pose.yaw);
}
