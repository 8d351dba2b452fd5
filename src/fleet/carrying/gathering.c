#include "fleet/carrying/gathering.h"

#include "base/keep.h"
#include "robot/navigator.h"

#include <limits.h>

#define WAITING_DISTANCE 1.2 /* from the load */
#define APPROACH 4.0         /* a carrier still on its way counts as being this far along it */
#define DOCKING_SPEED 0.4
#define DOCKING_TURN_RATE 1.0
#define DOCKED 0.004
#define LONGEST_WAY_UNDER 25.0
enum { DOCKING_BUDGET = 40000, STUCK_TICKS = 20, TICKS_BETWEEN_TRIES = 10 };

static Pose slot_pose(const Team *team, int slot)
{
    return formation_carrier_pose(&team->formation, slot, team->load);
}

/* From the outline that the load will have with its carriers under it. */
static double distance_outside(const Team *team, Vec point)
{
    return shape_distance(robot_shape(&team->stand_in),
                          frame_to_local(frame_of(team->load), point));
}

static Vec comes_from(const Robot *robot)
{
    const Navigator *navigator = &robot->navigator;
    if (robot->state == STATE_DOCK || !navigator_has_route(navigator))
        return robot->pose.at;
    return route_position(&navigator->route,
                          greater(navigator->route.length - APPROACH, navigator->along));
}

/* The places, as digits of `code`, cost the sum of squared distances. The least of that keeps the
 * carriers in their order along the load, so that their ways do not cross. */
static double cost_of_places(const Team *team, int code)
{
    double cost = 0;
    unsigned taken = 0;
    for (int i = 0; i < team->count; i++, code /= MOST_CARRIERS) {
        const Member *member = &team->members[i];
        int slot = code % MOST_CARRIERS;
        if (slot >= team->count || taken >> slot & 1 || (member->docked && slot != member->slot))
            return INFINITY;
        taken |= 1U << slot;
        cost += vec_distance_squared(comes_from(member->robot), slot_pose(team, slot).at);
    }
    return cost;
}

static void share_out_places(Team *team)
{
    int best = 0, codes = (int)pow(MOST_CARRIERS, team->count);
    double least = INFINITY;
    for (int code = 0; code < codes; code++) {
        double cost = cost_of_places(team, code);
        if (cost < least) {
            least = cost;
            best = code;
        }
    }
    for (int i = 0; i < team->count; i++, best /= MOST_CARRIERS)
        team->members[i].slot = best % MOST_CARRIERS;
}

static void send_to_slot(const Team *team, const Member *member)
{
    Job job = member->robot->job;
    Vec goal = slot_pose(team, member->slot).at;
    if (job.wait_ticks > 0 && vec_distance(goal, job.goal.at) == 0)
        return;
    job.goal = (Pose){goal, NAN};
    job.wait_ticks = INT_MAX;
    robot_take_job(member->robot, job);
}

void gathering_begin(Teams *teams, Team *team)
{
    team->phase = TEAM_GATHERING;
    team->since = teams->board->tick;
    team->docking = NOBODY;
    share_out_places(team);
    for (int i = 0; i < team->count; i++)
        send_to_slot(team, &team->members[i]);
}

static bool is_near_load(const Team *team, const Member *member)
{
    const Robot *robot = member->robot;
    if (robot->state != STATE_NAVIGATE_TO_GOAL)
        return robot->state == STATE_EXECUTING_GOAL;
    return member->stranded || (distance_outside(team, robot->pose.at) <
                                    WAITING_DISTANCE + robot_shape(robot)->circumscribed &&
                                field_line_clear(robot->map.walls, robot->pose.at, team->load.at,
                                                 robot_shape(robot)->inscribed));
}

static bool is_waiting(const Member *member)
{
    return member->robot->state == STATE_DOCK && !member->docked;
}

/* With a lidar that sees all round, either way round will do. */
static Pose docking_pose(const Team *team, const Member *member)
{
    Pose pose = slot_pose(team, member->slot);
    if (member->robot->scan.beams->full_circle && cos(pose.yaw - member->robot->pose.yaw) < 0)
        pose.yaw = wrap_angle(pose.yaw + PI);
    return pose;
}

/* Nothing but the other carriers can be under the load, and it is told where those are. */
static void brief_docker(const Team *team, Robot *robot)
{
    Marks *marks = &robot->obstacles.near;
    ARRAY_KEEP(mark, *marks, distance_outside(team, mark->at) > 0);
    team_add_fellows(team, robot);
}

