/* Setting a run up and taking it down. */
#include "sim/sim.h"

#include "base/crew.h"
#include "robot/streams.h"
#include "sim/carrying.h"
#include "sim/commands.h"
#include "sim/crowd.h"
#include "sim/dispatching.h"
#include "sim/estimates.h"
#include "sim/lifts.h"
#include "sim/mappers.h"
#include "sim/obstacles.h"
#include "sim/premises.h"
#include "sim/senses.h"
#include "sim/usage.h"

/* A robot's two random streams. */
enum { STREAM_MIND, STREAM_LIDAR, STREAMS };

const char *const body_kind_names[BODY_KINDS] = {"robot",   "person", "door",
                                                 "payload", "lift",   "obstacle"};

void sim_show_body(Sim *sim, int body, const Shape *shape, const char *name)
{
    sim->scene.bodies.items[body] =
        (Body){.shape = shape, .frame = world_body(sim->world, body)->frame};
    sim->body_names.items[body] = name;
}

static void add_robot(Sim *sim, int number)
{
    sim->specs[number] = sim->scenario->robots.items[number];
    const RobotSpec *spec = &sim->specs[number];
    uint64_t seed = (uint64_t)sim->scenario->seed;
    uint64_t streams = ROBOT_STREAMS + (uint64_t)number * STREAMS;
    sim->robots[number] =
        robot_new(spec, site_known_map(&sim->site, spec), site_beams(&sim->site, &spec->lidar),
                  random_stream(seed, streams + STREAM_MIND));
    sim->sensors[number].noise = random_stream(seed, streams + STREAM_LIDAR);
    world_add_robot(sim->world, number, &spec->vehicle.shape, &spec->vehicle.drive, spec->mass,
                    spec->start);
    sim->robots[number].pose = world_body(sim->world, number)->pose;
    sim_show_body(sim, number, &spec->vehicle.shape, spec->name);
    premises_brief_robot(sim, number);
    sim->has_wanderers |= spec->behaviour == BEHAVIOUR_WANDER;
    sim->scans_between_ticks |= fabs(remainder(TICKS_PER_SECOND, spec->lidar.rate)) > 1e-9;
}

static void add_bodies(Sim *sim)
{
    const Scenario *scenario = sim->scenario;
    const int counts[BODY_KINDS] = {
        [BODY_ROBOT] = sim->robot_count,        [BODY_PERSON] = scenario->people.count,
        [BODY_DOOR] = scenario->doors.count,    [BODY_PAYLOAD] = sim->robot_count / 2,
        [BODY_LIFT] = count_landings(scenario), [BODY_OBSTACLE] = scenario->obstacles.count};
    int count = 0;
    for (int kind = 0; kind < BODY_KINDS; count += counts[kind++])
        sim->first_body[kind] = count;
    sim->world = world_new(&scenario->maps.items[0], scenario->step, count);
    sim->scene.walls = &sim->site.portals;
    for (int i = 0; i < count; i++) {
        ARRAY_PUSH(sim->scene.bodies, (Body){0});
        ARRAY_PUSH(sim->body_names, NULL);
    }
    for (int i = 0; i < sim->robot_count; i++)
        add_robot(sim, i);
    sim->crowd = crowd_new(sim);
    for (int i = 0; i < scenario->obstacles.count; i++)
        if (scenario->obstacles.items[i].at_start)
            place_obstacle(sim, i);
}

static void begin_traffic(Sim *sim)
{
    ARRAY_EACH (station, sim->scenario->stations)
        buckets_add(&sim->traffic.stations, station->pose.at, 0);
    ARRAY_EACH (berth, sim->scenario->berths)
        buckets_add(&sim->traffic.stations, berth->pose.at, 0);
    traffic_begin(&sim->traffic, sim->scenario->traffic, &sim->scenario->zones);
}

