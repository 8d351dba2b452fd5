#include "robot/activities.h"

#include "robot/doors/errands.h"
#include "robot/doors/opening.h"
#include "robot/navigator.h"
#include "robot/people/wariness.h"
#include "robot/recovery.h"

/* On its way to open a door for another, or in transit, it is only that which it gives up. */
static Outcome fail_job(Robot *robot, const char *reason)
{
    robot->doors.cannot_help = robot->doors.helping != NO_DOOR;
    if (robot->doors.cannot_help)
        return OUTCOME_FAILED;
    if (robot->transit.stage != TRANSIT_NONE) {
        robot->transit.failure = reason;
        return OUTCOME_FAILED;
    }
    job_fail(&robot->job, reason);
    return OUTCOME_FAILED;
}

static bool out_of_patience(Robot *robot)
{
    robot->hopeless_ticks = robot->orders.hopeless ? robot->hopeless_ticks + 1 : 0;
    return robot->hopeless_ticks > ticks_in(robot->spec->navigation.patience);
}

static Outcome stand_by(Robot *robot, Workspace *work)
{
    (void)work;
    return robot->orders.manner == MANNER_YIELD ? OUTCOME_MUST_YIELD : OUTCOME_NONE;
}

static Outcome wait_for_goal(Robot *robot, Workspace *work)
{
    return robot_has_job(robot) ? OUTCOME_GOT_TASK : stand_by(robot, work);
}

/* Without a map, all that stands in its way is part of the floor. */
static Outcome recover_or_fail(Robot *robot)
{
    Outcome recovery = recovery_choose(robot);
    if (recovery != OUTCOME_NONE)
        return recovery;
    if (robot->navigator.in_local_minimum)
        return fail_job(robot, REASON_LOCAL_MINIMUM);
    return fail_job(robot, robot->spec->known_map == NO_MAP ? REASON_NO_PATH : REASON_BLOCKED);
}

static Outcome outcome_of_manner(const Robot *robot)
{
    static const Outcome outcomes[] = {[MANNER_GO] = OUTCOME_WAY_CLEAR,
                                       [MANNER_PASS] = OUTCOME_MUST_PASS,
                                       [MANNER_YIELD] = OUTCOME_MUST_YIELD,
                                       [MANNER_SWERVE] = OUTCOME_MUST_YIELD,
                                       [MANNER_WAIT] = OUTCOME_MUST_WAIT};
    return outcomes[robot->orders.manner];
}

/* A robot with a reservation slows down on its route to give way, and need not stop. */
static Outcome give_way(Robot *robot, Workspace *work)
{
    if (robot->orders.drives_on && navigator_has_route(&robot->navigator))
        (void)navigator_tick(robot, work);
    else
        navigator_track(robot);
    return out_of_patience(robot) ? fail_job(robot, REASON_BLOCKED) : outcome_of_manner(robot);
}

static Outcome arrive(Robot *robot)
{
    if (robot->doors.helping != NO_DOOR)
        return fail_job(robot, REASON_BLOCKED);
    robot->transit.arrived = robot->transit.stage != TRANSIT_NONE;
    return robot->transit.arrived ? OUTCOME_NONE : OUTCOME_ARRIVED;
}

/* The fleet may have handed it a leg that was drawn for the destination before. */
static void keep_to_destination(Robot *robot)
{
    const Navigator *navigator = &robot->navigator;
    Pose destination = robot_destination(robot);
    bool in_transit = robot->transit.stage != TRANSIT_NONE && robot->doors.helping == NO_DOOR;
    if (navigator->mode == NAVIGATOR_IDLE ||
        (navigator->errand == 0 && vec_distance(navigator->goal.at, destination.at) > 0))
        navigator_start(robot, 0, destination,
                        in_transit ? TRANSIT_TOLERANCE : robot->spec->tolerance);
}

static Outcome navigate_to_goal(Robot *robot, Workspace *work)
{
    if (robot->doors.helping == NO_DOOR && (!robot_is_bound(robot) || robot->transit.failure))
        return OUTCOME_NONE;
    if (robot->transit.no_way)
        return fail_job(robot, robot->transit.no_way);
    if (robot->orders.manner != MANNER_GO)
        return give_way(robot, work);
    if (out_of_patience(robot))
        return fail_job(robot, REASON_BLOCKED);
    keep_to_destination(robot);
    switch (navigator_tick(robot, work)) {
    case NAVIGATION_ARRIVED:
        return arrive(robot);
    case NAVIGATION_NO_PATH:
        return fail_job(robot, robot->doors.no_way ? robot->doors.no_way : REASON_NO_PATH);
    case NAVIGATION_STUCK:
        return recover_or_fail(robot);
    default:
        return OUTCOME_NONE;
    }
}

