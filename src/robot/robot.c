/* A robot's tick, its changes of state, and the jobs that it is given. */
#include "robot/robot.h"

#include "robot/activities.h"
#include "robot/doors/errands.h"
#include "robot/doors/routing.h"
#include "robot/doors/visit.h"
#include "robot/lost.h"
#include "robot/mapping.h"
#include "robot/navigator.h"

Robot robot_new(const RobotSpec *spec, KnownMap map, const Beams *beams, Random random)
{
    static const State first_states[] = {[BEHAVIOUR_TASKS] = STATE_WAIT_FOR_GOAL,
                                         [BEHAVIOUR_WANDER] = STATE_WANDER,
                                         [BEHAVIOUR_EXTERNAL] = STATE_EXTERNAL};
    Robot robot = {.spec = spec,
                   .map = map,
                   .random = random,
                   .vector_unit = vector_unit_best(),
                   .pose = spec->start,
                   .scan = scan_new(&spec->lidar, beams),
                   .orders = {.other = NOBODY, .speed_limit = INFINITY},
                   .job.task = NO_TASK,
                   .doors = NO_DOOR_WORK,
                   .state = first_states[spec->behaviour]};
    for (int arm = 0; spec->rig && arm < spec->rig->arm_count; arm++)
        robot.doors.arms[arm].posture = spec->rig->arms[arm].folded;
    robot.wanderer = wanderer_new(&robot.scan);
    /* Without the true map, a wall may be right behind it, where its corners would swing. */
    if (spec->known_map != WORLD_MAP && !shape_is_disc(&spec->vehicle.shape))
        peer_outline(&(Peer){.shape = &spec->vehicle.shape, .frame = frame_of(spec->start)},
                     &robot.obstacles.suspected);
    return robot;
}

void robot_free(Robot *robot)
{
    mapping_free(robot->mapping);
    belief_free(&robot->belief);
    scan_free(&robot->scan);
    obstacle_layer_free(&robot->obstacles);
    navigator_free(&robot->navigator);
    courtesy_free(&robot->courtesy);
    zoning_free(&robot->zoning);
    free(robot->orders.peers.items);
    door_work_free(&robot->doors);
    free(robot->events.items);
}

void workspace_free(Workspace *work)
{
    stock_free(&work->stock);
    lidar_scratch_free(&work->lidar);
    plan_scratch_free(&work->plan);
    manoeuvre_scratch_free(&work->manoeuvre);
    buckets_free(&work->around.points);
    free(work->around.tracks.items);
    local_scratch_free(&work->local);
    mark_index_free(&work->marks);
    free(work->outline.items);
    free(work->explainers.items);
}

static void enter(Robot *robot, State next, const char *reason)
{
    ARRAY_PUSH(robot->events, (Event){.kind = "state",
                                      .robot = robot->spec->name,
                                      .from = state_names[robot->state],
                                      .to = state_names[next],
                                      .reason = reason});
    robot->state = next;
}

/* A stall suspends the machine in whatever state, and it goes on from there afterwards. */
static bool is_stalled(Robot *robot, int tick)
{
    bool stalled = tick < robot->stalled_until;
    if (stalled && robot->state != STATE_STALLED) {
        robot->interrupted = robot->state;
        enter(robot, STATE_STALLED, robot_is_flat(robot) ? REASON_BATTERY_FLAT : "stall");
    } else if (!stalled && robot->state == STATE_STALLED) {
        enter(robot, robot->interrupted, outcome_names[OUTCOME_RECOVERED]);
    }
    return stalled;
}

void robot_fire(Robot *robot, Outcome outcome)
{
    if (robot->state == STATE_STALLED) {
        robot->interrupted = state_after(robot->interrupted, outcome);
        navigator_stop(&robot->navigator);
        return;
    }
    State next = state_after(robot->state, outcome);
    if (next == robot->state)
        return;
    robot->counts.yields += next == STATE_YIELD;
    robot->counts.passes += next == STATE_PASS;
    enter(robot, next, outcome_names[outcome]);
    robot->state_ticks = 0;
    if (next == STATE_WAIT_FOR_GOAL)
        navigator_stop(&robot->navigator);
}

static void update_costmap(Robot *robot, Workspace *work)
{
    Sighting sighting = {&robot->scan,     robot->scan.frame,
                         robot->map.walls, peers_and_leaves(robot, work),
                         work->tick,       robot->belief.leeway};
    obstacle_layer_update(&robot->obstacles, &sighting, &work->marks);
}

void robot_tick(Robot *robot, Workspace *work)
{
    robot->command = AT_REST;
    if (is_stalled(robot, work->tick)) {
        navigator_track(robot);
        return;
    }
    if (robot->transit.stage == TRANSIT_RIDE) {
        robot->state_ticks++;
        robot_fire(robot, transit_prompt(robot));
        return;
    }
    if (robot_is_lost(robot))
        robot_fire(robot, OUTCOME_LOST);
    if (robot->state == STATE_LOCALISE) {
        robot_fire(robot, find_itself(robot, work));
        return;
    }
    if (robot->scan_is_new &&
        (state_keeps_costmap(robot->state) || robot->obstacles.expects_people))
        update_costmap(robot, work);
    robot->scan_is_new = false;
    Outcome outcome = heed_door_orders(robot, work->tick);
    if (outcome == OUTCOME_NONE && !courtesy_tick(robot, work, &outcome))
        outcome = run_activity(robot, work);
    robot->command = mind_closers(robot, zoning_govern(robot, robot->command));
    robot->state_ticks++;
    if (outcome == OUTCOME_NONE)
        outcome = transit_prompt(robot);
    if (outcome != OUTCOME_NONE)
        robot_fire(robot, outcome);
}

/* With a map to fall back on, what it saw far away on earlier trips is more likely gone than not.
 */
void robot_take_job(Robot *robot, Job job)
{
    robot->job = job;
    robot->recovery = (Recovery){.nearest = INFINITY};
    robot->hopeless_ticks = 0;
    robot->navigator.avoided.count = robot->doors.barred.count = 0;
    navigator_stop(&robot->navigator);
    if (robot->spec->known_map != NO_MAP)
        robot->obstacles.far.count = 0;
}

void robot_withdraw_job(Robot *robot)
{
    robot->job.task = NO_TASK;
    robot_fire(robot, OUTCOME_WITHDRAWN);
}
