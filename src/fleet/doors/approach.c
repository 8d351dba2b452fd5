#include "fleet/doors/approach.h"

#include "robot/doors/routing.h"
#include "robot/navigator.h"

#define HOLD_GAP 0.3     /* from the swing to a robot that waits for it */
#define BRUSHING_GAP 0.1 /* a passer-by that keeps more need not wait */
#define QUEUE_GAP 1.6    /* to one that waits for another robot to work the door */
#define CALL_SECONDS 3.0
#define CALL_RUN 0.6
#define THERE 0.15
#define SLOW 0.1

/* What a robot's route does at one door. */
typedef struct Approach {
    int door;
    double run;       /* to where it would wait; INFINITY if it keeps clear of the swing */
    double queue_run; /* the same, for one that has not the turn */
    bool crosses;
    bool meets_leaf;
} Approach;

static double braking_of(const Robot *robot)
{
    return drive_braking_distance(robot_drive(robot), vec_length(robot->twist.linear));
}

static double look_ahead(const Robot *robot)
{
    const Drive *drive = robot_drive(robot);
    return 2 * drive_braking_distance(drive, drive->max_speed) + CALL_SECONDS * drive->max_speed +
           QUEUE_GAP + 2;
}

static double gap_to_swing(const Robot *robot, const DoorSpec *door, Vec at)
{
    return swing_distance(door, at) - robot_shape(robot)->circumscribed;
}

/* A route that was planned without the door may still begin in its doorway. */
static bool has_given_up_on(const Robot *robot, int door)
{
    ARRAY_EACH (barred, robot->doors.barred)
        if (barred->door == door)
            return !robot->doors.route_is_stale && !robot->doors.doors[door].is_open;
    return false;
}

/* A passer-by that is in the swing already had better drive on. */
static Approach approach_of(const DoorDesk *desk, const Robot *robot, int number)
{
    const Door *door = &desk->doors[number];
    const DoorSpec *spec = door->spec;
    const Navigator *navigator = &robot->navigator;
    const Route *route = &navigator->route;
    double now = gap_to_swing(robot, spec, robot->pose.at), passing = INFINITY;
    double near = spec->width + robot_shape(robot)->circumscribed + QUEUE_GAP;
    int last = route_index(route, navigator->along + look_ahead(robot) + 2 * near) + 1;
    Approach approach = {.door = number, .run = INFINITY, .queue_run = INFINITY};
    for (int i = route_index(route, navigator->along); i <= last && !approach.crosses; i++) {
        Vec at = route->points.items[i].at;
        double gap =
            vec_distance(at, spec->hinge) < near ? gap_to_swing(robot, spec, at) : INFINITY;
        double run = greater((i - 1) * route->spacing - navigator->along, 0);
        approach.queue_run = gap < QUEUE_GAP ? lesser(approach.queue_run, run) : INFINITY;
        if (gap >= HOLD_GAP)
            continue;
        approach.run = lesser(approach.run, run);
        approach.crosses = is_in_doorway(robot, spec, at) && !has_given_up_on(robot, number);
        if (door_side_of(spec, at) == SIDE_PULL && gap < now - 0.02 && now > 0)
            passing = gap < BRUSHING_GAP ? approach.run : passing;
        approach.meets_leaf |=
            door_sweep_distance(spec, door->angle, door->angle, at) < robot_shape(robot)->inscribed;
    }
    approach.run = approach.crosses ? approach.run : passing;
    return approach;
}

/* How far its route stays near the swing of a door that is being kept open. */
static double run_out_of(const Robot *robot, const Door *door)
{
    const Navigator *navigator = &robot->navigator;
    const Route *route = &navigator->route;
    double run = 0;
    int last = route_index(route, navigator->along + look_ahead(robot)) + 1;
    for (int i = route_index(route, navigator->along); i <= last; i++)
        if (gap_to_swing(robot, door->spec, route->points.items[i].at) < BRUSHING_GAP)
            run = (i + 2) * route->spacing - navigator->along;
    return run;
}

/* It does not queue for one door where it would keep another from shutting. */
static double queue_run_clear_of_doors(const DoorDesk *desk, const Robot *robot, Approach approach)
{
    double run = approach.queue_run;
    for (const Door *door = desk->doors; door < desk->doors + desk->count; door++)
        if (door->is_open && (door->spec->closer || door->spec->kind == DOOR_AUTOMATIC) &&
            vec_distance(door->spec->hinge, robot->pose.at) < approach.run + 2 * door->spec->width)
            run = greater(run, run_out_of(robot, door));
    return lesser(run, approach.run);
}

static bool is_held_by_traffic(const Robot *robot)
{
    const Orders *orders = &robot->orders;
    bool stopped =
        orders->speed_limit < HELD_SPEED || (orders->manner == MANNER_PASS && !orders->drives_on);
    return robot->state == STATE_STALLED || (stopped && vec_length(robot->twist.linear) < SLOW);
}

