#include "plan/local_planner.h"

const char *const local_planner_names[] = {"pursuit", "dwa", NULL};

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
};

Twist local_steer(const LocalRequest *request)
{
    static LocalPlanner *const planners[] = {
        [LOCAL_PURSUIT] = pursuit_steer, [LOCAL_DWA] = dwa_steer};
    return planners[request->settings->planner](request);
}

double local_heading_error(const LocalRequest *request)
{
    const RoutePoint *here = route_point(request->route, request->along);
    double lead = 0.1 + 0.4 * vec_length(request->twist.linear);
    const RoutePoint *ahead = route_point(request->route, request->along + lead);
    return wrap_angle((here->tight && !ahead->tight ? here : ahead)->heading - request->pose.yaw);
}