static Outcome execute_goal(Robot *robot, Workspace *work)
{
    (void)work;
    if (--robot->job.wait_ticks > 0)
        return OUTCOME_NONE;
    robot->job.ended = true;
    return OUTCOME_DONE;
}

static Outcome stand_aside(Robot *robot, Workspace *work)
{
    const Orders *orders = &robot->orders;
    if (orders->manner != MANNER_YIELD) {
        navigator_stop(&robot->navigator);
        return OUTCOME_WAY_CLEAR;
    }
    if (robot->navigator.errand != orders->spot_number) {
        navigator_start(robot, orders->spot_number, orders->spot, SPOT_TOLERANCE);
        robot->spot_unreachable = false;
    }
    if (robot->navigator.mode != NAVIGATOR_IDLE) {
        NavigationStatus status = navigator_tick(robot, work);
        robot->spot_unreachable = status == NAVIGATION_NO_PATH || status == NAVIGATION_STUCK;
    }
    return OUTCOME_NONE;
}

static Outcome yield(Robot *robot, Workspace *work)
{
    if (robot->navigator.errand == 0 && robot->orders.drives_on)
        return give_way(robot, work);
    return out_of_patience(robot) ? fail_job(robot, REASON_BLOCKED) : stand_aside(robot, work);
}

static Outcome make_way(Robot *robot, Workspace *work)
{
    return robot_has_job(robot) ? OUTCOME_GOT_TASK : stand_aside(robot, work);
}

static Outcome wander(Robot *robot, Workspace *work)
{
    robot->command = wander_steer(&robot->wanderer, robot->spec, zoning_fenced_scan(robot, work),
                                  robot->twist, &robot->random);
    robot->command = wariness_wander(robot, work, robot->command);
    return OUTCOME_NONE;
}

static Outcome obey(Robot *robot, Workspace *work)
{
    robot->command = work->tick < robot->remote_until ? robot->remote : AT_REST;
    return OUTCOME_NONE;
}

/* Its team gives it its command. */
static Outcome serve_team(Robot *robot, Workspace *work)
{
    (void)robot;
    (void)work;
    return OUTCOME_NONE;
}

static const struct {
    Outcome (*run)(Robot *robot, Workspace *work);
    bool keeps_costmap;
} activities[STATE_COUNT] = {
    [STATE_WAIT_FOR_GOAL] = {wait_for_goal, false},
    [STATE_NAVIGATE_TO_GOAL] = {navigate_to_goal, true},
    [STATE_EXECUTING_GOAL] = {execute_goal, false},
    [STATE_YIELD] = {yield, true},
    [STATE_PASS] = {give_way, true},
    [STATE_WAIT_FOR_WAY] = {give_way, true},
    [STATE_MAKE_WAY] = {make_way, true},
    [STATE_RECOVER_CLEAR] = {recover_by_clearing, true},
    [STATE_RECOVER_TURN] = {recover_by_turning, true},
    [STATE_RECOVER_BACK_UP] = {recover_by_backing_up, true},
    [STATE_RECOVER_WAIT] = {recover_by_waiting, true},
    [STATE_CHARGING] = {wait_for_goal, false},
    [STATE_PARKED] = {wait_for_goal, false},
    [STATE_WANDER] = {wander, false},
    [STATE_EXTERNAL] = {obey, false},
    [STATE_DOCK] = {serve_team, true},
    [STATE_CARRY] = {serve_team, true},
    [STATE_WAIT_FOR_LIFT] = {stand_by, false},
    [STATE_ENTER_LIFT] = {navigate_to_goal, true},
    [STATE_RIDE_LIFT] = {stand_by, false},
    [STATE_LEAVE_LIFT] = {navigate_to_goal, true},
    [STATE_EVACUATE] = {navigate_to_goal, true},
    [STATE_SHELTER] = {stand_by, false},
    [STATE_WAIT_FOR_DOOR] = {wait_for_door, true},
    [STATE_CLEAR_DOOR] = {clear_door, true},
    [STATE_DOOR_APPROACH] = {work_door, true},
    [STATE_DOOR_PRE_GRASP] = {work_door, true},
    [STATE_DOOR_GRASP] = {work_door, true},
    [STATE_DOOR_TURN_HANDLE] = {work_door, true},
    [STATE_DOOR_MOVE_LEAF] = {work_door, true},
    [STATE_DOOR_PASS_THROUGH] = {work_door, true},
    [STATE_DOOR_SHUT] = {work_door, true},
    [STATE_DOOR_HOLD] = {work_door, true},
    [STATE_DOOR_LET_GO] = {work_door, true},
    [STATE_DOOR_FOLD_ARM] = {work_door, true},
};

Outcome run_activity(Robot *robot, Workspace *work)
{
    return activities[robot->state].run(robot, work);
}

bool state_keeps_costmap(State state)
{
    return activities[state].keeps_costmap;
}