static void stop_within(Robot *robot, double run)
{
    double *limit = &robot->doors.orders.speed_limit;
    *limit = lesser(*limit, run < THERE / 3 ? 0 : arrival_speed(run, robot_drive(robot)->accel));
}

static void prompt(Robot *robot, Outcome outcome, int door)
{
    robot->doors.orders.prompt = outcome;
    robot->doors.orders.door = door;
}

static void call(DoorDesk *desk, int number, Approach approach)
{
    const Robot *robot = desk->robots[number];
    double range =
        1.5 * braking_of(robot) + CALL_SECONDS * vec_length(robot->twist.linear) + CALL_RUN;
    if (approach.run < range && !is_held_by_traffic(robot))
        desk->posts[approach.door].caller = number;
}

/* A turn lasts from tick to tick only while the robot is free to take it. */
static void come_to_manual_door(DoorDesk *desk, int number, Approach approach)
{
    Robot *robot = desk->robots[number];
    Door *door = &desk->doors[approach.door];
    approach.queue_run = queue_run_clear_of_doors(desk, robot, approach);
    bool ready = state_navigates(robot->state) && !is_held_by_traffic(robot) &&
                 !robot->doors.route_is_stale && !door->worked_by_person;
    if (!robot_opens_doors(robot)) {
        stop_within(robot, approach.queue_run);
        if (robot->doors.help_exists && robot->navigator.errand == 0 &&
            !robot->doors.route_is_stale && approach.queue_run < THERE)
            desk->clients[number].awaited = approach.door;
        return;
    }
    if (ready && door->user == NOBODY && approach.queue_run < 2 * braking_of(robot) + CALL_RUN) {
        door->user = number;
        desk->clients[number].waited_ticks = 0;
    }
    bool has_turn = door->user == number && ready;
    desk->posts[approach.door].turn_is_kept |= has_turn;
    stop_within(robot, has_turn ? approach.run : approach.queue_run);
    bool will_shut = door->spec->closer && door->angle >= SHUT_ANGLE &&
                     desk->posts[approach.door].free_ticks < ticks_in(2 * CLOSER_DELAY);
    if (has_turn && approach.run < THERE + braking_of(robot) && !will_shut &&
        !door->blocked_opening)
        prompt(robot, OUTCOME_AT_DOOR, approach.door);
}

/* The wait for a door that another robot is working does not count. */
static void count_wait(DoorDesk *desk, int number, int door)
{
    Robot *robot = desk->robots[number];
    DoorClient *client = &desk->clients[number];
    int user = desk->doors[door].user;
    bool waits = robot->doors.orders.speed_limit < HELD_SPEED && !is_held_by_traffic(robot) &&
                 (user == NOBODY || user == number);
    client->waited_ticks += waits && client->awaited == NO_DOOR;
    if (client->awaited == NO_DOOR &&
        client->waited_ticks > ticks_in(robot->spec->navigation.patience)) {
        client->waited_ticks = 0;
        bar_door(robot, door, REASON_DOOR_BLOCKED);
    }
}

static void guide(DoorDesk *desk, int number)
{
    Robot *robot = desk->robots[number];
    Approach first = {.door = NO_DOOR, .run = INFINITY};
    double reach = look_ahead(robot) + robot_shape(robot)->circumscribed;
    for (int i = 0; i < desk->count; i++) {
        const Door *door = &desk->doors[i];
        if (vec_distance(door->spec->hinge, robot->pose.at) > reach + door->spec->width)
            continue;
        Approach approach = approach_of(desk, robot, i);
        bool automatic = door->spec->kind == DOOR_AUTOMATIC;
        if (approach.crosses && (automatic || door->is_open))
            call(desk, number, approach);
        if (approach.crosses && !door->is_open && approach.run < first.run)
            first = approach;
        bool in_way = (desk->posts[i].active && door->user != number) ||
                      (automatic && door->is_open && approach.meets_leaf);
        if (approach.crosses ? !door->is_open : in_way)
            stop_within(robot, approach.run);
    }
    if (first.door == NO_DOOR) {
        if (desk->clients[number].awaited == NO_DOOR)
            desk->clients[number].waited_ticks = 0;
        return;
    }
    if (desk->doors[first.door].spec->kind == DOOR_MANUAL && !desk->doors[first.door].known_locked)
        come_to_manual_door(desk, number, first);
    count_wait(desk, number, first.door);
}

void guide_robots_to_doors(DoorDesk *desk)
{
    for (int i = 0; i < desk->robot_count; i++) {
        const Robot *robot = desk->robots[i];
        if (robot->doors.at != NO_DOOR)
            desk->posts[robot->doors.at].turn_is_kept = true;
        else if (navigator_has_route(&robot->navigator))
            guide(desk, i);
    }
    for (int i = 0; i < desk->count; i++) {
        if (!desk->posts[i].turn_is_kept)
            desk->doors[i].user = NOBODY;
        desk->posts[i].turn_is_kept = false;
    }
}