Sim *sim_new_on(const Scenario *scenario, Site site)
{
    site.scenario = scenario;
    Sim *sim = NEW(Sim);
    int count = scenario->robots.count;
    *sim = (Sim){.scenario = scenario,
                 .site = site,
                 .specs = NEW_ARRAY(RobotSpec, count),
                 .robots = NEW_ARRAY(Robot, count),
                 .sensors = NEW_ARRAY(Sensor, count),
                 .robot_count = count,
                 .steps_per_tick = floor_int(TICK / scenario->step + 0.5)};
    add_bodies(sim);
    estimates_start(sim);
    doors_start(sim);
    sim->board = board_new(sim->robots, count, &sim->events);
    adopt_new_tasks(sim);
    sim->dispatching = dispatching_new(sim);
    sim->has_traffic = scenario->traffic != TRAFFIC_NONE && sim->board.worker_count > 0;
    sim->traffic = traffic_new(sim->robots, count, &scenario->rules, &sim->events);
    sim->carrying = carrying_new(sim);
    begin_traffic(sim);
    lifts_start(sim);
    sim->usage = usage_new(sim);
    sim_use_threads(sim, 1);
    return sim;
}

Sim *sim_new(const Scenario *scenario)
{
    return sim_new_on(scenario, site_new(scenario));
}

Sim *sim_restart(Sim *sim)
{
    Site site = sim->site;
    sim->site = (Site){0};
    sim_free(sim);
    return sim_new_on(site.scenario, site);
}

static void free_workspaces(Sim *sim)
{
    crew_free(sim->crew);
    for (int i = 0; i < sim->threads; i++)
        workspace_free(&sim->workspaces[i]);
    free(sim->workspaces);
}

void sim_free(Sim *sim)
{
    free_workspaces(sim);
    usage_free(sim->usage);
    carrying_free(sim->carrying);
    crowd_free(sim->crowd);
    lift_desk_free(&sim->lifts);
    traffic_free(&sim->traffic);
    dispatching_free(sim->dispatching);
    board_free(&sim->board);
    for (int i = 0; i < sim->robot_count; i++)
        robot_free(&sim->robots[i]);
    free(sim->robots);
    free(sim->specs);
    free(sim->sensors);
    senses_free(sim->senses);
    free(sim->estimating.items);
    free(sim->reckonings);
    free(sim->events.items);
    free((void *)sim->body_names.items);
    scene_free(&sim->scene);
    world_free(sim->world);
    doors_free(&sim->doors);
    site_free(&sim->site);
    free(sim);
}

/* A wanderer's step is too short to pay for a thread of its own. */
static int useful_threads(const Sim *sim)
{
    int wanderers = 0;
    for (int i = 0; i < sim->robot_count; i++)
        wanderers += sim->robots[i].spec->behaviour == BEHAVIOUR_WANDER;
    return sim->robot_count - wanderers + wanderers / 2;
}

void sim_use_threads(Sim *sim, int threads)
{
    free_workspaces(sim);
    sim->threads = greater_int(1, lesser_int(threads, useful_threads(sim)));
    sim->crew = sim->threads > 1 ? crew_new(sim->threads, sim->robot_count) : NULL;
    sim->workspaces = NEW_ARRAY(Workspace, sim->threads);
    sim->traffic.work = sim->workspaces;
}

void sim_use_vector_unit(Sim *sim, VectorUnit unit)
{
    for (int i = 0; i < sim->robot_count; i++) {
        sim->robots[i].scan.kernels = lidar_kernels_for(unit);
        sim->robots[i].vector_unit = unit;
    }
}

static bool all_at_rest(const Sim *sim)
{
    for (int i = 0; i < sim->robot_count; i++)
        if (!twist_is_zero(sim->robots[i].twist))
            return false;
    return true;
}

bool sim_has_ended(const Sim *sim)
{
    if (sim->tick >= ticks_in(sim->scenario->duration))
        return true;
    if (sim->scenario->demand.given || mappers_any_exploring(sim))
        return false;
    if (sim->board.tasks.count == 0 && crowd_is_walking(sim->crowd) && !mappers_have_explored(sim))
        return false;
    return !sim->has_wanderers && sim->next_command == sim->scenario->commands.count &&
           sim->tick >= sim->driven_until && board_open_count(&sim->board) == 0 &&
           all_at_rest(sim) && doors_have_settled(&sim->doors) && lift_desk_is_quiet(&sim->lifts) &&
           !estimates_any_searching(sim);
}

int64_t sim_ray_count(const Sim *sim)
{
    int64_t rays = 0;
    for (int i = 0; i < sim->robot_count; i++)
        rays += sim->sensors[i].scans * sim->robots[i].spec->lidar.beams;
    return rays;
}
