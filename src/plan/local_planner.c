#include "plan/local_scratch.h"
#include "plan/own_planners.h"

enum { BUILT_IN = LOCAL_APF + 1, MOST_PLANNERS = BUILT_IN + MOST_OWN_PLANNERS };

const char *local_planner_names[MOST_PLANNERS + 1] = {"pursuit", "dwa",  "rollout", "teb",
                                                      "mpc",     "mppi", "apf",     NULL};

static LocalPlanner *planners[MOST_PLANNERS] = {
    [LOCAL_PURSUIT] = pursuit_steer, [LOCAL_DWA] = dwa_steer, [LOCAL_ROLLOUT] = rollout_steer,
    [LOCAL_TEB] = teb_steer,         [LOCAL_MPC] = mpc_steer, [LOCAL_MPPI] = mppi_steer,
    [LOCAL_APF] = apf_steer};

const LocalSettings default_local_settings = {
    .planner = LOCAL_PURSUIT,
    .pursuit = {.lookahead_time = 0.8,
                .min_lookahead = 0.25,
                .max_lookahead = 1.2,
                .rotate_angle = 0.8,
                .collision_time = 0.5},
    .dwa = {.horizon = 1.2,
            .speed_samples = 5,
            .turn_samples = 9,
            .path_weight = 2,
            .heading_weight = 0.5,
            .speed_weight = 1.5,
            .clearance_weight = 3},
    .rollout = {.horizon = 1.2,
                .speed_samples = 5,
                .turn_samples = 9,
                .path_weight = 3,
                .heading_weight = 0.5,
                .speed_weight = 1.0,
                .clearance_weight = 3},
    .teb = {.dt = 0.3,
            .dt_hysteresis = 0.1,
            .inner_iterations = 5,
            .outer_iterations = 4,
            .look_ahead = 5,
            .via_spacing = 1,
            .clearance = 0.25,
            .classes = 4,
            .time_weight = 1,
            .speed_weight = 4,
            .accel_weight = 10,
            .nonholonomic_weight = 1000,
            .forward_weight = 500,
            .obstacle_weight = 50,
            .via_weight = 0.75},
    .mpc = {.stages = 15,
            .dt = 0.2,
            .inner_iterations = 3,
            .outer_iterations = 3,
            .clearance = 0.2,
            .lag_weight = 1,
            .path_weight = 6,
            .heading_weight = 0.5,
            .rate_weight = 0.5},
    .mppi = {.rollouts = 1000,
             .steps = 35,
             .temperature = 0.06,
             .speed_noise = 0.4,
             .turn_noise = 0.4,
             .progress_weight = 2,
             .path_weight = 3,
             .heading_weight = 0.8,
             .clearance_weight = 6,
             .control_weight = 2},
    .apf = {.lookahead = 0.8, .influence = 0.4, .repulsion = 0.004},
};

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

void local_memory_free(LocalMemory *memory)
{
    free(memory->controls.items);
    free(memory->bands.items);
    free(memory->mpc);
    free(memory->own.items);
    free(memory->trajectory.items);
}

void local_scratch_free(LocalScratch *scratch)
{
    local_scene_free(&scratch->scene);
    solver_free(&scratch->solver);
    free(scratch->samples.items);
    free(scratch->controls.items);
    free(scratch->weights.items);
    free(scratch->normals.items);
}

double local_heading_error(const LocalRequest *request)
{
    const RoutePoint *here = route_point(request->route, request->along);
    double lead = 0.1 + 0.4 * vec_length(request->twist.linear);
    const RoutePoint *ahead = route_point(request->route, request->along + lead);
    return wrap_angle((here->tight && !ahead->tight ? here : ahead)->heading - request->pose.yaw);
}
