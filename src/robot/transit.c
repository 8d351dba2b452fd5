#include "robot/transit.h"

#include "robot/navigator.h"

#define STAMP_GAP 0.15

static void set_stage(Robot *robot, TransitStage stage, Pose goal, bool arrived)
{
    Transit *transit = &robot->transit;
    transit->stage = stage;
    transit->goal = goal;
    transit->arrived = arrived;
    transit->failure = NULL;
    robot->recovery.attempts = robot->hopeless_ticks = 0;
    robot->recovery.nearest = INFINITY;
    robot->navigator.avoided.count = 0;
    if (robot->navigator.errand == 0 || stage == TRANSIT_RIDE)
        navigator_stop(&robot->navigator);
}

void transit_send(Robot *robot, TransitStage stage, Pose goal)
{
    set_stage(robot, stage, goal, false);
}

void transit_hold(Robot *robot, TransitStage stage)
{
    set_stage(robot, stage, robot->pose, true);
}

void transit_release(Robot *robot)
{
    if (robot->transit.stage != TRANSIT_NONE)
        set_stage(robot, TRANSIT_NONE, robot->pose, false);
}

static Outcome wanted_outcome(const Robot *robot)
{
    const Transit *transit = &robot->transit;
    if (robot->doors.helping != NO_DOOR)
        return OUTCOME_NONE;
    if (transit->leaving && robot_is_bound(robot))
        return OUTCOME_DOORS_OPEN;
    switch (transit->stage) {
    case TRANSIT_QUEUE:
        return transit->arrived ? OUTCOME_AT_LANDING : OUTCOME_NONE;
    case TRANSIT_BOARD:
        return OUTCOME_LIFT_READY;
    case TRANSIT_RIDE:
        return OUTCOME_ABOARD;
    case TRANSIT_SHELTER:
        return transit->arrived ? OUTCOME_SHELTERED : OUTCOME_ALARM;
    default:
        return OUTCOME_NONE;
    }
}

/* One that is seated where it stands may have been doing anything. */
static Outcome drop_everything(State state)
{
    static const Outcome ways_back[] = {OUTCOME_WAY_CLEAR, OUTCOME_RECOVERED, OUTCOME_DOOR_DONE,
                                        OUTCOME_DIVERTED};
    for (int i = 0; i < COUNT_OF(ways_back); i++)
        if (state_after(state, ways_back[i]) != state)
            return ways_back[i];
    return OUTCOME_NONE;
}

Outcome transit_prompt(const Robot *robot)
{
    const Transit *transit = &robot->transit;
    State state = robot->state;
    if (transit->stage == TRANSIT_NONE && !transit->leaving && !state_in_transit(state))
        return OUTCOME_NONE;
    Outcome wanted = wanted_outcome(robot);
    if (wanted != OUTCOME_NONE && state_after(STATE_NAVIGATE_TO_GOAL, wanted) == state)
        return OUTCOME_NONE;
    if (state_after(state, wanted) != state)
        return wanted;
    if (state_in_transit(state))
        return robot_has_job(robot) || transit->stage != TRANSIT_NONE ? OUTCOME_RELEASED
                                                                      : OUTCOME_NO_TASK;
    if (transit->stage == TRANSIT_RIDE)
        return drop_everything(state);
    return transit->stage != TRANSIT_NONE && !transit->arrived ? OUTCOME_DIVERTED : OUTCOME_NONE;
}

void robot_change_floor(Robot *robot, Vec shift)
{
    Transit *transit = &robot->transit;
    belief_shift(robot, shift);
    obstacle_layer_forget_all(&robot->obstacles);
    robot->courtesy.errand = 0;
    robot->courtesy.looking = false;
    transit->goal = robot->pose;
    transit->carried = vec_add(transit->carried, shift);
    transit->counts.rides++;
}

static const Landing *barring_landing(const Robot *robot, const LiftSpec *lift)
{
    const Landing *landing = lift_landing(lift, floor_at(robot->transit.floors, robot->pose.at));
    return landing == robot->transit.access ? NULL : landing;
}

void stamp_lift_doors(const Robot *robot, Costmap *costmap)
{
    if (!robot->transit.lifts)
        return;
    ARRAY_EACH (lift, *robot->transit.lifts) {
        const Landing *landing = barring_landing(robot, lift);
        int pieces = landing ? floor_int(landing->door_width / STAMP_GAP) + 1 : 0;
        for (int i = 0; i < pieces; i++) {
            double across = landing->door_middle + landing->door_width * ((i + 0.5) / pieces - 0.5);
            costmap_stamp(costmap,
                          frame_to_world(landing->frame, (Vec){LIFT_DOOR_THICKNESS, across}));
        }
    }
}

void add_lift_doors(const Robot *robot, double reach, Peers *peers)
{
    if (!robot->transit.lifts)
        return;
    ARRAY_EACH (lift, *robot->transit.lifts) {
        const Landing *landing = barring_landing(robot, lift);
        if (landing && vec_distance(landing->frame.origin, robot->pose.at) < reach + lift->width)
            ARRAY_PUSH(
                *peers,
                (Peer){.robot = NOBODY, .shape = &lift->door, .frame = landing_door(landing)});
    }
}
