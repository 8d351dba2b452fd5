#include "fleet/dispatch/depot.h"

#include "robot/mapping.h"

#define CAUTION 1.3      /* a way may take this much longer than expected */
#define CONTACT 0.3      /* metres beyond its goal tolerance at which a charger still reaches it */
#define WHEEL_LEVER 0.75 /* of its inscribed radius, at which a turn rolls its wheels */

enum { RETURN_TICKS = 30 };

static void announce(const Depot *depot, int robot, const char *kind, const char *reason)
{
    const Battery *battery = &depot->batteries[robot];
    const Berth *berth = depot_berth_of(depot, robot);
    ARRAY_PUSH(*depot->board->events,
               (Event){.kind = kind,
                       .robot = depot->board->robots[robot].spec->name,
                       .to = berth ? berth->name : NULL,
                       .reason = reason,
                       .measure = battery_is_fitted(battery->spec) ? "charge" : NULL,
                       .value = battery->charge});
}

static bool stands_on(const Robot *robot, const Berth *berth)
{
    Tolerance tolerance = robot->spec->tolerance;
    return vec_distance(robot->pose.at, berth->pose.at) <= tolerance.distance &&
           !(fabs(wrap_angle(robot->pose.yaw - berth->pose.yaw)) > tolerance.yaw);
}

static void take_starting_berth(Depot *depot, int robot)
{
    const Robot *starter = &depot->board->robots[robot];
    for (int i = 0; i < depot->berths->count && starter->spec->behaviour == BEHAVIOUR_TASKS &&
                    !starter->spec->explores;
         i++) {
        const Berth *berth = &depot->berths->items[i];
        if (depot->holders[i] == NOBODY && stands_on(starter, berth) &&
            (!is_charger(berth) || battery_is_fitted(&starter->spec->battery))) {
            depot->holders[i] = robot;
            depot->tenants[robot].berth = i;
            return;
        }
    }
}

Depot depot_new(const Berths *berths, const Polyline *stations, TaskBoard *board, Travel *travel,
                double park_after)
{
    Depot depot = {.berths = berths,
                   .stations = stations,
                   .board = board,
                   .travel = travel,
                   .park_ticks = ticks_in(park_after),
                   .in_use = berths->count > 0,
                   .batteries = NEW_ARRAY(Battery, board->robot_count),
                   .tenants = NEW_ARRAY(Tenant, board->robot_count),
                   .holders = NEW_ARRAY(int, berths->count)};
    for (int i = 0; i < berths->count; i++)
        depot.holders[i] = NOBODY;
    for (int i = 0; i < board->robot_count; i++) {
        const BatterySpec *spec = &board->robots[i].spec->battery;
        double charge = battery_is_fitted(spec) ? spec->charge : 1;
        depot.batteries[i] = (Battery){.spec = spec, .charge = charge, .lowest = charge};
        depot.tenants[i] =
            (Tenant){.berth = NO_BERTH, .kept_for = NO_TASK, .busy_at = -RETURN_TICKS};
        depot.in_use |= battery_is_fitted(spec);
        take_starting_berth(&depot, i);
    }
    return depot;
}

void depot_free(Depot *depot)
{
    for (int i = 0; i < depot->board->robot_count; i++)
        free(depot->tenants[i].failed.items);
    free(depot->batteries);
    free(depot->tenants);
    free(depot->holders);
    free(depot->waiting.items);
}

double depot_cost(const Depot *depot, int robot, Way way, double load)
{
    const RobotSpec *spec = depot->board->robots[robot].spec;
    return CAUTION * battery_cost(&spec->battery, spec->mass + load, way.metres, way.seconds);
}

double depot_cost_home(const Depot *depot, int robot, Vec from, double load)
{
    if (!battery_is_fitted(depot->batteries[robot].spec))
        return 0;
    Way way = travel_to_charger(depot->travel, robot, from);
    return way.metres < INFINITY ? depot_cost(depot, robot, way, load) : 0;
}

bool depot_may_send(const Depot *depot, int robot)
{
    const Robot *sent = &depot->board->robots[robot];
    return sent->spec->behaviour == BEHAVIOUR_TASKS && !robot_has_task(sent) &&
           !depot->tenants[robot].summoned && !robot_is_lost(sent) &&
           sent->transit.stage != TRANSIT_SHELTER && !transit_in_lift(sent) &&
           sent->doors.helping == NO_DOOR && sent->doors.orders.help == NO_DOOR &&
           depot->board->tick >= greater_int(sent->stalled_until, sent->remote_until);
}

