#include "robot/doors/errands.h"

#include "robot/doors/visit.h"
#include "robot/navigator.h"
#include "robot/robot_costmap.h"

#define ANY_HEADING ((Tolerance){0.1, PI})
#define SPOT_SPARE 0.35
#define SPOT_STEP 0.15
#define LANE_COST 1.0

#define CLEARING_ERRAND INT32_MIN /* like any negative errand, it goes first in traffic */

enum { SPOT_RINGS = 24, SPOT_BEARINGS = 24, MOST_CLEARING_TICKS = 300 };

Outcome heed_door_orders(Robot *robot, int tick)
{
    DoorWork *doors = &robot->doors;
    if (doors->left && doors->left->angle < SHUT_ANGLE)
        doors->left = NULL;
    if (doors->helping != doors->orders.help && doors->at == NO_DOOR) {
        doors->helping = doors->orders.help;
        doors->barred.count = 0;
        navigator_stop(&robot->navigator);
    }
    Outcome prompt = doors->orders.prompt;
    if (prompt == OUTCOME_NONE && robot->state == STATE_WAIT_FOR_GOAL && doors->helping != NO_DOOR)
        prompt = OUTCOME_SENT_TO_DOOR;
    if (robot->state == STATE_NAVIGATE_TO_GOAL && !robot_has_job(robot) &&
        doors->helping == NO_DOOR && robot->transit.stage == TRANSIT_NONE)
        prompt = OUTCOME_WITHDRAWN;
    if (prompt == OUTCOME_NONE || state_after(robot->state, prompt) == robot->state)
        return OUTCOME_NONE;
    if (prompt == OUTCOME_IN_SWING)
        doors->clearing = doors->orders;
    if (prompt == OUTCOME_AT_DOOR)
        begin_door_visit(robot, tick);
    else
        navigator_stop(&robot->navigator);
    return prompt;
}

bool nears_shutting_leaf(const Robot *robot, Vec from, Vec to)
{
    double radius = robot_shape(robot)->circumscribed;
    for (int i = 0; i < robot->doors.count; i++) {
        const Door *door = &robot->doors.doors[i];
        if (!door->spec->closer || door->spec->kind != DOOR_MANUAL || door->angle < SHUT_ANGLE ||
            door->is_open || i == robot->doors.at)
            continue;
        double now = door_sweep_distance(door->spec, 0, door->angle, from);
        double then = door_sweep_distance(door->spec, 0, door->angle, to);
        if (now > radius && then < lesser(now, radius + LEAF_THICKNESS))
            return true;
    }
    return false;
}

Twist mind_closers(const Robot *robot, Twist command)
{
    if (robot->doors.count == 0 || robot->spec->behaviour != BEHAVIOUR_TASKS)
        return command;
    StoppingPath path = drive_stopping_path(robot_drive(robot), robot->twist, command);
    Pose stop = pose_advance(pose_advance(robot->pose, path.obeying.twist, TICK),
                             path.braking.twist, path.braking.seconds);
    return nears_shutting_leaf(robot, robot->pose.at, stop.at) ? AT_REST : command;
}

Pose robot_destination(const Robot *robot)
{
    if (robot->doors.helping == NO_DOOR)
        return robot_aim(robot);
    const DoorSpec *door = robot->doors.doors[robot->doors.helping].spec;
    return (Pose){doorway_middle(door), NAN};
}

Outcome wait_for_door(Robot *robot, Workspace *work)
{
    (void)work;
    if (robot->orders.manner == MANNER_YIELD)
        return OUTCOME_MUST_YIELD;
    return robot->doors.orders.prompt == OUTCOME_NEEDS_HELP ? OUTCOME_NONE : OUTCOME_DOOR_DONE;
}

static bool is_clear_spot(const Robot *robot, const Surroundings *around, const DoorSpec *door,
                          Vec spot)
{
    const Shape *shape = robot_shape(robot);
    double body = shape->circumscribed + 0.1;
    return door_side_of(door, spot) == door_side_of(door, robot->pose.at) &&
           swing_distance(door, spot) >=
               shape->circumscribed + robot->doors.clearing.room + SPOT_SPARE &&
           field_distance(around->field, spot) >= body &&
           distance_to_points(around, spot, ~0, body) >= body - 1e-9 &&
           field_line_clear(around->field, robot->pose.at, spot, shape->inscribed / 2);
}

/* The nearest, though a robot with nowhere to go had better not stand before the doorway. */
static bool find_clear_spot(const Robot *robot, const Surroundings *around, Vec *best)
{
    const DoorSpec *door = robot->doors.doors[robot->doors.clearing.door].spec;
    double least = INFINITY;
    for (int ring = 1; ring <= SPOT_RINGS && ring * SPOT_STEP < least; ring++) {
        for (int i = 0; i < SPOT_BEARINGS; i++) {
            Vec spot = vec_add(robot->pose.at, vec_scale(vec_heading(2 * PI * i / SPOT_BEARINGS),
                                                         ring * SPOT_STEP));
            double aside = fabs(door_from_world(door, spot).x - door->width / 2);
            bool in_lane = aside < door->width / 2 + robot_shape(robot)->circumscribed;
            double cost = ring * SPOT_STEP + (in_lane ? LANE_COST : 0);
            if (cost < least && is_clear_spot(robot, around, door, spot)) {
                least = cost;
                *best = spot;
            }
        }
    }
    return least < INFINITY;
}

Outcome clear_door(Robot *robot, Workspace *work)
{
    Outcome cleared = robot_has_job(robot) ? OUTCOME_DOOR_DONE : OUTCOME_WITHDRAWN;
    if (robot->navigator.errand != CLEARING_ERRAND) {
        Vec spot = robot->pose.at;
        gather_surroundings(robot, work);
        if (robot->state_ticks > 0 || !find_clear_spot(robot, &work->around, &spot))
            return cleared;
        navigator_start(robot, CLEARING_ERRAND, (Pose){spot, NAN}, ANY_HEADING);
    }
    if (navigator_tick(robot, work) == NAVIGATION_UNDER_WAY &&
        robot->state_ticks < MOST_CLEARING_TICKS)
        return OUTCOME_NONE;
    navigator_stop(&robot->navigator);
    return cleared;
}