static bool start_docking(const Teams *teams, Team *team, int place)
{
    const Member *member = &team->members[place];
    if (!is_waiting(member) || !twist_is_zero(member->robot->twist))
        return false;
    team->pilot.speed = DOCKING_SPEED;
    team->pilot.turn_rate = DOCKING_TURN_RATE;
    team->still_ticks = 0;
    brief_docker(team, member->robot);
    PilotGoal goal = {docking_pose(team, member), true, LONGEST_WAY_UNDER, DOCKING_BUDGET};
    if (pilot_plan(&team->pilot, member->robot, teams->work, goal) == PLAN_FOUND)
        team->docking = place;
    else
        team->failed_plans++;
    return team->docking == place;
}

/* When no carrier can reach its place, those already under the load give theirs up. */
static void choose_docker(const Teams *teams, Team *team)
{
    share_out_places(team);
    for (Member *member = team->members; member < team->members + team->count; member++)
        if (member->robot->state == STATE_NAVIGATE_TO_GOAL)
            send_to_slot(team, member);
    team->failed_plans = 0;
    for (int i = 0; i < team->count; i++)
        if (start_docking(teams, team, (i + team->retries) % team->count))
            return;
    if (team->failed_plans == 0)
        return;
    team->next_plan = teams->board->tick + TICKS_BETWEEN_TRIES;
    for (int i = 0; i < team->count; i++)
        team->members[i].docked = false;
}

static bool is_in_place(const Team *team, const Robot *robot)
{
    return pose_span(robot->pose, pilot_end(&team->pilot), team->pilot.path.reach) < DOCKED;
}

static void review_docker(Team *team)
{
    Member *member = &team->members[team->docking];
    team->still_ticks = twist_is_zero(member->robot->twist) ? team->still_ticks + 1 : 0;
    member->docked = team->still_ticks > 0 && is_in_place(team, member->robot);
    if (member->docked || team->still_ticks > STUCK_TICKS) {
        team->docking = NOBODY;
        team->retries += !member->docked;
    }
}

/* A carrier that is driven off its place has to dock again. One under the load is out of the
 * traffic, which would keep the others too far from it. */
static void review_member(const Teams *teams, Team *team, Member *member)
{
    Robot *robot = member->robot;
    bool docks = robot_activity(robot) == STATE_DOCK;
    team_unlist(teams, member, docks && distance_outside(team, robot->pose.at) < 0);
    member->docked &= twist_is_zero(robot->twist);
    if (is_near_load(team, member)) {
        robot_fire(robot, OUTCOME_NEAR_LOAD);
        navigator_stop(&robot->navigator);
        robot->obstacles.near.count = 0; /* some are of the others, and soon hidden by them */
        team->waited = 0;
    }
}

/* After a carrier has failed to get to its place. Near the load, it is likely the others that are
 * in its way. If it has no way at all, the dispatcher may have another lifter. */
static bool carries_on(Teams *teams, Team *team, Member *member)
{
    Job *job = &member->robot->job;
    member->stranded = strcmp(job->failure, REASON_BLOCKED) == 0 &&
                       distance_outside(team, member->robot->pose.at) < APPROACH;
    if (member->stranded)
        job->ended = false;
    else if (board_decline_carry(teams->board, team->task, member->number, job->failure))
        team_dissolve(teams, team);
    else
        team_finish(teams, team, job->failure);
    return team->phase == TEAM_GATHERING;
}

void gathering_review(Teams *teams, Team *team)
{
    int ready = 0, waiting = 0;
    for (Member *member = team->members; member < team->members + team->count; member++) {
        if (member->robot->job.ended && !carries_on(teams, team, member))
            return;
        review_member(teams, team, member);
        ready += member->docked && member->robot->state == STATE_DOCK;
        waiting += is_waiting(member);
    }
    team->waited += waiting > 0;
    if (ready == team->count)
        team_lift(teams, team);
    else if (team->waited > (teams->settings->retries + 1) * ticks_in(teams->settings->timeout))
        team_finish(teams, team, REASON_BLOCKED);
    else if (team->docking != NOBODY)
        review_docker(team);
    else if (waiting > 0 && teams->board->tick >= team->next_plan)
        choose_docker(teams, team);
}

/* It has no route to reserve, so only the interlock and its own lookout hold it back. */
void gathering_steer(Teams *teams, Team *team)
{
    Robot *robot = team->docking == NOBODY ? NULL : team->members[team->docking].robot;
    if (!robot || robot->state != STATE_DOCK || teams->board->tick < robot->remote_until ||
        is_in_place(team, robot))
        return;
    brief_docker(team, robot);
    robot->orders.speed_limit = INFINITY;
    pilot_steer(&team->pilot, robot, teams->work);
}