int depot_occupant(const Depot *depot, int robot, Pose place)
{
    const Robot *robots = depot->board->robots;
    const Shape *shape = robot_shape(&robots[robot]);
    place.yaw = isnan(place.yaw) ? 0 : place.yaw;
    for (int i = 0; i < depot->board->robot_count; i++) {
        const Shape *other = robot_shape(&robots[i]);
        bool stays = !robot_has_job(&robots[i]) || robot_is_fixed(&robots[i]);
        if (i != robot && stays &&
            vec_distance(robots[i].pose.at, place.at) <
                shape->circumscribed + other->circumscribed &&
            shape_gap(shape, frame_of(place), other, frame_of(robots[i].pose)) <= 0)
            return i;
    }
    return NOBODY;
}

void depot_release(Depot *depot, int robot, const char *reason)
{
    Robot *released = &depot->board->robots[robot];
    Tenant *tenant = &depot->tenants[robot];
    if (depot_has_charger(depot, robot))
        announce(depot, robot, "charger_left", reason);
    if (tenant->berth != NO_BERTH)
        depot->holders[tenant->berth] = NOBODY;
    tenant->berth = NO_BERTH;
    tenant->must_charge = false;
    if (robot_has_chore(released) || (robot_rests(released) && !robot_has_job(released)))
        robot_withdraw_job(released);
}

/* One that is low goes before most tasks in traffic, and one under its reserve before all. */
static int chore_priority(const Depot *depot, int robot)
{
    const Battery *battery = &depot->batteries[robot];
    if (!depot_has_charger(depot, robot) || !battery_is_low(battery))
        return LOWEST_PRIORITY;
    return battery->charge < battery->spec->reserve ? HIGHEST_PRIORITY : DEFAULT_PRIORITY;
}

static void set_off(Depot *depot, int robot)
{
    const Berth *berth = depot_berth_of(depot, robot);
    robot_take_job(&depot->board->robots[robot],
                   (Job){.task = is_charger(berth) ? CHORE_CHARGE : CHORE_PARK,
                         .goal = berth->pose,
                         .priority = chore_priority(depot, robot),
                         .started = depot->board->tick});
}

void depot_send(Depot *depot, int robot, int berth)
{
    Tenant *tenant = &depot->tenants[robot];
    depot_release(depot, robot, "moving");
    tenant->berth = berth;
    tenant->in_the_way = false;
    depot->holders[berth] = robot;
    if (depot_has_charger(depot, robot)) {
        bool low = battery_is_low(&depot->batteries[robot]);
        tenant->must_charge = low;
        announce(depot, robot, "to_charger",
                 tenant->kept_for != NO_TASK ? "for_task" : (low ? "low" : "top_up"));
    } else {
        announce(depot, robot, "to_parking", NULL);
    }
    set_off(depot, robot);
}

static void give_up_berth(Depot *depot, int robot, const char *reason)
{
    Tenant *tenant = &depot->tenants[robot];
    if (tenant->berth != NO_BERTH) {
        announce(depot, robot, "berth_failed", reason);
        ARRAY_PUSH(tenant->failed, tenant->berth);
    }
    depot_release(depot, robot, reason);
}

static void rest(Depot *depot, int robot)
{
    bool charges = depot_has_charger(depot, robot);
    robot_fire(&depot->board->robots[robot], charges ? OUTCOME_ON_CHARGER : OUTCOME_ON_PARKING);
    depot->batteries[robot].charges += charges;
    announce(depot, robot, charges ? "charging" : "parked", NULL);
}

/* A robot keeps its berth while it makes way for others, and goes back once it is left alone. */
static void mind_berth(Depot *depot, int number)
{
    Robot *robot = &depot->board->robots[number];
    const Tenant *tenant = &depot->tenants[number];
    const Berth *berth = depot_berth_of(depot, number);
    if (robot->job.task == CHORE_EXPLORE) {
        if (berth)
            depot_release(depot, number, "exploring");
        return;
    }
    bool arrived = robot_has_chore(robot) && robot->job.ended;
    if (arrived && robot->job.failure) {
        give_up_berth(depot, number, robot->job.failure);
        return;
    }
    if (arrived)
        robot->job.task = NO_TASK;
    if (!berth || robot_has_job(robot) || robot->state != STATE_WAIT_FOR_GOAL ||
        !depot_may_send(depot, number))
        return;
    if (!arrived && depot->board->tick < tenant->busy_at + RETURN_TICKS)
        return;
    if (arrived || stands_on(robot, berth))
        rest(depot, number);
    else
        set_off(depot, number);
}

