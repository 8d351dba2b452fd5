#include "support/local_rig.h"

LocalRig *local_rig_new(const Box *rooms, int room_count, Vehicle vehicle, Vec from, Vec to)
{
    LocalRig *rig = NEW(LocalRig);
    OrdError error;
    if (!grid_from_rooms(&rig->grid, rooms, room_count, 0.05, &error))
        abort();
    rig->field = field_build(&rig->grid, true);
    rig->vehicle = vehicle;
    rig->around = (Surroundings){.field = &rig->field, .vehicle = &rig->vehicle};
    rig->settings = default_local_settings;
    rig->random = random_stream(1, 1);
    costmap_reset(&rig->plan.costmap, &rig->field, vehicle.shape.inscribed, &default_inflation);
    GlobalRequest request = {
        .planner = GLOBAL_ASTAR, .start = {from, 0}, .goal = {to, 0}, .cost_limit = INFINITY};
    if (plan_smooth(&request, &rig->plan) != PLAN_FOUND)
        abort();
    route_build(&rig->route, &rig->plan.path, &rig->plan.costmap, &rig->vehicle, 0, NAN);
    return rig;
}

void local_rig_free(LocalRig *rig)
{
    local_scratch_free(&rig->scratch);
    local_memory_free(&rig->memory);
    free(rig->route.points.items);
    free(rig->around.tracks.items);
    buckets_free(&rig->around.points);
    plan_scratch_free(&rig->plan);
    field_free(&rig->field);
    grid_free(&rig->grid);
    free(rig);
}

void local_rig_add_pillar(LocalRig *rig, Vec centre, double radius)
{
    for (int i = 0; i < 60; i++)
        buckets_add(&rig->around.points,
                    vec_add(centre, vec_scale(vec_heading(i * PI / 30), radius)), POINT_FIXED);
    buckets_sort(&rig->around.points, 0.4);
}

LocalRequest local_rig_request(LocalRig *rig, Pose pose, Twist twist, int tick)
{
    double along = route_project(&rig->route, pose.at, 0, rig->route.length),
           top = rig->vehicle.drive.max_speed;
    return (LocalRequest){.settings = &rig->settings,
                          .around = &rig->around,
                          .route = &rig->route,
                          .along = along,
                          .to_goal = rig->route.length - along,
                          .pose = pose,
                          .twist = twist,
                          .outer_limit = top,
                          .speed_limit = top,
                          .tick = tick,
                          .unit = vector_unit_best(),
                          .random = &rig->random,
                          .memory = &rig->memory,
                          .scratch = &rig->scratch};
}
