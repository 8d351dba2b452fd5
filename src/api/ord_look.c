/* Looking into a run. Nothing here changes a result. */
#include "api/handles.h"
#include "sim/dispatching.h"

void looks_free(Looks *looks)
{
    text_free(&looks->events);
    text_free(&looks->report);
    free(looks->ranges);
    free(looks->robots.items);
    free(looks->stations.items);
}

bool ord_sim_is_done(const OrdSim *sim)
{
    return sim_has_ended(sim->run.sim);
}

int ord_sim_robot_count(const OrdSim *sim)
{
    return sim->run.sim->robot_count;
}

static OrdPose pose_on(const Floors *floors, int floor, Pose world)
{
    return public_pose((Pose){floor_from_world(floors, floor, world.at), world.yaw});
}

const OrdRobot *ord_sim_robot(OrdSim *sim, int robot)
{
    const Sim *running = sim->run.sim;
    if (robot < 0 || robot >= running->robot_count)
        return NULL;
    const Robot *mind = &running->robots[robot];
    const BodyState *body = world_body(running->world, robot);
    const Battery *battery = sim_battery(running, robot);
    ARRAY_RESIZE(sim->looks.robots, running->robot_count);
    ShownRobot *shown = &sim->looks.robots.items[robot];
    const Floors *floors = &running->scenario->floors;
    int floor = floor_at(floors, body->pose.at);
    shown->lidar = public_lidar(&mind->scan);
    shown->robot = (OrdRobot){
        .size = sizeof(OrdRobot),
        .name = mind->spec->name,
        .state = state_names[mind->state],
        .task = mind->job.task >= 0 ? running->board.tasks.items[mind->job.task].spec.id : NULL,
        .floor = floor,
        .pose = pose_on(floors, floor, body->pose),
        .estimate = pose_on(floors, floor, mind->pose),
        .twist = public_twist(body->twist),
        .collisions = mind->counts.collisions,
        .vehicle = public_vehicle(&mind->spec->vehicle, &shown->vehicle),
        .lidar = &shown->lidar,
        .charge = battery ? battery->charge : NAN};
    return &shown->robot;
}

const OrdStation *ord_sim_station(OrdSim *sim, int station)
{
    const Scenario *scenario = sim->run.sim->scenario;
    if (station < 0 || station >= scenario->stations.count)
        return NULL;
    const Station *found = &scenario->stations.items[station];
    int floor = floor_at(&scenario->floors, found->pose.at);
    ARRAY_RESIZE(sim->looks.stations, scenario->stations.count);
    OrdStation *shown = &sim->looks.stations.items[station];
    *shown = (OrdStation){.size = sizeof(OrdStation),
                          .name = found->name,
                          .floor = floor,
                          .pose = pose_on(&scenario->floors, floor, found->pose)};
    return shown;
}

const char *ord_sim_floor_name(const OrdSim *sim, int floor)
{
    const Floors *floors = &sim->run.sim->scenario->floors;
    return floor >= 0 && floor < floors->count ? floor_name(floors, floor) : NULL;
}

void ord_sim_read_motion(const OrdSim *sim, OrdPose *poses, OrdTwist *twists, int *floors)
{
    const Sim *running = sim->run.sim;
    for (int i = 0; i < running->robot_count; i++) {
        const BodyState *body = world_body(running->world, i);
        int floor = floor_at(&running->scenario->floors, body->pose.at);
        if (poses)
            poses[i] = pose_on(&running->scenario->floors, floor, body->pose);
        if (twists)
            twists[i] = public_twist(body->twist);
        if (floors)
            floors[i] = floor;
    }
}

/* With copies of the robot's scan and noise, so its own next scan is the same again. */
static const float *scan_ahead(OrdSim *sim, int robot)
{
    Sim *running = sim->run.sim;
    Looks *looks = &sim->looks;
    Scan scan = running->robots[robot].scan;
    Random noise = running->sensors[robot].noise;
    if (looks->range_capacity < scan.beams->padded) {
        free(looks->ranges);
        looks->range_capacity = scan.beams->padded;
        looks->ranges = beams_new_floats(looks->range_capacity);
    }
    if (!looks->scene_is_indexed)
        scene_index(&running->scene);
    looks->scene_is_indexed = true;
    scan.ranges = looks->ranges;
    lidar_scan(&scan, frame_compose(running->scene.bodies.items[robot].frame, scan.mount),
               &running->scene, robot, &noise, &running->workspaces->lidar);
    return scan.ranges;
}

int ord_sim_read_scan(OrdSim *sim, int robot, float *ranges, int capacity)
{
    const Sim *running = sim->run.sim;
    if (robot < 0 || robot >= running->robot_count)
        return 0;
    const Scan *latest = &running->robots[robot].scan;
    bool due =
        (int64_t)running->tick * running->steps_per_tick >= running->sensors[robot].next_step;
    if (capacity > 0)
        memcpy(ranges, due ? scan_ahead(sim, robot) : latest->ranges,
               (size_t)lesser_int(capacity, latest->beams->count) * sizeof(float));
    return latest->beams->count;
}

void looks_keep_events(OrdSim *sim)
{
    Looks *looks = &sim->looks;
    if (looks->events_tick == sim->run.sim->tick)
        return;
    looks->events_tick = sim->run.sim->tick;
    Output output = {.text = looks->events};
    text_truncate(&output.text, 0);
    events_format.step(&output, &sim->run);
    looks->events = output.text;
}

const char *ord_sim_events(OrdSim *sim)
{
    looks_keep_events(sim);
    return text_string(&sim->looks.events);
}

const char *ord_sim_report(OrdSim *sim)
{
    Text *text = &sim->looks.report;
    text_truncate(text, 0);
    cJSON *so_far = NULL;
    if (!sim->run.report) {
        run_note_timing(sim);
        so_far = report_build(&sim->run);
    }
    report_print(text, &sim->run, so_far ? so_far : sim->run.report, NULL);
    cJSON_Delete(so_far);
    return text->items;
}