static void review_tenant(Depot *depot, int number)
{
    const Robot *robot = &depot->board->robots[number];
    Tenant *tenant = &depot->tenants[number];
    const Battery *battery = &depot->batteries[number];
    int tick = depot->board->tick;
    if (tick < robot->remote_until)
        depot_release(depot, number, "driven");
    else if (robot->doors.orders.help != NO_DOOR && !robot_has_task(robot))
        depot_release(depot, number, "door_help");
    else if (robot_has_chore(robot) && (robot->state == STATE_STALLED || robot_is_lost(robot)))
        depot_release(depot, number, robot_is_lost(robot) ? "lost" : "stalled");
    else if (robot_rests(robot) && robot_is_exploring(robot) && !tenant->must_charge &&
             !battery_is_low(battery))
        depot_release(depot, number, "exploring");
    mind_berth(depot, number);
    if (robot_has_job(robot) || robot->state != STATE_WAIT_FOR_GOAL)
        tenant->busy_at = tick;
    if (robot->job.task == CHORE_CHARGE)
        depot->board->robots[number].job.priority = chore_priority(depot, number);
    if (battery->charge >= battery->spec->resume && !battery_is_low(battery))
        tenant->must_charge = false;
    else if (battery_is_low(battery) && depot_has_charger(depot, number))
        tenant->must_charge = true;
}

static bool is_due(const Depot *depot)
{
    return depot->board->tick % TICKS_PER_SECOND == 0;
}

void depot_review(Depot *depot)
{
    bool freed = false;
    for (int i = 0; i < depot->board->robot_count; i++) {
        freed |= !robot_has_job(&depot->board->robots[i]) && depot->tenants[i].berth == NO_BERTH &&
                 depot->tenants[i].busy_at >= depot->board->tick - 1;
        review_tenant(depot, i);
    }
    if (freed || is_due(depot))
        share_chargers(depot, true);
}

void depot_settle(Depot *depot)
{
    for (int i = 0; i < depot->board->robot_count; i++) {
        Tenant *tenant = &depot->tenants[i];
        if (robot_has_task(&depot->board->robots[i]) || tenant->summoned) {
            depot_release(depot, i, "task");
            tenant->in_the_way = false;
            tenant->failed.count = 0;
            tenant->busy_at = depot->board->tick;
        }
    }
    if (!is_due(depot))
        return;
    share_chargers(depot, false);
    for (int i = 0; i < depot->board->robot_count; i++)
        find_parking(depot, i);
}

static double load_on(const TaskBoard *board, int number)
{
    const Robot *robot = &board->robots[number];
    if (robot->state != STATE_CARRY || !robot_has_task(robot))
        return board->aboard[number];
    const CarrySpec *carry = board->tasks.items[robot->job.task].spec.carry;
    return board->aboard[number] + (carry ? carry->mass / carry->carrier_count : 0);
}

/* A robot that is wrong about where it is may wait beside a charger, and get nothing. */
static double power_offered(Depot *depot, int number, Vec at)
{
    const Robot *robot = &depot->board->robots[number];
    const Berth *berth = depot_berth_of(depot, number);
    if (robot_activity(robot) != STATE_CHARGING || !berth)
        return 0;
    if (vec_distance(at, berth->pose.at) <= robot->spec->tolerance.distance + CONTACT)
        return berth->power;
    give_up_berth(depot, number, "no_contact");
    return 0;
}

void depot_run_battery(Depot *depot, int robot, Pose pose, Twist twist)
{
    Robot *user = &depot->board->robots[robot];
    Battery *battery = &depot->batteries[robot];
    Tenant *tenant = &depot->tenants[robot];
    if (!battery_is_fitted(battery->spec) || battery->flat)
        return;
    double rolled = greater(vec_length(twist.linear),
                            fabs(twist.turn) * WHEEL_LEVER * robot_shape(user)->inscribed);
    double mass = user->spec->mass + load_on(depot->board, robot);
    battery_run(battery, battery_cost(battery->spec, mass, rolled * TICK, TICK),
                power_offered(depot, robot, pose.at) * TICK);
    bool under = battery->charge < battery->spec->reserve;
    if (under && !tenant->was_low)
        announce(depot, robot, "battery_low", NULL);
    tenant->was_low = under;
    if (battery->charge > 0 || robot_activity(user) == STATE_CHARGING)
        return;
    depot_release(depot, robot, REASON_BATTERY_FLAT);
    announce(depot, robot, "battery_flat", NULL);
    battery->flat = true;
    depot->flat_count++;
    user->stalled_until = FOR_GOOD;
}
