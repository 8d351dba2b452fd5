/* One tick, stage by stage. */
#include "base/crew.h"
#include "robot/mapping.h"
#include "sim/carrying.h"
#include "sim/collisions.h"
#include "sim/commands.h"
#include "sim/crowd.h"
#include "sim/dispatching.h"
#include "sim/estimates.h"
#include "sim/hands.h"
#include "sim/lifts.h"
#include "sim/obstacles.h"
#include "sim/premises.h"
#include "sim/senses.h"
#include "sim/usage.h"

static void scan_if_due(Sim *sim, int number, int64_t step, Workspace *work)
{
    Sensor *sensor = &sim->sensors[number];
    Robot *robot = &sim->robots[number];
    if (step < sensor->next_step)
        return;
    sensor->frame = frame_compose(sim->scene.bodies.items[number].frame, robot->scan.mount);
    lidar_scan(&robot->scan, sensor->frame, &sim->scene, number, &sensor->noise, &work->lidar);
    int substep = (int)(step % sim->steps_per_tick);
    if (robot->belief.estimator)
        belief_note_scan(robot, substep > 0 ? (double)substep / sim->steps_per_tick : 1);
    robot->scan_is_new = true;
    double steps_per_scan = sim->steps_per_tick * TICKS_PER_SECOND / robot->spec->lidar.rate;
    sensor->next_step = (int64_t)((double)++sensor->scans * steps_per_scan + 1 - 1e-6);
}

static void run_robot(Sim *sim, int number, int substep, Workspace *work)
{
    scan_if_due(sim, number, (int64_t)sim->tick * sim->steps_per_tick + substep, work);
    if (substep > 0)
        return;
    Robot *robot = &sim->robots[number];
    if (robot->mapping)
        mapping_observe(robot, work);
    else
        belief_observe(robot);
    if (sim_is_driven(sim, number) && sim->tick >= robot->stalled_until &&
        robot->spec->behaviour != BEHAVIOUR_EXTERNAL)
        robot->command = robot->remote;
    else
        robot_tick(robot, work);
    if (robot->mapping)
        explore_collect(robot);
}

typedef struct Substep {
    Sim *sim;
    int number;
} Substep;

static void run_robot_in_crew(void *context, int number, int member)
{
    const Substep *substep = context;
    run_robot(substep->sim, number, substep->number, &substep->sim->workspaces[member]);
}

/* Each robot reads the frozen scene and writes only to itself, so the order does not matter. */
static void run_robots(Sim *sim, int substep)
{
    scene_index(&sim->scene);
    if (sim->crew)
        crew_run(sim->crew, run_robot_in_crew, &(Substep){sim, substep});
    else
        for (int i = 0; i < sim->robot_count; i++)
            run_robot(sim, i, substep, sim->workspaces);
    if (sim->senses)
        senses_note(sim, substep);
}

static void gather_commands_and_events(Sim *sim)
{
    for (int i = 0; i < sim->robot_count; i++) {
        Robot *robot = &sim->robots[i];
        world_command(sim->world, i, robot->command);
        ARRAY_EACH (event, robot->events)
            ARRAY_PUSH(sim->events, *event);
        robot->events.count = 0;
    }
}

static void read_bodies(Sim *sim)
{
    for (int i = 0; i < sim->first_body[BODY_LIFT]; i++)
        sim->scene.bodies.items[i].frame = world_body(sim->world, i)->frame;
    for (int i = 0; i < sim->robot_count; i++) {
        const BodyState *body = world_body(sim->world, i);
        if (!sim->robots[i].belief.estimator)
            sim->robots[i].pose = body->pose;
        sim->robots[i].twist = body->twist;
    }
}

static void advance_world(Sim *sim)
{
    estimates_zero_wheels(sim);
    for (int substep = 0; substep < sim->steps_per_tick; substep++) {
        if (substep > 0 && sim->scans_between_ticks) {
            read_bodies(sim);
            run_robots(sim, substep);
        }
        hands_move_leaves(sim, substep);
        const Contacts *contacts = world_step(sim->world);
        ARRAY_EACH (contact, *contacts)
            count_collision(sim, *contact);
    }
    read_bodies(sim);
    estimates_read_wheels(sim);
    doors_read(sim);
}

/* A live command must leave no trace in the steps before it, or a replay would differ there. */
static void hash_state(Sim *sim)
{
    uint64_t hash = hash_bits(sim->hash, (uint64_t)sim->events.count);
    for (int i = 0; i < TASK_STATUS_COUNT; i++)
        hash = hash_bits(
            hash, (uint64_t)(sim->board.counts[i] - (i == TASK_QUEUED ? sim->tasks_to_come : 0)));
    for (const Robot *robot = sim->robots; robot < sim->robots + sim->robot_count; robot++) {
        Pose pose = sim_true_pose(sim, (int)(robot - sim->robots));
        double numbers[] = {pose.at.x,
                            pose.at.y,
                            pose.yaw,
                            robot->twist.linear.x,
                            robot->twist.linear.y,
                            robot->twist.turn,
                            robot->job.task,
                            robot->scan.ranges[sim->tick % robot->scan.beams->count]};
        uint64_t own = robot->state;
        for (int i = 0; i < COUNT_OF(numbers); i++)
            own = hash_number(own, numbers[i]);
        hash = hash_bits(hash, own);
    }
    sim->hash = hash;
}

static void begin_tick(Sim *sim)
{
    if (sim->tick_has_begun)
        return;
    sim->tick_has_begun = true;
    sim->events.count = 0;
    sim->board.tick = sim->tick;
    for (int i = 0; i < sim->threads; i++)
        sim->workspaces[i].tick = sim->tick;
}

void sim_take_due_commands(Sim *sim)
{
    adopt_new_tasks(sim);
    adopt_new_obstacles(sim);
    begin_tick(sim);
    apply_due_commands(sim);
}

void sim_step(Sim *sim)
{
    begin_tick(sim);
    apply_due_commands(sim);
    estimates_brief_traffic(sim);
    dispatch_with_teams(sim);
    lifts_work(sim);
    if (sim->has_traffic)
        traffic_arbitrate(&sim->traffic);
    doors_direct(sim);
    run_robots(sim, 0);
    steer_teams(sim);
    if (sim->has_traffic)
        traffic_interlock(&sim->traffic);
    command_teams(sim);
    doors_work(sim);
    gather_commands_and_events(sim);
    board_collect(&sim->board);
    crowd_walk(sim->crowd);
    advance_world(sim);
    measure_loads(sim);
    run_batteries(sim);
    premises_watch_zones(sim);
    usage_measure(sim);
    hash_state(sim);
    sim->tick++;
    sim->tick_has_begun = false;
}
